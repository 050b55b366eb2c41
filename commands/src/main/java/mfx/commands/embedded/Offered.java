package mfx.commands.embedded;

import java.util.List;
import mfx.api.InvalidInputException;
import mfx.commands.Command;
import mfx.commands.Commands;
import mfx.commands.Flag;
import mfx.commands.Generator;
import mfx.commands.OutputOptions;
import mfx.commands.SeriesOptions;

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
              case "load" -> Flag.all(List.of(OutputOptions.REFIT), OutputOptions.FLAGS);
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
}
