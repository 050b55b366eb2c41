package mfx.study;

import java.util.List;
import mfx.api.Warning;
import org.jspecify.annotations.Nullable;

/**
 * Groups of subjects, and their differences by the headline method.
 *
 * <p>Where a group has several files, a file is a subject, and its value is the mean over its
 * series, which are its channels. Otherwise each series is a subject. Channels of one name are also
 * compared one by one, with Holm's correction over the channels.
 *
 * <p>All subjects are fitted over one range: the one asked for, or else the default of the shortest
 * record. A record's width is the mean over pieces as long as the shortest record.
 *
 * @param table a row for each series, with the figures that were compared
 * @param labels the group of each row of that table, or null where it has none
 * @param paired whether the paired t-test was used, in the place of Welch's
 * @param members the subjects of every group
 * @param means each group's mean of each figure
 * @param comparisons the differences between every two groups
 * @param warnings those about the comparison as a whole
 */
public record GroupComparison(
    SubjectTable table,
    List<@Nullable String> labels,
    boolean paired,
    List<GroupMember> members,
    List<GroupMean> means,
    List<Comparison> comparisons,
    List<Warning> warnings) {
  /**
   * One group's mean of a figure over a fit range.
   *
   * @param label the group
   * @param statistic the figure, as in {@link Comparison#statistic}
   * @param fit the fit range as it was asked for
   * @param count the number of subjects that have a value
   * @param mean their mean
   * @param low the lower end of its 95% interval by Student's t
   * @param high the upper end of that interval
   */
  public record GroupMean(
      String label,
      String statistic,
      String fit,
      int count,
      double mean,
      double low,
      double high) {}
}
