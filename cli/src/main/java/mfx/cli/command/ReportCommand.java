package mfx.cli.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import mfx.commands.Args;
import mfx.commands.Flag;
import mfx.commands.OutputOptions;
import mfx.commands.Outputs;

/** The command {@code report}, which redraws or refits a saved result. */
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
    return Flag.all(List.of(OutputOptions.REFIT), OutputOptions.FLAGS);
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
    console.deliver(console.parse(words, flags()), () -> Outputs.reopen(args));
    if (beside != null) {
      console.tell("Wrote " + beside);
    }
  }
}
