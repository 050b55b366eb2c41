package mfx.commands;

import static java.util.Objects.requireNonNull;
import static mfx.api.Advice.option;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.api.Message;
import mfx.api.PairMatrix;
import mfx.api.Panel;
import mfx.io.Align;
import mfx.io.Input;
import mfx.report.Report;
import mfx.simulation.MatrixTest;
import mfx.simulation.PairLink;
import mfx.simulation.SurrogateTest;
import mfx.study.PairTests;
import org.jspecify.annotations.Nullable;

/** The command {@code matrix}, which analyses every pair of columns. */
final class MatrixCommand implements Command {
  /** The fewest draws with which a one-sided p can reach 0.05. */
  private static final int FEWEST_SURROGATES = 19;

  @Override
  public String operands() {
    return "FILE";
  }

  @Override
  public String description() {
    return """
    Gives h_xy(q) and rho(q,s) for every pair of columns, or for one column against the rest.
    A row with a missing value is dropped from all series, unless you give --align pairs.

      mfx matrix prices.csv --transform log-return --method dfa --partial --report pairs.html
    """;
  }

  @Override
  public List<Flag> flags() {
    List<Flag> own =
        List.of(
            SeriesOptions.MANY_COLUMNS,
            SeriesOptions.ALIGN,
            new Flag(
                "regress",
                "COLUMN",
                "Add that column's regression on all the others, with beta and R^2 by scale."),
            new Flag("x", "COLUMN", "Pair only this column with each of the others."),
            new Flag("rho-only", "", "Find only rho at q = 2, which is much faster."),
            new Flag(
                "partial",
                "",
                "Add the partial coefficient, which removes what the other columns explain."),
            new Flag(
                "surrogates",
                "N",
                "Test every pair's link with N draws of surrogates, and adjust each p for the"
                    + " number of pairs. 199 is a good choice."),
            AnalysisOptions.SEED,
            Caller.QUIET);
    return Flag.all(
        own,
        SeriesOptions.ROWS,
        AnalysisOptions.MATHEMATICS,
        List.of(AnalysisOptions.FIT),
        AnalysisOptions.VARIANTS,
        OutputOptions.FLAGS,
        AnalysisOptions.PLATFORM);
  }

  @Override
  public Report run(Args args, Caller caller) {
    Input input = args.inputs(1, 1, "one file").get(0);
    if ((args.has("partial") || args.has("regress")) && args.has("x")) {
      throw args.misuse(
          Message.format(
              "%s and %s need all pairs, so they cannot go with %s.",
              option("partial"), option("regress"), option("x")));
    }

    Analysis analysis = AnalysisOptions.analysis(args, caller);
    if (args.choice("align", Align.COMMON) == Align.PAIRS) {
      return byPairs(args, caller, analysis, input);
    }
    Data data = SeriesOptions.reader(args, analysis, caller).readAll(input);
    int regressed = args.has("regress") ? data.indexOf(requireNonNull(args.text("regress"))) : -1;
    AnalyzeCommand.warnIfSlow(args, analysis, data, caller);
    long others = data.values().size() - 1L;
    try {
      List<PairMatrix> matrices;
      try (Caller.Progress progress =
          caller.start("pairs", args.has("x") ? others : others * (others + 1) / 2)) {
        matrices = compute(args, analysis.withProgress(progress), data);
      }
      return Report.ofMatrix(
          matrices,
          args.has("partial"),
          regressed,
          data,
          tests(
              args,
              caller,
              analysis,
              test -> args.has("x") ? test.of(data.select(0), rest(data)) : test.of(data)));
    } catch (InvalidInputException e) {
      // If the series share too few rows, the error also names the series that shortened their
      // common span.
      throw data.warnings().stream()
          .filter(warning -> warning.code().equals("span-shortened"))
          .findFirst()
          .map(
              warning ->
                  InvalidInputException.of("%s %s", e.content(), warning.content()).withCause(e))
          .orElse(e);
    }
  }

  private static Report byPairs(Args args, Caller caller, Analysis analysis, Input input) {
    if (args.has("partial") || args.has("regress")) {
      throw args.misuse(
          Message.format(
              "%s and %s need all series on the same times, so they cannot go with %s.",
              option("partial"), option("regress"), option("align", Align.PAIRS)));
    }
    Panel panel = SeriesOptions.reader(args, analysis, caller).readPanel(input);
    int left = args.has("x") ? 1 : 0;
    List<Panel.Pair> pairs;
    try (Caller.Progress progress = caller.start("pairs", panel.pairCount(left))) {
      pairs = panel.pairs(analysis, left, args.has("rho-only"), progress);
    }
    return Report.ofPanel(
        panel, pairs, tests(args, caller, analysis, test -> test.of(panel, pairs)));
  }

  /** Runs the tests of all the pairs, or returns null if no surrogates were asked for. */
  private static @Nullable PairTests tests(
      Args args, Caller caller, Analysis analysis, Function<MatrixTest, List<List<PairLink>>> run) {
    int count = args.integer("surrogates", 0);
    if (count == 0) {
      return null;
    }
    SurrogateTest test = SurrogateTest.of(analysis, count, args.seed());
    if (count < FEWEST_SURROGATES) {
      throw InvalidInputException.of(
          "With %s surrogates no p can reach 0.05. Use %s.", count, option("surrogates", 199));
    }
    try (Caller.Progress progress = caller.start("surrogates", count)) {
      return new PairTests(count, run.apply(test.withProgress(progress).pairs()));
    }
  }

  /** Returns all the series but the first. */
  private static Data rest(Data data) {
    return data.select(IntStream.range(1, data.values().size()).toArray());
  }

  private static List<PairMatrix> compute(Args args, Analysis analysis, Data data) {
    if (!args.has("x")) {
      return args.has("rho-only") ? analysis.correlations(data) : analysis.matrix(data);
    }
    Data rest = rest(data);
    return args.has("rho-only")
        ? analysis.correlations(data.select(0), rest)
        : analysis.matrix(data.select(0), rest);
  }
}
