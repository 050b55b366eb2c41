package mfx.commands.embedded;

import java.util.List;
import mfx.commands.Args;
import mfx.commands.Caller;
import mfx.commands.Command;
import mfx.commands.Commands;
import mfx.commands.Generator;
import mfx.commands.Outputs;
import mfx.commands.SeriesOptions;
import mfx.io.SeriesReader;
import mfx.report.Report;

/** Runs any of the {@link Offered} commands. */
final class Runner {
  private Runner() {}

  /**
   * Runs a command, and writes the files that its options ask for.
   *
   * @param repeatable whether the words of the arguments would repeat the work on a command line
   */
  static Output run(Args args, Caller caller, Language language, boolean repeatable) {
    String command = args.words.get(0);
    if (command.equals("generate")) {
      return new Output(Generator.run(args, caller), language);
    }
    if (command.equals("read")) {
      SeriesReader reader = SeriesOptions.reader(args, false);
      return new Output(
          args.has("columns")
              ? reader.readAll(args.inputs(1, 1, "one table").get(0))
              : reader.read(args.inputs(1, 2, "one or two tables")),
          language);
    }
    Outputs outputs = new Outputs(args);
    Command named = Commands.named(command);
    Report report =
        (named == null ? Outputs.reopen(args) : named.run(args, caller))
            .withCommand(repeatable ? args.words : List.of(), args.seed())
            .withAdvice(language)
            .withForce(args.has("force"));
    Output result = new Output(report, language);
    outputs.write(report);
    outputs.fontWarning(report).ifPresent(caller::tell);
    return result;
  }
}
