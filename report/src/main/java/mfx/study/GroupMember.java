package mfx.study;

import java.util.Arrays;
import java.util.List;

/**
 * One subject of a comparison of groups. It gives one value of each figure to its group's test.
 *
 * @param name its file or its column
 * @param group the label of its group
 * @param series the index of each of its series in the table of all series
 * @param unmatched whether a paired comparison lacks its partner in some other group
 */
public record GroupMember(String name, String group, int[] series, boolean unmatched) {
  /**
   * Returns the value that was compared, which is the mean over this subject's series.
   *
   * @param rows the table of all series
   * @param method the headline method
   * @param fit the fit range as it was asked for
   * @param statistic the figure, as for {@link Estimate#statistic}
   * @return the value, or NaN if none of its series has one
   */
  public double value(List<SubjectResult> rows, String method, String fit, String statistic) {
    return Arrays.stream(series)
        .mapToDouble(
            i ->
                rows.get(i)
                    .estimate(method, fit)
                    .map(one -> one.statistic(statistic))
                    .orElse(Double.NaN))
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }
}
