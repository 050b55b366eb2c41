package mfx.commands.embedded;

import java.util.List;
import mfx.api.InvalidInputException;
import mfx.commands.Args;
import mfx.commands.Caller;
import mfx.commands.Command;
import mfx.commands.Commands;
import mfx.commands.Flag;
import mfx.commands.Generator;
import mfx.commands.Outputs;
import mfx.commands.SeriesOptions;
import mfx.io.SeriesReader;
import mfx.report.Report;

/**
 * The commands that other languages can call. Beside those that analyse, there are {@code load},
 * which opens a saved result, and {@code read} and {@code generate}, which give data.
 */
final class Offered {
  private Offered() {}

  static boolean knows(String command) {
    return !flags(command).isEmpty();
  }

  /** Returns a command's options, or none if there is no such command. */
  static List<Flag> flags(String command) {
    Command named = Commands.named(command);
    List<Flag> all =
        named != null
            ? named.flags()
            : switch (command) {
              case "generate" -> Generator.FLAGS;
              case "load" -> Flag.all(List.of(Outputs.REFIT), Outputs.FLAGS);
              case "read" ->
                  Flag.all(
                      SeriesOptions.COLUMNS,
                      List.of(SeriesOptions.MANY_COLUMNS),
                      SeriesOptions.ROWS);
              default -> List.of();
            };
    // A function returns its result, so there is no format to print it in.
    return all.stream().filter(flag -> !flag.name().equals("format")).toList();
  }

  static InvalidInputException unknown(String command) {
    return InvalidInputException.of(
        "There is no command '%s'. Known: analyze, each, matrix, rolling, compare, field, read,"
            + " generate, load.",
        command);
  }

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
