package mfx.cli.command;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.Fit;
import mfx.api.InvalidInputException;
import mfx.flags.AnalysisOptions;
import mfx.flags.Args;
import mfx.flags.Flag;
import mfx.flags.FlagWording;
import mfx.flags.SeriesOptions;
import mfx.flags.TestOptions;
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
        List.of(Progress.QUIET),
        Outputs.FLAGS,
        AnalysisOptions.PLATFORM);
  }

  @Override
  public void run(Args args, Console console) throws IOException {
    List<String> files = args.operands(1, Integer.MAX_VALUE, "one file or more");
    if (args.has("lags")) {
      throw args.misuse("--lags needs a pair, and mfx each takes every series alone.");
    }
    Outputs outputs = new Outputs(args, console, files);
    Analysis analysis = AnalysisOptions.analysis(args, console::tell);
    Survey survey = Survey.of(analysis);
    Fit[] fits = args.all("fit").stream().map(Fit::parse).toArray(Fit[]::new);
    survey = fits.length == 0 ? survey : survey.withFits(fits[0], fits);
    survey =
        TestOptions.test(args, analysis) == null
            ? survey
            : survey.withTests(own -> requireNonNull(TestOptions.test(args, own)));
    SeriesReader reader = SeriesOptions.reader(args, outputs.keepsInputs());
    List<Input> inputs = console.inputs(files);
    List<Survey.Subject> subjects =
        new Background<>(() -> subjects(analysis, reader, inputs)).rehearsing(analysis);
    Report report;
    try (Progress progress = new Progress("series", subjects.size(), args, console)) {
      report = survey.withProgress(progress).run(subjects);
    }
    outputs.deliver(report);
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
          .map(
              one ->
                  new Survey.Subject(
                      one.origin(),
                      one.data(),
                      one.error() == null ? null : FlagWording.of(one.error())))
          .toList();
    } catch (InvalidInputException e) {
      return List.of(
          new Survey.Subject(
              new Data.Origin(file.toString(), "", null),
              null,
              FlagWording.of(String.valueOf(e.getMessage()))));
    }
  }
}
