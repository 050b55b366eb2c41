package mfx.cli.command;

import java.io.IOException;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.List;
import mfx.api.Fit;
import mfx.api.InvalidInputException;
import mfx.cli.document.Document;
import mfx.cli.document.Study;
import mfx.cli.io.Source;
import mfx.cli.output.JsonInput;

/** {@code mfx report}. */
final class ReportCommand implements Command {
  @Override
  public String operands() {
    return "RESULT.json";
  }

  @Override
  public String description() {
    return """
    Redraws a result that was saved with --format json, without the data. With none of --report,
    --figures and --format, the page goes beside the result, as RESULT.html.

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
    List<String> files = args.operands(1, 1, "one saved result");
    String file = files.get(0);
    List<String> words = new ArrayList<>(args.words);
    String beside =
        args.has("report") || args.has("figures") || args.has("format") || file.equals("-")
            ? null
            : file.replaceFirst("(?i)(\\.json)?(\\.gz)?$", ".html");
    words.addAll(1, beside == null ? List.of() : List.of("--report=" + beside));
    Outputs outputs = new Outputs(new Args(words, flags()), console, files);
    Fit fit = AnalysisOptions.fit(args);
    Document document;
    try (Source source = Source.open(file, console.in(), false)) {
      document = JsonInput.read(source);
    }
    if (args.has("fit") && !(document instanceof Study)) {
      throw new InvalidInputException(
          file + " holds no F(q,s), so it cannot be refitted. Run its command again with --fit.");
    }
    try {
      if (args.has("fit") && document instanceof Study study) {
        if (!study.results().get(0).tests().isEmpty()) {
          console.tell(
              "warning: The surrogate tests belong to the old fit range, and are left out. Run mfx"
                  + " analyze again to repeat them.");
        }
        document = study.refit(fit);
      }
      outputs.deliver(document);
    } catch (InvalidInputException e) {
      throw e;
    } catch (IndexOutOfBoundsException
        | IllegalArgumentException
        | ArithmeticException
        | DateTimeException e) {
      throw new InvalidInputException(
          file
              + " has been altered: its parts do not fit together. Save it again with --format"
              + " json.");
    }
    if (beside != null) {
      console.tell("Wrote " + beside);
    }
  }
}
