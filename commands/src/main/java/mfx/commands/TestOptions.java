package mfx.commands;

import static java.util.Objects.requireNonNull;
import static mfx.api.Advice.option;

import java.util.List;
import java.util.stream.Stream;
import mfx.api.Analysis;
import mfx.api.Fit;
import mfx.api.Message;
import mfx.simulation.Surrogate;
import mfx.simulation.SurrogateTest;
import mfx.study.Study;
import org.jspecify.annotations.Nullable;

/** The options that configure a {@link SurrogateTest}. */
public final class TestOptions {
  public static final List<Flag> FLAGS =
      List.of(
          new Flag(
              "surrogates",
              "N",
              "Add intervals, tests and a verdict, from N surrogates of each kind. 199 is a good"
                  + " choice."),
          new Flag(
                  "tests",
                  "KIND,...",
                  "The kinds of surrogate to draw: some of interval, signs, short-memory, shuffled,"
                      + " iaaft and unlinked. Default: all that apply.")
              .list()
              .repeated(),
          AnalysisOptions.SEED);

  private TestOptions() {}

  /** Returns null if no surrogates are asked for. */
  static @Nullable SurrogateTest test(Args args, Analysis analysis) {
    if (args.integer("surrogates", 0) == 0) {
      if (args.has("tests")) {
        throw args.misuse(
            Message.format(
                "%s needs surrogates, as with %s.", option("tests"), option("surrogates", 199)));
      }
      return null;
    }
    return SurrogateTest.of(analysis, args.integer("surrogates", 0), args.seed())
        .withTests(kinds(args));
  }

  /**
   * Returns the study with the fit ranges and the tests that the options ask for, of every method
   * or only the headline.
   */
  static Study study(Args args, Analysis analysis, boolean otherMethods) {
    return args.once(
        "study " + otherMethods,
        () -> {
          Study study = untested(args, analysis);
          return test(args, analysis) == null
              ? study
              : study.withTests(
                  own -> requireNonNull(test(args, own)).withOtherMethods(otherMethods));
        });
  }

  /** Returns the study with the fit ranges alone. */
  static Study untested(Args args, Analysis analysis) {
    Fit[] fits = args.all("fit").stream().map(Fit::parse).toArray(Fit[]::new);
    return fits.length == 0 ? Study.of(analysis) : Study.of(analysis).withFits(fits[0], fits);
  }

  public static Surrogate[] kinds(Args args) {
    return Stream.of(args.items("tests"))
        .map(word -> Args.constant("tests", word, Surrogate.class))
        .toArray(Surrogate[]::new);
  }
}
