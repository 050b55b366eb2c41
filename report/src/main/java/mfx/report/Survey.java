package mfx.report;

import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.Fit;
import mfx.api.InvalidInputException;
import mfx.api.Message;
import mfx.api.Warning;
import mfx.simulation.Inference;
import mfx.simulation.SurrogateTest;
import mfx.study.SeriesResult;
import mfx.study.Study;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Study} and returns its report in one step. For the results as typed values, use the
 * study itself.
 *
 * <pre>{@code
 * Report report = Survey.of(analysis).withFits(Fit.between(4, 16), Fit.between(16, 64)).run(subjects);
 * }</pre>
 *
 * <p>An instance is immutable.
 */
public final class Survey {
  /**
   * One series, or the reason why there is none. Exactly one of the data and the error is there.
   *
   * @param origin its file and column
   * @param data its values
   * @param error why it could not be read
   */
  public record Subject(Data.Origin origin, @Nullable Data data, @Nullable String error) {
    /**
     * Wraps data as a subject.
     *
     * @param data one series
     * @return a subject with that series' origin
     */
    public static Subject of(Data data) {
      return new Subject(data.origins().get(0), data, null);
    }
  }

  private final Study study;

  private Survey(Study study) {
    this.study = study;
  }

  /**
   * Begins a survey.
   *
   * @param analysis its settings, backend and threads
   * @return a survey over the analysis's fit range, without tests
   */
  public static Survey of(Analysis analysis) {
    return new Survey(Study.of(analysis));
  }

  /**
   * Fits over each of several ranges, as {@link Study#withFits} does.
   *
   * @param first the range that the report answers for first
   * @param more further ranges
   * @return the changed survey
   */
  public Survey withFits(Fit first, Fit... more) {
    return new Survey(study.withFits(first, more));
  }

  /**
   * Adds intervals and tests.
   *
   * @param test makes the test for an analysis
   * @return the changed survey
   */
  public Survey withTests(Function<Analysis, SurrogateTest> test) {
    return new Survey(study.withTests(test));
  }

  /**
   * Reports the progress of each call.
   *
   * @param listener hears the share of the work that is done, from one thread at a time
   * @return the changed survey
   */
  public Survey withProgress(DoubleConsumer listener) {
    return new Survey(study.withProgress(listener));
  }

  /**
   * Analyses one series or field, or a pair.
   *
   * @param data the data
   * @return what was found over each fit range
   * @throws InvalidInputException if the data are bad, or too short for one of the ranges
   */
  public List<Inference> infer(Data data) {
    SeriesResult found = study.analyze(data);
    for (Warning warning : found.dataWarnings()) {
      if (warning.code().equals("fit-failed")) {
        throw InvalidInputException.of(warning.content());
      }
    }
    return found.inferences();
  }

  /**
   * Runs {@link Study#analyze}.
   *
   * @param data one series or field, or a pair
   * @return the report
   */
  public Report analyze(Data data) {
    return Report.ofSeries(study.analyze(data));
  }

  /**
   * Runs {@link Study#windows}.
   *
   * @param data a series or a pair
   * @param window the points in a window
   * @param step the points from the start of one window to that of the next
   * @return the report
   */
  public Report rolling(Data data, int window, int step) {
    return Report.ofWindows(study.windows(data, window, step));
  }

  /**
   * Runs {@link Study#periods}.
   *
   * @param data a series or a pair
   * @param starts where each new period starts: an ISO date, or a row's number from one
   * @return the report
   */
  public Report compare(Data data, String... starts) {
    return Report.ofPeriods(study.periods(data, starts));
  }

  /**
   * Runs {@link Study#each}.
   *
   * @param subjects the series
   * @return the report
   * @throws InvalidInputException if no series can be analysed
   */
  public Report run(List<Subject> subjects) {
    return Report.ofSubjects(study.each(converted(subjects)));
  }

  /**
   * Runs {@link Study#groups}.
   *
   * @param subjects the series
   * @param groupOf gives a series' group from its file and column, or null if it has none
   * @param paired whether the groups hold the same subjects
   * @return the report
   */
  public Report runGroups(
      List<Subject> subjects, Function<Data.Origin, @Nullable String> groupOf, boolean paired) {
    return Report.ofGroups(study.groups(converted(subjects), groupOf, paired));
  }

  private static List<mfx.study.Subject> converted(List<Subject> subjects) {
    return subjects.stream()
        .map(
            one ->
                new mfx.study.Subject(
                    one.origin,
                    List.of(),
                    one.data,
                    one.data == null ? Message.fromString(String.valueOf(one.error)) : null))
        .toList();
  }
}
