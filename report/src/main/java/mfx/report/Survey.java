package mfx.report;

import static mfx.api.Advice.option;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Advice;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.Fit;
import mfx.api.InvalidInputException;
import mfx.api.MethodResult;
import mfx.api.Result;
import mfx.api.Window;
import mfx.report.document.Document;
import mfx.report.document.View;
import mfx.report.each.Each;
import mfx.report.each.EachView;
import mfx.report.each.Groups;
import mfx.report.each.Member;
import mfx.report.periods.Cuts;
import mfx.report.periods.Periods;
import mfx.report.periods.PeriodsView;
import mfx.report.rolling.Rolling;
import mfx.report.rolling.RollingView;
import mfx.report.single.Comparison;
import mfx.report.single.Findings;
import mfx.report.single.Preview;
import mfx.report.single.Single;
import mfx.report.single.SingleView;
import mfx.simulation.ChangeTest;
import mfx.simulation.Inference;
import mfx.simulation.Surrogate;
import mfx.simulation.SurrogateTest;
import org.jspecify.annotations.Nullable;

/**
 * Runs whole studies: one series or a pair over several fit ranges, its periods or its moving
 * windows; or many series, each by itself or in groups.
 *
 * <pre>{@code
 * Report report = Survey.of(analysis).withFits(Fit.between(4, 16), Fit.between(16, 64)).run(subjects);
 * }</pre>
 *
 * <p>An instance is immutable.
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
   * Fits over each of these ranges. Where one starts below the default scales, those reach down to
   * it, and include its ends.
   */
  public Survey withFits(Fit first, Fit... more) {
    return new Survey(
        analysis.withFit(first),
        Stream.concat(Stream.of(first), Stream.of(more)).distinct().toList(),
        tests,
        progress);
  }

  /** Adds intervals and tests, from the test that this function makes for an analysis. */
  public Survey withTests(Function<Analysis, SurrogateTest> test) {
    return new Survey(analysis, fits, test, progress);
  }

  /** Reports the share of the work that is done, from one thread at a time. */
  public Survey withProgress(DoubleConsumer listener) {
    return new Survey(analysis, fits, tests, listener);
  }

  /** Returns the progress of one of so many equal parts. */
  private DoubleConsumer part(int index, int count) {
    return share -> progress.accept((index + share) / count);
  }

  private List<String> fitNames() {
    return fits.stream().map(Fit::toString).toList();
  }

  private Report report(Data data, Function<Document.Invocation, View> content) {
    return new Report(
        Document.Invocation.of(analysis.settings()), Document.Input.of(data).origins(), content);
  }

  /** Analyses one series or field, or a pair, and returns what was found over each fit range. */
  public List<Inference> infer(Data data) {
    Analysis own = analysis.withScalesFor(fits, data);
    if (tests != null) {
      Function<Analysis, SurrogateTest> test = tests;
      return IntStream.range(0, fits.size())
          .mapToObj(
              i ->
                  test.apply(own.withFit(fits.get(i)))
                      .withOwnSpectra(false)
                      .withProgress(part(i, fits.size()))
                      .infer(data))
          .toList();
    }
    Result first = own.analyze(data);
    return fits.stream()
        .map(fit -> Inference.untested(fit.equals(fits.get(0)) ? first : first.refit(fit)))
        .toList();
  }

  /** Does the same, and returns the report. */
  public Report analyze(Data data) {
    List<Inference> found = infer(data);
    return report(
        data,
        run ->
            new SingleView(
                Single.of(
                    run,
                    data.isField(),
                    Findings.of(
                        Document.Input.of(data), found, fits.size() > 1 ? fitNames() : null),
                    Preview.of(data))));
  }

  /**
   * Analyses windows of {@code window} points that move by {@code step}. With tests, it says
   * whether h and ρ are constant.
   */
  public Report rolling(Data data, int window, int step) {
    Analysis own = analysis.withScalesFor(fits, window);
    List<Window> first =
        own.withProgress(tests == null ? progress : share -> {}).rolling(data, window, step);
    Report.requireAWindow(first, data);
    List<Rolling.Pass> passes = new ArrayList<>();
    for (Fit fit : fits) {
      List<Window> windows =
          passes.isEmpty()
              ? first
              : first.stream()
                  .map(
                      one ->
                          new Window(
                              one.from(), one.to(), one.result().map(result -> result.refit(fit))))
                  .toList();
      passes.add(
          new Rolling.Pass(
              fit.toString(),
              windows,
              tests == null
                  ? List.of()
                  : enough(tests.apply(own.withFit(fit)))
                      .withProgress(part(passes.size(), fits.size()))
                      .changes()
                      .constancy(data, windows, step)));
    }
    return report(data, run -> new RollingView(Rolling.of(run, data, passes, step, analysis)));
  }

  private static SurrogateTest enough(SurrogateTest test) {
    if (test.count() < 19) {
      throw new InvalidInputException(
          String.format(
              "With %s surrogates no p can reach 0.05. Use %s.",
              test.count(), option("surrogates", 199)));
    }
    return test;
  }

  /**
   * Compares the periods of a series or a pair, all at the scales that suit the shortest. Without
   * {@link #withTests}, each gets intervals from 199 replicates.
   *
   * @param starts the first of each new period: an ISO date, or a row's number from one
   */
  public Report compare(Data data, String... starts) {
    Cuts cuts = Cuts.of(data, List.of(starts));
    List<Data> parts = cuts.periods();
    Function<Analysis, SurrogateTest> test =
        tests != null ? tests : own -> SurrogateTest.of(own, 199, 1).withTests(Surrogate.INTERVAL);
    int count = enough(test.apply(analysis)).count();
    int shortest =
        IntStream.range(0, parts.size())
            .boxed()
            .min(Comparator.comparingInt(i -> parts.get(i).length()))
            .orElseThrow();
    List<Inference> trials =
        inPeriod(
            cuts.labels().get(shortest),
            () ->
                new Survey(analysis.withScreening(false), fits, null, share -> {})
                    .infer(parts.get(shortest)));
    List<List<Inference>> byFit = new ArrayList<>();
    List<Comparison> comparisons = new ArrayList<>();
    int steps = fits.size() * (parts.size() + 1);
    for (Inference trial : trials) {
      MethodResult narrowest =
          Collections.min(
              trial.result().methods(), Comparator.comparingInt(method -> method.scales().count()));
      SurrogateTest shared =
          test.apply(
              analysis
                  .withScales(narrowest.scales())
                  .withFit(
                      Fit.between(
                          trial.result().headline().fitMin(), trial.result().headline().fitMax())));
      int done = byFit.size() * (parts.size() + 1);
      List<Inference> found =
          IntStream.range(0, parts.size())
              .mapToObj(
                  i ->
                      inPeriod(
                          cuts.labels().get(i),
                          () ->
                              shared
                                  .forPart(i)
                                  .withProgress(part(done + i, steps))
                                  .infer(parts.get(i))))
              .toList();
      for (ChangeTest.Change change :
          shared.withProgress(part(done + parts.size(), steps)).changes().periods(parts, found)) {
        comparisons.add(
            new Comparison(
                cuts.labels().get(change.a()),
                cuts.labels().get(change.b()),
                change.statistic(),
                fitNames().get(byFit.size()),
                change.difference()));
      }
      byFit.add(found);
    }
    List<Periods.Period> periods =
        IntStream.range(0, parts.size())
            .mapToObj(
                i ->
                    new Periods.Period(
                        cuts.labels().get(i),
                        Findings.of(
                            Document.Input.of(parts.get(i)),
                            byFit.stream().map(found -> found.get(i)).toList(),
                            fitNames())))
            .toList();
    return report(
        data,
        run ->
            new PeriodsView(Periods.of(run, Document.Input.of(data), count, periods, comparisons)));
  }

  private static <T> T inPeriod(String label, Supplier<T> work) {
    try {
      return work.get();
    } catch (InvalidInputException e) {
      throw e.withPrefix("In the period " + label + ": ");
    }
  }

  /**
   * Analyses many series, each by itself. A bad one gets its reason, and the rest go on.
   *
   * @throws InvalidInputException if no series can be analysed
   */
  public Report run(List<Subject> subjects) {
    return run(subjects, origin -> null, false);
  }

  /**
   * Does the same, and compares the groups by Welch's t or by the paired t.
   *
   * @param groupOf gives a series' group from its file and column, or null for none
   * @param paired whether the groups hold the same subjects. They are matched by the names of their
   *     files and columns, less the name of the group.
   */
  public Report runGroups(
      List<Subject> subjects, Function<Data.Origin, @Nullable String> groupOf, boolean paired) {
    Groups.check(subjects.stream().map(Subject::origin).toList(), groupOf, paired);
    return run(subjects, groupOf, paired);
  }

  private Report run(
      List<Subject> subjects, Function<Data.Origin, @Nullable String> groupOf, boolean paired) {
    Member[] members = new Member[subjects.size()];
    Survey one =
        new Survey(
            subjects.size() < analysis.settings().threads() ? analysis : analysis.withThreads(1),
            fits,
            tests,
            share -> {});
    int[] done = {0};
    analysis.forEach(
        members.length,
        i -> {
          members[i] = one.member(subjects.get(i), groupOf.apply(subjects.get(i).origin()));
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
        Document.Invocation.of(analysis.settings()),
        subjects.stream().map(Subject::origin).toList(),
        run -> new EachView(Each.of(run, List.of(members), paired)));
  }

  private Member member(Subject subject, @Nullable String group) {
    Data data = subject.data();
    try {
      return data == null
          ? Member.of(subject.origin(), group, String.valueOf(subject.error()), null)
          : Member.of(
              subject.origin(),
              group,
              null,
              Findings.of(Document.Input.of(data), infer(data), fitNames()));
    } catch (InvalidInputException e) {
      return Member.of(subject.origin(), group, e.message(Advice::toString), null);
    }
  }
}
