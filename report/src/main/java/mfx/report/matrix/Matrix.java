package mfx.report.matrix;

import static java.util.Objects.requireNonNull;
import static mfx.api.Advice.option;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Cross;
import mfx.api.Data;
import mfx.api.Message;
import mfx.api.PairMatrix;
import mfx.api.Panel;
import mfx.api.Regression;
import mfx.api.Warning;
import mfx.report.document.Document;
import mfx.report.document.Inline;
import mfx.report.document.Landmarks;
import mfx.report.document.Tally;
import mfx.simulation.PairLink;
import mfx.study.Figures;
import mfx.study.PairTests;
import mfx.study.Quantity;
import org.jspecify.annotations.Nullable;

/** The result of {@code matrix}. */
public record Matrix(
    int schema,
    String kind,
    Invocation run,
    Input input,
    List<Warning> warnings,
    List<Entry> results,
    @Nullable Integer surrogates)
    implements Document {
  /**
   * Returns the stored form of some matrices. The data name the series, the second list after the
   * first.
   */
  public static Matrix of(
      Invocation run,
      Data data,
      List<PairMatrix> matrices,
      boolean withPartial,
      int regressed,
      @Nullable PairTests tests) {
    List<Entry> entries =
        IntStream.range(0, matrices.size())
            .mapToObj(
                m -> entry(matrices.get(m), data.names(), withPartial, regressed, links(tests, m)))
            .toList();
    return new Matrix(
        SCHEMA,
        "matrix",
        run,
        Input.of(data),
        warnings(data, matrices),
        entries,
        tests == null ? null : tests.surrogates());
  }

  /** Returns the test of each pair by one method, which is null if there were no tests. */
  private static IntFunction<@Nullable PairLink> links(@Nullable PairTests tests, int method) {
    return pair -> tests == null ? null : tests.links().get(method).get(pair);
  }

  /**
   * Returns the stored form of pairs that were joined on their own times. The input and the scales
   * are those of the longest.
   */
  public static Matrix of(
      Invocation run,
      Panel panel,
      List<Panel.Pair> pairs,
      Panel.Block longest,
      @Nullable PairTests tests) {
    List<String> names = panel.names();
    Tally ofColumns = new Tally();
    Tally ofPairs = new Tally();
    Set<Panel.Block> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Panel.Pair pair : pairs) {
      Panel.Block block = pair.block();
      String place = names.get(pair.x()) + " and " + names.get(pair.y());
      ofPairs.add(
          place,
          block != null ? block.warnings() : List.of(new Warning("pair-failed", reason(pair))));
      if (block != null && seen.add(block)) {
        tally(ofColumns, block.members().stream().map(names::get).toList(), block.matrices());
      }
    }
    Data.History history = longest.history();
    List<String> notes =
        Stream.concat(
                Stream.of(
                    "Each pair was joined on its own times. The rows and points are those of the"
                        + " longest pair."),
                history.notes().stream())
            .toList();
    Input input =
        new Input(
            longest.points(),
            new int[] {longest.points()},
            panel.origins(),
            null,
            history.from(),
            history.to(),
            history.rows(),
            history.rowsDropped(),
            null,
            null,
            history.transform(),
            history.missing(),
            notes,
            null,
            null,
            null,
            List.of());
    List<Entry> entries =
        IntStream.range(0, longest.matrices().size())
            .mapToObj(
                m -> {
                  PairMatrix matrix = longest.matrices().get(m);
                  return new Entry(
                      matrix.method(),
                      matrix.backend(),
                      matrix.device(),
                      matrix.scales().values(),
                      matrix.q(),
                      IntStream.range(0, pairs.size())
                          .mapToObj(
                              i -> own(pairs.get(i), m, names, matrix, links(tests, m).apply(i)))
                          .toList(),
                      null);
                })
            .toList();
    return new Matrix(
        SCHEMA,
        "matrix",
        run,
        input,
        Stream.concat(
                ofPairs.warnings(pairs.size(), "pairs").stream(),
                ofColumns.warnings(names.size(), "columns").stream())
            .toList(),
        entries,
        tests == null ? null : tests.surrogates());
  }

  private static Message reason(Panel.Pair pair) {
    return requireNonNull(pair.error()).content();
  }

  private static Pair own(
      Panel.Pair pair,
      int method,
      List<String> names,
      PairMatrix longest,
      @Nullable PairLink link) {
    Panel.Block block = pair.block();
    if (block == null) {
      double[] h = new double[longest.settings().q().length];
      Arrays.fill(h, Double.NaN);
      return new Pair(
          names.get(pair.x()),
          names.get(pair.y()),
          new double[] {Double.NaN, Double.NaN},
          h,
          new double[longest.q().length][0],
          new double[0],
          null,
          null,
          new double[0],
          reason(pair),
          null,
          link);
    }
    PairMatrix.Entry found = pair.results().get(method);
    return new Pair(
        names.get(pair.x()),
        names.get(pair.y()),
        new double[] {found.fitMin(), found.fitMax()},
        found.h(),
        found.rho(),
        found.rho2(),
        null,
        block.points(),
        block.matrices().get(method).scales().values(),
        null,
        width(found),
        link);
  }

  private static @Nullable Double width(PairMatrix.Entry pair) {
    return pair.h().length == 0 ? null : pair.width();
  }

  private static int firstOfSecondList(PairMatrix matrix, List<PairMatrix.Entry> pairs) {
    return matrix.hasAllPairs() ? 0 : pairs.get(pairs.size() - 1).x() + 1;
  }

  private static Entry entry(
      PairMatrix matrix,
      List<String> names,
      boolean withPartial,
      int regressed,
      IntFunction<@Nullable PairLink> links) {
    List<double[][]> partial =
        IntStream.range(0, withPartial ? matrix.scales().count() : 0)
            .mapToObj(matrix::partial)
            .toList();
    List<PairMatrix.Entry> pairs = matrix.pairs();
    int yOffset = firstOfSecondList(matrix, pairs);
    // This list builds each pair when it is read, so that the tables of a large matrix are not held
    // twice.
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
                    : null,
                null,
                null,
                null,
                width(pair),
                links.apply(index));
          }

          @Override
          public int size() {
            return pairs.size();
          }
        };
    return new Entry(
        matrix.method(),
        matrix.backend(),
        matrix.device(),
        matrix.scales().values(),
        matrix.q(),
        view,
        regressed < 0 ? null : Fitted.of(matrix.regress(regressed), names, regressed));
  }

  private static List<Warning> warnings(Data data, List<PairMatrix> matrices) {
    Tally tally = new Tally();
    tally(tally, data.names(), matrices);
    return Stream.concat(
            data.warnings().stream(), tally.warnings(data.names().size(), "columns").stream())
        .toList();
  }

  private static void tally(Tally tally, List<String> names, List<PairMatrix> matrices) {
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
                      Message.format(
                          "Some h_xy are missing, because F_xy changes sign in the fit range or no"
                              + " box is left. Use %s, or analyse the pair alone.",
                          option("cross", Cross.ABS)))));
        }
      }
    }
  }

  /** What one method found for all the pairs. */
  public record Entry(
      String method,
      String backend,
      @Nullable String device,
      double[] scales,
      double[] q,
      List<Pair> pairs,
      @Nullable Fitted regression) {
    int two() {
      return Landmarks.nearest(q, 2);
    }
  }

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
   * @param points how many it has, if it was joined on its own times
   * @param scales its own in that case
   * @param error why it has no result
   * @param width that of its spectrum, unless only ρ was asked for
   * @param link its p and its adjusted p, if it was tested
   */
  public record Pair(
      String x,
      String y,
      double[] fit,
      double[] h,
      double[][] rho,
      double[] rho2,
      double @Nullable [] partial,
      @Nullable Integer points,
      double @Nullable [] scales,
      @Nullable Message error,
      @Nullable Double width,
      @Inline @Nullable PairLink link) {
    public double[] scalesOr(double[] shared) {
      return Objects.requireNonNullElse(scales, shared);
    }

    /**
     * Returns the figures that a pair of a matrix has. It has h(2) only if 2 is among the orders.
     */
    Figures figures(Entry entry) {
      Figures figures =
          Figures.NONE.with(
              Quantity.RHO,
              error != null
                  ? Double.NaN
                  : Landmarks.meanOverFit(rho2, scalesOr(entry.scales), fit));
      figures =
          h.length == 0
              ? figures
              : figures.with(Quantity.H, entry.q[entry.two()] == 2 ? h[entry.two()] : Double.NaN);
      return width == null ? figures : figures.with(Quantity.WIDTH, width);
    }

    @Nullable Double p() {
      return link == null ? null : link.p();
    }

    @Nullable Double pAdjusted() {
      return link == null ? null : link.pAdjusted();
    }

    boolean isLinked() {
      return link != null && link.isLinked();
    }

    public double meanPartial(double[] scales) {
      return partial == null ? Double.NaN : Landmarks.meanOverFit(partial, scales, fit);
    }
  }

  @Override
  public List<Data.Origin> origins() {
    return input.origins();
  }
}
