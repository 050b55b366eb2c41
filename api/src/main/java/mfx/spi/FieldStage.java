package mfx.spi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One method at one scale, for fields. Boxes are cut on every axis, in all combinations. */
public sealed interface FieldStage {
  /** Returns the side of a box. */
  int scale(int axis);

  /** Returns how many fewer residuals than cells there are along an axis. */
  int lostCells(int axis);

  /** Returns the boxes along an axis of this length. */
  default Boxes boxes(int axis, int length) {
    return new Boxes(length - lostCells(axis), scale(axis));
  }

  /**
   * The residual e(p) = Q(p) - T(p + shift), where Q is the sum over the window that starts at p,
   * and T is its separably weighted sum.
   */
  record Filter(List<Axis> axes) implements FieldStage {
    /** Copies the list. */
    public Filter {
      axes = List.copyOf(axes);
    }

    @Override
    public int scale(int axis) {
      return axes.get(axis).scale();
    }

    @Override
    public int lostCells(int axis) {
      return axes.get(axis).trend().size() - 1 + axes.get(axis).shift();
    }
  }

  /**
   * One axis of a {@link Filter}: the side of a box, T's weights, whose size is the window, and T's
   * shift.
   */
  record Axis(int scale, Weights trend, int shift) {}

  /**
   * In each box, the cumulative sums from its corner less their least-squares polynomial of a total
   * degree.
   */
  record Polynomial(List<Integer> scales, int degree) implements FieldStage {
    /** Copies the list. */
    public Polynomial {
      scales = List.copyOf(scales);
    }

    @Override
    public int scale(int axis) {
      return scales.get(axis);
    }

    @Override
    public int lostCells(int axis) {
      return 0;
    }

    /**
     * Returns, for each of the {@link #terms}, the product of its orthonormal polynomials along the
     * first so many axes, in row-major order. Over all axes these products are orthonormal on the
     * box.
     */
    public double[][] orthonormal(int axes) {
      List<int[]> terms = terms();
      double[][] products = new double[terms.size()][];
      Arrays.fill(products, new double[] {1});
      for (int axis = 0; axis < axes; axis++) {
        double[][] along = BoxBasis.polynomial(scale(axis), degree).orthonormal();
        for (int term = 0; term < products.length; term++) {
          double[] outer = products[term];
          double[] inner = along[terms.get(term)[axis]];
          products[term] = new double[outer.length * inner.length];
          Arrays.setAll(products[term], i -> outer[i / inner.length] * inner[i % inner.length]);
        }
      }
      return products;
    }

    /** Returns the degree along each axis of every term of the polynomial. */
    public List<int[]> terms() {
      List<int[]> terms = List.of(new int[scales.size()]);
      for (int axis = 0; axis < scales.size(); axis++) {
        List<int[]> longer = new ArrayList<>();
        for (int[] term : terms) {
          for (int power = degree - Arrays.stream(term).sum(); power >= 0; power--) {
            int[] next = term.clone();
            next[axis] = power;
            longer.add(next);
          }
        }
        terms = longer;
      }
      return terms;
    }
  }
}
