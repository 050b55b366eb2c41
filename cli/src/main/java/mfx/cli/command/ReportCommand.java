package mfx.cli.command;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import mfx.api.Fit;
import mfx.commands.AnalysisOptions;
import mfx.commands.Args;
import mfx.commands.Flag;
import mfx.commands.Outputs;
import mfx.io.Input;
import mfx.report.Report;

/** {@code mfx report}. */
final class ReportCommand implements Tool {
  @Override
  public String operands() {
    return "RESULT.json";
  }

  @Override
  public String description() {
    return """
    Redraws a result that was saved as JSON, without the data. If no output is
        named, the page goes beside the result, as RESULT.html.

      mfx report stocks.json --fit 20:500 --report stocks.html
    """;
  }

  @Override
  public List<Flag> flags() {
    return Flag.all(
        List.of(
            new Flag("fit", "RANGE", "Refit a result of analyze or field: MIN:MAX, all or auto.")),
        Outputs.FLAGS);
  }

  @Override
  public void run(Args args, Console console) throws IOException {
    String file = args.operands(1, 1, "one saved result").get(0);
    List<String> words = new ArrayList<>(args.words);
    String beside =
        args.has("report")
                || args.has("figures")
                || args.has("output")
                || args.has("format")
                || file.equals("-")
            ? null
            : file.replaceFirst("(?i)(\\.json)?(\\.gz)?$", ".html");
    words.addAll(1, beside == null ? List.of() : List.of("--report=" + beside));
    Fit fit = AnalysisOptions.fit(args);
    console.deliver(
        console.parse(words, flags()),
        () -> {
          Report report = read(args.input(file));
          return args.has("fit") ? report.refit(fit) : report;
        });
    if (beside != null) {
      console.tell("Wrote " + beside);
    }
  }

  private static Report read(Input input) {
    try {
      return Report.read(new ByteArrayInputStream(input.unpacked()), input.toString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
