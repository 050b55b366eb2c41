package mfx.report.single;

import static mfx.text.Numbers.exact;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import mfx.report.document.Grid;
import mfx.report.document.Landmarks;
import mfx.report.document.Sheet;
import mfx.study.Curves;
import mfx.study.Estimate;
import mfx.text.MethodNames;

/** The tables and plots that set the curves of several series, groups or periods side by side. */
public final class OrderTables {
  /** The most curves that get a colour, a legend entry and a column of their own. */
  public static final int MOST_NAMED = 7;

  private static final int MOST_ROWS = 11;

  /** The estimate of one series or period, with its name. */
  public record Labelled(String label, Estimate estimate) {}

  private OrderTables() {}

  /** Returns a quantile of sorted values, by linear interpolation between their ranks. */
  public static double quantile(double[] sorted, double share) {
    double rank = share * (sorted.length - 1);
    int below = (int) rank;
    return sorted.length == 0
        ? Double.NaN
        : sorted[below]
            + (rank - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
  }

  /** Returns a row for each estimate and order. All the estimates have the same orders. */
  public static Sheet<Integer> sheet(String heading, List<Labelled> all) {
    int orders = all.isEmpty() ? 1 : all.get(0).estimate.curves().q().length;
    Sheet<Integer> sheet =
        Sheet.ofIndexes("by q", all.size() * orders)
            .column(heading, i -> all.get(i / orders).label)
            .column("method", i -> MethodNames.of(all.get(i / orders).estimate.method()))
            .column("fit", i -> all.get(i / orders).estimate.fit());
    BiConsumer<String, Function<Curves, double[]>> add =
        (name, curve) ->
            sheet.column(name, i -> curve.apply(all.get(i / orders).estimate.curves())[i % orders]);
    add.accept("q", Curves::q);
    add.accept("h", Curves::h);
    add.accept("tau", Curves::tau);
    add.accept("alpha", Curves::alpha);
    add.accept("f", Curves::f);
    return sheet;
  }

  /**
   * Returns the indexes of at most eleven orders for a printed table: the ends, and whole numbers.
   */
  static List<Integer> printed(double[] q) {
    List<Integer> whole =
        IntStream.range(0, q.length)
            .filter(k -> q.length <= MOST_ROWS || q[k] == Math.rint(q[k]))
            .boxed()
            .toList();
    Set<Integer> shown = new TreeSet<>(Landmarks.landmarks(q));
    IntStream.iterate(0, i -> i < whole.size(), i -> i + (whole.size() - 1) / MOST_ROWS + 1)
        .forEach(i -> shown.add(whole.get(i)));
    return List.copyOf(shown);
  }

  /** Returns h(q) as papers print it, with a row for each order and a column for each curve. */
  public static Grid grid(Map<String, Curves> curves, String note) {
    double[] q = curves.values().iterator().next().q();
    Sheet<Integer> sheet = new Sheet<>("by q", printed(q)).column("q", k -> exact(q[k]));
    curves.forEach((label, own) -> sheet.column(label, 4, k -> own.h()[k]));
    return sheet.grid(0, note);
  }

  /** Returns the mean of some curves at each order, over those that have a value there. */
  public static Curves mean(List<Curves> all) {
    double[] q = all.get(0).q();
    Function<Function<Curves, double[]>, double[]> mean =
        curve ->
            IntStream.range(0, q.length)
                .mapToDouble(
                    k ->
                        all.stream()
                            .mapToDouble(one -> curve.apply(one)[k])
                            .filter(Double::isFinite)
                            .average()
                            .orElse(Double.NaN))
                .toArray();
    return new Curves(
        q,
        mean.apply(Curves::h),
        mean.apply(Curves::tau),
        mean.apply(Curves::alpha),
        mean.apply(Curves::f),
        new double[0],
        new double[0]);
  }
}
