package mfx.commands;

import static mfx.api.Advice.option;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import mfx.api.Advice;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.io.Input;
import mfx.io.SeriesReader;
import mfx.report.Report;
import mfx.report.Survey;

/** {@code mfx each}. */
final class EachCommand implements Command {
  @Override
  public String operands() {
    return "FILE...";
  }

  @Override
  public String description() {
    return """
    Analyses every column of values of every file by itself, and gives a row for each. A bad series
    gets its reason, and the run goes on. --fit may repeat.

      mfx each subjects/*.txt --method dfa --fit 4:16 --fit 16:64 --format csv > alphas.csv
    """;
  }

  @Override
  public List<Flag> flags() {
    return Flag.all(
        List.of(SeriesOptions.MANY_COLUMNS),
        SeriesOptions.ROWS,
        AnalysisOptions.MATHEMATICS,
        AnalysisOptions.VARIANTS,
        TestOptions.FLAGS,
        List.of(Caller.QUIET),
        Outputs.FLAGS,
        AnalysisOptions.PLATFORM);
  }

  @Override
  public Report run(Args args, Caller caller) {
    List<Input> inputs = args.inputs(1, Integer.MAX_VALUE, "one file or more");
    if (args.has("lags")) {
      throw args.misuse(option("lags") + " needs a pair, but here every series stands alone.");
    }
    Analysis analysis = AnalysisOptions.analysis(args, caller);
    Survey survey = TestOptions.survey(args, analysis);
    // Several files are read side by side, each on one thread.
    SeriesReader reader =
        SeriesOptions.reader(args, inputs.size() > 1 ? analysis.withThreads(1) : analysis, caller);
    List<Survey.Subject> subjects = subjects(analysis, reader, inputs);
    try (Caller.Progress progress = caller.start("series", subjects.size())) {
      return survey.withProgress(progress).run(subjects);
    }
  }

  private static List<Survey.Subject> subjects(
      Analysis analysis, SeriesReader reader, List<Input> inputs) {
    List<List<Survey.Subject>> read =
        new ArrayList<>(Collections.nCopies(inputs.size(), List.of()));
    analysis.forEach(inputs.size(), i -> read.set(i, subjects(reader, inputs.get(i))));
    return read.stream().flatMap(List::stream).toList();
  }

  private static List<Survey.Subject> subjects(SeriesReader reader, Input file) {
    try {
      return reader.readEach(file).stream()
          .map(one -> new Survey.Subject(one.origin(), one.data(), one.error(Advice::toString)))
          .toList();
    } catch (InvalidInputException e) {
      return List.of(
          new Survey.Subject(
              new Data.Origin(file.toString(), "", null), null, e.message(Advice::toString)));
    }
  }
}
