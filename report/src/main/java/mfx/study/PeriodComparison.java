package mfx.study;

import java.util.List;
import mfx.api.Data;

/**
 * The periods of a series or a pair, and their differences.
 *
 * @param data the whole data
 * @param replicates the number of surrogates behind each interval and p
 * @param periods the periods, in the order of time
 * @param comparisons the differences between every two periods, for each fit range and figure
 */
public record PeriodComparison(
    Data data, int replicates, List<Period> periods, List<Comparison> comparisons) {
  /**
   * One period.
   *
   * @param label its first and last date or row, by which the comparisons name it
   * @param result what was found in it
   */
  public record Period(String label, SeriesResult result) {}
}
