package mfx.api;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import mfx.fit.Curve;
import mfx.moments.FluctuationRows;
import mfx.spi.Moments;
import org.jspecify.annotations.Nullable;

/**
 * F(q,s) for one of xx, xy and yy, with all else that a fit needs. Tables have a row for each q and
 * a column for each scale; a missing number is NaN.
 */
public final class Fluctuations {
  private final FluctuationRows tables;
  private final List<Summary> summaries;

  final BoxLayout layout;
  private final double lagOne;
  private final Supplier<double[]> baseline;

  private Fluctuations(FluctuationRows tables, List<Summary> summaries) {
    this(tables, summaries, BoxLayout.BOTH, 0, () -> new double[0]);
  }

  private Fluctuations(
      FluctuationRows tables,
      List<Summary> summaries,
      BoxLayout layout,
      double lagOne,
      Supplier<double[]> baseline) {
    this.tables = tables;
    this.summaries = summaries;
    this.layout = layout;
    this.lagOne = lagOne;
    this.baseline = baseline;
  }

  /**
   * Restores what {@link Scaling#hError} and {@link Scaling#hNull} need beside the tables: the
   * layout of the boxes, {@link #lagOneCorrelation} and {@link #baseline}.
   *
   * @param boxes the layout of the boxes
   * @param lagOneCorrelation the correlation of neighbouring points
   * @param independent gives F(2,s) of independent points for each scale
   * @return a copy that knows these
   */
  public Fluctuations withReference(
      BoxLayout boxes, double lagOneCorrelation, Supplier<double[]> independent) {
    return new Fluctuations(tables, summaries, boxes, lagOneCorrelation, independent);
  }

  /**
   * {@return the correlation of neighbouring points} {@link Scaling#hError} estimates h from it
   * where the fit is too imprecise.
   */
  public double lagOneCorrelation() {
    return lagOne;
  }

  /**
   * {@return F(2,s) of independent points of unit variance, for each scale} It is empty unless the
   * detrender is known to be linear.
   */
  public double[] baseline() {
    double[] values = baseline.get();
    return values.length == summaries.size() && Arrays.stream(values).allMatch(value -> value > 0)
        ? values.clone()
        : new double[0];
  }

  FluctuationRows tables() {
    return tables;
  }

  /**
   * Restores saved tables.
   *
   * @param values F(q,s), with a row for each q
   * @param weightedLogs the weighted logarithms, with a row for each q
   * @param summaries a summary for each scale
   * @return the tables
   * @throws InvalidInputException if their sizes differ
   */
  public static Fluctuations of(
      double[][] values, double[][] weightedLogs, List<Summary> summaries) {
    return new Fluctuations(
        new FluctuationRows.Given(
            Copies.checkedCopy(values, values.length, summaries.size()),
            Copies.checkedCopy(weightedLogs, values.length, summaries.size())),
        List.copyOf(summaries));
  }

  /**
   * Returns F(q,s) from a backend's moments, which must not change. A row is worked out when it is
   * read.
   *
   * @param moments one for each scale
   * @param q the orders, ascending
   * @param unit what the values were multiplied by
   * @param signed whether F has the sign of its moment
   * @param summaries a summary for each scale
   * @return the tables
   * @deprecated for mfx's own use; get the tables from {@link Scaling#fluctuations}
   */
  @Deprecated
  public static Fluctuations of(
      List<Moments> moments, double[] q, double unit, boolean signed, List<Summary> summaries) {
    return new Fluctuations(
        new FluctuationRows.OfMoments(List.copyOf(moments), q, unit, signed),
        List.copyOf(summaries));
  }

  void requireSize(int orders, int scales) {
    if (tables.orders() != orders || summaries.size() != scales) {
      throw InvalidInputException.of(
          "A table has %s rows of %s, but there are %s orders and %s scales.",
          tables.orders(), summaries.size(), orders, scales);
    }
  }

  /** {@return F(q,s), which has a sign only with {@link Cross#SIGNED}} */
  public double[][] values() {
    return IntStream.range(0, tables.orders()).mapToObj(tables::values).toArray(double[][]::new);
  }

  /** {@return Σ w ln(f) / 2 with w = f^(q/2) / Σ f^(q/2), whose slope on ln s is α(q)} */
  public double[][] weightedLogs() {
    return IntStream.range(0, tables.orders())
        .mapToObj(tables::weightedLogs)
        .toArray(double[][]::new);
  }

  /** {@return a summary for each scale} */
  public List<Summary> summaries() {
    return summaries;
  }

  /**
   * What the warnings need to know about one scale, whatever q was asked for.
   *
   * @param rms F(2,s)
   * @param spread the standard deviation of ln(f) / 2 over the boxes
   * @param independentBoxes how many boxes fit without overlap
   * @param flatBoxes how many boxes were zero up to rounding, and so left out for q ≤ 0
   * @param meanTerm the part of each residual that comes from a kept mean
   */
  public record Summary(
      double rms, double spread, double independentBoxes, long flatBoxes, double meanTerm)
      implements Curve.Boxes {}

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Fluctuations table
        && Arrays.deepEquals(values(), table.values())
        && Arrays.deepEquals(weightedLogs(), table.weightedLogs())
        && summaries.equals(table.summaries);
  }

  @Override
  public int hashCode() {
    return summaries.hashCode();
  }

  @Override
  public String toString() {
    return "Fluctuations[" + tables.orders() + " orders, " + summaries.size() + " scales]";
  }
}
