package mfx.spi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One method at one scale, for fields. Boxes are cut on every axis, in all combinations. */
public sealed interface FieldStage {
  /**
   * Gives the side of a box.
   *
   * @param axis the axis, counted from 0
   * @return the residuals of a box along it
   */
  int scale(int axis);

  /**
   * Gives the cells that have no residual.
   *
   * @param axis the axis, counted from 0
   * @return how many fewer residuals than cells there are along it
   */
  int lostCells(int axis);

  /**
   * Cuts an axis into boxes.
   *
   * @param axis the axis, counted from 0
   * @param length the field's cells along it
   * @return the boxes along that axis
   */
  default Boxes boxes(int axis, int length) {
    return new Boxes(length - lostCells(axis), scale(axis));
  }

  /**
   * A moving filter. The residual is e(p) = Q(p) - T(p + shift), where Q is the sum over the window
   * that starts at p, and T is the window's separably weighted sum.
   *
   * @param axes the window along each axis
   */
  record Filter(List<Axis> axes) implements FieldStage {
    /**
     * Creates a filter with a copy of the list.
     *
     * @param axes the window along each axis
     */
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
   * One axis of a {@link Filter}.
   *
   * @param scale the side of a box
   * @param trend the weights of T, whose number is the side of the window
   * @param shift how many cells T's window lies beyond Q's
   */
  record Axis(int scale, Weights trend, int shift) {}

  /**
   * A polynomial fit. The residuals of a box are its cumulative sums from its corner, less their
   * least-squares polynomial.
   *
   * @param scales the side of a box along each axis
   * @param degree the polynomial's total degree
   */
  record Polynomial(List<Integer> scales, int degree) implements FieldStage {
    /**
     * Creates a fit with a copy of the list.
     *
     * @param scales the side of a box along each axis
     * @param degree the polynomial's total degree
     */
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
     * Tabulates the polynomial's terms. Each is a product of orthonormal polynomials, one along
     * each axis, so over all axes the terms are orthonormal on the box.
     *
     * @param axes how many axes to include, from the first on
     * @return the values of each of the {@link #terms}, in row-major order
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

    /** {@return the degree along each axis of every term of the polynomial} */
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
