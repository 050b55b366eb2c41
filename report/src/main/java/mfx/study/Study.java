package mfx.study;

import static mfx.api.Advice.option;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.FieldAnalysis;
import mfx.api.Fit;
import mfx.api.InvalidInputException;
import mfx.api.WindowMap;
import mfx.simulation.SurrogateTest;
import org.jspecify.annotations.Nullable;

/**
 * Runs whole studies, and returns their results as typed values.
 *
 * <pre>{@code
 * Study study = Study.of(analysis).withFits(Fit.between(4, 16), Fit.between(16, 64));
 * GroupComparison groups = study.groups(subjects, origin -> groupOf.get(origin.file()), false);
 * double p = groups.comparisons().get(0).p();
 * }</pre>
 *
 * <p>By default a study has the analysis's own fit range, and no tests. An instance is immutable.
 */
public final class Study {
  private final FitRanges ranges;
  private final DoubleConsumer progress;

  private Study(FitRanges ranges, DoubleConsumer progress) {
    this.ranges = ranges;
    this.progress = progress;
  }

  /**
   * Begins a study.
   *
   * @param analysis its settings, backend and threads
   * @return a study over the analysis's fit range, without tests
   */
  public static Study of(Analysis analysis) {
    Fit fit = analysis.settings().fit();
    return new Study(new FitRanges(analysis, Map.of(fit.toString(), fit), null), share -> {});
  }

  /**
   * Fits over each of several ranges. Where one starts below the default scales, those reach down
   * to it, and include its ends.
   *
   * @param first the range that a report answers for first
   * @param more further ranges
   * @return the changed study
   */
  public Study withFits(Fit first, Fit... more) {
    Map<String, Fit> fits = new LinkedHashMap<>();
    Stream.concat(Stream.of(first), Stream.of(more)).forEach(fit -> fits.put(fit.toString(), fit));
    return new Study(ranges.with(ranges.analysis().withFit(first)).with(fits), progress);
  }

  /**
   * Adds intervals and tests.
   *
   * @param test makes the test for an analysis, as {@code own -> SurrogateTest.of(own, 199, 1)}
   *     does
   * @return the changed study
   */
  public Study withTests(Function<Analysis, SurrogateTest> test) {
    return new Study(new FitRanges(ranges.analysis(), ranges.fits(), test), progress);
  }

  /**
   * Reports the progress of each call.
   *
   * @param listener hears the share of the work that is done, from one thread at a time
   * @return the changed study
   */
  public Study withProgress(DoubleConsumer listener) {
    return new Study(ranges, listener);
  }

  /** {@return the analysis that this study runs, with the first fit range} */
  public Analysis analysis() {
    return ranges.analysis();
  }

  /**
   * Analyses one series or field, or a pair. A fit range that the data are too short for is left
   * out, with the warning {@code fit-failed}.
   *
   * @param data the data
   * @return the result over each fit range
   * @throws InvalidInputException if the data are bad, or no range can be fitted
   */
  public SeriesResult analyze(Data data) {
    return ranges.analyze(data, progress);
  }

  /**
   * Analyses a field or a pair of fields, and also a square window that moves over them.
   *
   * @param data one field, or two
   * @param side the cells along each axis of a window
   * @param step the cells between neighbouring windows
   * @return the result of the whole, with {@link SeriesResult#maps}
   * @throws InvalidInputException if the window does not fit, or there are several fit ranges
   */
  public SeriesResult localWindows(Data data, int side, int step) {
    if (ranges.fits().size() > 1) {
      throw InvalidInputException.of(
          "A map of windows has one fit range. Give %s once.", option("fit"));
    }
    List<WindowMap> maps =
        FieldAnalysis.of(analysis())
            .withProgress(ranges.tests() == null ? progress : share -> {})
            .windows(data, side, step);
    return analyze(data).with(extras -> extras.withMaps(maps));
  }

  /**
   * Analyses many subjects, each by itself. A bad one gets its reason, and the rest go on. Images
   * of unequal size are all analysed at the scales of the smallest.
   *
   * @param subjects the series, pairs or fields
   * @return a row for each subject, in the same order
   * @throws InvalidInputException if no subject can be analysed
   */
  public SubjectTable each(List<Subject> subjects) {
    return new SubjectRunner(CommonRanges.forFields(ranges, subjects), progress).run(subjects);
  }

  /**
   * Analyses many series, and compares their groups by Welch's t-test or by the paired t-test. See
   * {@link GroupComparison} for what counts as a subject, and how unequal lengths are handled.
   *
   * @param subjects the series, pairs or fields
   * @param groupOf gives a series' group from its file and column, or null if it has none
   * @param paired whether the groups hold the same subjects. They are matched by the names of their
   *     files or columns, less the name of the group.
   * @return the table of all series, the groups' means, and their differences
   * @throws InvalidInputException if there are not two groups, if paired subjects cannot be
   *     matched, or if no series can be analysed
   */
  public GroupComparison groups(
      List<Subject> subjects, Function<Data.Origin, @Nullable String> groupOf, boolean paired) {
    if (subjects.stream().allMatch(one -> one.data() == null)) {
      // This throws the reason why no file could be read, which matters more than their groups.
      each(subjects);
    }
    Membership membership = new Membership(subjects, groupOf, paired);
    CommonRanges common = CommonRanges.forGroups(ranges, subjects, membership);
    return GroupTests.compare(
        new SubjectRunner(common, progress).run(subjects), membership, common.warnings());
  }

  /**
   * Compares the periods of a series or a pair, all at the scales that suit the shortest period.
   * Without {@link #withTests}, each period gets intervals from 199 replicates.
   *
   * @param data a series or a pair
   * @param starts where each new period starts: an ISO date, or a row's number from one
   * @return each period's result, and the differences
   * @throws InvalidInputException if a start lies outside the data, or a period is too short
   */
  public PeriodComparison periods(Data data, String... starts) {
    return PeriodRunner.run(ranges, data, Cuts.of(data, List.of(starts)), progress);
  }

  /**
   * Analyses moving windows. With {@link #withTests}, it also tests whether h and ρ are constant.
   *
   * @param data a series or a pair
   * @param window the points in a window
   * @param step the points from the start of one window to that of the next
   * @return each window's result, and the tests of constancy
   * @throws InvalidInputException if no window can be analysed
   */
  public MovingWindows windows(Data data, int window, int step) {
    return MovingWindows.run(ranges, data, window, step, progress);
  }
}
