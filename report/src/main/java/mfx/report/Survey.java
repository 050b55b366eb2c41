package mfx.report;

import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import mfx.api.Advice;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.Fit;
import mfx.api.InvalidInputException;
import mfx.api.Result;
import mfx.report.document.Document;
import mfx.report.each.Each;
import mfx.report.each.EachView;
import mfx.report.study.Evidence;
import mfx.report.study.Study;
import mfx.simulation.Inference;
import mfx.simulation.SurrogateTest;
import org.jspecify.annotations.Nullable;

/**
 * Analyses many series, each by itself. A bad one gets its reason, and the rest go on.
 *
 * <pre>{@code
 * Report report = Survey.of(analysis).withFits(Fit.between(4, 16), Fit.between(16, 64)).run(subjects);
 * }</pre>
 */
public final class Survey {
  /** One series, or why there is none. Exactly one of the data and the error is there. */
  public record Subject(Data.Origin origin, @Nullable Data data, @Nullable String error) {
    /** Returns the subject of data that hold one series. */
    public static Subject of(Data data) {
      return new Subject(data.origins().get(0), data, null);
    }
  }

  private final Analysis analysis;
  private final List<Fit> fits;
  private final @Nullable Function<Analysis, SurrogateTest> tests;
  private final DoubleConsumer progress;

  private Survey(
      Analysis analysis,
      List<Fit> fits,
      @Nullable Function<Analysis, SurrogateTest> tests,
      DoubleConsumer progress) {
    this.analysis = analysis;
    this.fits = fits;
    this.tests = tests;
    this.progress = progress;
  }

  /** Returns a survey with an analysis's settings and threads. */
  public static Survey of(Analysis analysis) {
    return new Survey(analysis, List.of(analysis.settings().fit()), null, share -> {});
  }

  /**
   * Fits each series over each of these ranges. Where one starts below the default scales, those
   * reach down to it, and include its ends.
   */
  public Survey withFits(Fit first, Fit... more) {
    return new Survey(
        analysis,
        Stream.concat(Stream.of(first), Stream.of(more)).distinct().toList(),
        tests,
        progress);
  }

  /**
   * Gives each series intervals and a verdict, from the test that this function makes for an
   * analysis.
   */
  public Survey withTests(Function<Analysis, SurrogateTest> test) {
    return new Survey(analysis, fits, test, progress);
  }

  /** Reports the share of the series that is done, from one thread at a time. */
  public Survey withProgress(DoubleConsumer listener) {
    return new Survey(analysis, fits, tests, listener);
  }

  /**
   * Runs the survey.
   *
   * @throws InvalidInputException if no series can be analysed
   */
  public Report run(List<Subject> subjects) {
    Document.Invocation invocation = Document.Invocation.of(analysis.settings());
    Each.Member[] members = new Each.Member[subjects.size()];
    int[] done = {0};
    analysis.forEach(
        members.length,
        i -> {
          members[i] =
              member(
                  subjects.get(i),
                  invocation,
                  subjects.size() < analysis.settings().threads()
                      ? analysis
                      : analysis.withThreads(1));
          synchronized (done) {
            progress.accept(++done[0] / (double) members.length);
          }
        });
    if (Stream.of(members).allMatch(member -> member.error() != null)) {
      throw new InvalidInputException(
          "No series could be analysed. "
              + (members.length == 0
                  ? "Give at least one."
                  : subjects.get(0).origin().label() + ": " + members[0].error()));
    }
    return new Report(
        invocation,
        subjects.stream().map(Subject::origin).toList(),
        run -> new EachView(Each.of(run, List.of(members))));
  }

  /** Analyses one series or a pair, and returns what was found over each fit range. */
  public List<Inference> infer(Data data) {
    return infer(analysis, data);
  }

  private List<Inference> infer(Analysis base, Data data) {
    Analysis own = base.withScalesFor(fits, data.length());
    if (tests != null) {
      Function<Analysis, SurrogateTest> test = tests;
      return fits.stream().map(fit -> test.apply(own.withFit(fit)).infer(data)).toList();
    }
    Result first = own.withFit(fits.get(0)).analyze(data);
    return fits.stream()
        .map(fit -> Inference.untested(fit.equals(fits.get(0)) ? first : first.refit(fit)))
        .toList();
  }

  private Each.Member member(Subject subject, Document.Invocation run, Analysis base) {
    Data data = subject.data();
    if (data == null) {
      return Each.Member.failed(subject.origin(), String.valueOf(subject.error()));
    }
    try {
      List<Study> studies =
          infer(base, data).stream()
              .map(
                  found ->
                      Study.of(
                          run,
                          Document.Input.of(data),
                          found.result(),
                          new Evidence(found),
                          List.of()))
              .toList();
      return Each.Member.of(subject.origin(), studies, fits);
    } catch (InvalidInputException e) {
      return Each.Member.failed(subject.origin(), e.message(Advice::toString));
    }
  }
}
