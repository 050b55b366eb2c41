package mfx.report.matrix;

import static mfx.api.Advice.option;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Cross;
import mfx.api.Data;
import mfx.api.PairMatrix;
import mfx.api.Regression;
import mfx.api.Warning;
import mfx.report.document.Document;
import mfx.report.document.Landmarks;
import mfx.report.document.Tally;
import org.jspecify.annotations.Nullable;

/** The result of {@code matrix}. */
public record Matrix(
    int schema,
    String kind,
    Invocation run,
    Input input,
    List<Warning> warnings,
    List<Entry> results)
    implements Document {
  /**
   * Returns the stored form of some matrices. The data name the series, the second list after the
   * first.
   */
  public static Matrix of(
      Invocation run, Data data, List<PairMatrix> matrices, boolean withPartial, int regressed) {
    List<Entry> entries =
        matrices.stream()
            .map(matrix -> entry(matrix, data.names(), withPartial, regressed))
            .toList();
    return new Matrix(SCHEMA, "matrix", run, Input.of(data), warnings(data, matrices), entries);
  }

  private static int firstOfSecondList(PairMatrix matrix, List<PairMatrix.Entry> pairs) {
    return matrix.hasAllPairs() ? 0 : pairs.get(pairs.size() - 1).x() + 1;
  }

  private static Entry entry(
      PairMatrix matrix, List<String> names, boolean withPartial, int regressed) {
    List<double[][]> partial =
        IntStream.range(0, withPartial ? matrix.scales().count() : 0)
            .mapToObj(matrix::partial)
            .toList();
    List<PairMatrix.Entry> pairs = matrix.pairs();
    int yOffset = firstOfSecondList(matrix, pairs);
    // A view, so that the tables of a large matrix are not held twice.
    List<Pair> view =
        new AbstractList<>() {
          @Override
          public Pair get(int index) {
            PairMatrix.Entry pair = pairs.get(index);
            return new Pair(
                names.get(pair.x()),
                names.get(pair.y() + yOffset),
                new double[] {pair.fitMin(), pair.fitMax()},
                pair.h(),
                pair.rho(),
                pair.rho2(),
                withPartial
                    ? partial.stream().mapToDouble(table -> table[pair.x()][pair.y()]).toArray()
                    : null);
          }

          @Override
          public int size() {
            return pairs.size();
          }
        };
    return new Entry(
        matrix.method(),
        matrix.backend(),
        matrix.scales().values(),
        matrix.q(),
        view,
        regressed < 0 ? null : Fitted.of(matrix.regress(regressed), names, regressed));
  }

  private static List<Warning> warnings(Data data, List<PairMatrix> matrices) {
    List<String> names = data.names();
    Tally tally = new Tally();
    for (PairMatrix matrix : matrices) {
      for (int i = 0; i < names.size(); i++) {
        tally.add(names.get(i), matrix.warnings(i));
      }
      double[] q = matrix.q();
      for (PairMatrix.Entry pair : matrix.pairs()) {
        double[] h = pair.h();
        if (IntStream.range(0, h.length).anyMatch(k -> Double.isNaN(h[k]) && q[k] != 0)) {
          tally.add(
              names.get(pair.x()),
              List.of(
                  new Warning(
                      "sign-changes",
                      "Some h_xy are missing, because F_xy changes sign in the fit range or no box"
                          + " is left. Use "
                          + option("cross", Cross.ABS)
                          + ", or analyse the pair alone.")));
        }
      }
    }
    return Stream.concat(data.warnings().stream(), tally.warnings(names.size(), "columns").stream())
        .toList();
  }

  /** One method. */
  public record Entry(
      String method,
      String backend,
      double[] scales,
      double[] q,
      List<Pair> pairs,
      @Nullable Fitted regression) {}

  /**
   * One column regressed on the others.
   *
   * @param beta a row for each x, by scale
   */
  public record Fitted(String y, List<String> x, double[][] beta, double[] r2) {
    static Fitted of(Regression regression, List<String> names, int regressed) {
      List<String> others = new ArrayList<>(names);
      return new Fitted(others.remove(regressed), others, regression.beta(), regression.rSquared());
    }
  }

  /**
   * One pair of columns.
   *
   * @param h for each q; empty if only ρ was asked for
   * @param rho a row for each q
   * @param rho2 ρ at q = 2 for each scale
   * @param partial the partial coefficient for each scale, if asked for
   */
  public record Pair(
      String x,
      String y,
      double[] fit,
      double[] h,
      double[][] rho,
      double[] rho2,
      double @Nullable [] partial) {
    public double meanRho(double[] scales) {
      return Landmarks.meanOverFit(rho2, scales, fit);
    }

    public double meanPartial(double[] scales) {
      return partial == null ? Double.NaN : Landmarks.meanOverFit(partial, scales, fit);
    }

    /** Returns h at the order nearest 2. */
    public double mainH(double[] q) {
      return h.length == 0 ? Double.NaN : h[Landmarks.nearest(q, 2)];
    }
  }

  @Override
  public List<Data.Origin> origins() {
    return input.origins();
  }
}
