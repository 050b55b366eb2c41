package mfx.commands.embedded;

import java.util.List;
import mfx.commands.Command;
import mfx.commands.Commands;
import mfx.commands.Flag;
import mfx.commands.Generator;
import mfx.commands.Outputs;
import mfx.commands.SeriesOptions;

/** The commands that other languages can call, and their options. */
final class Offered {
  private Offered() {}

  static boolean knows(String command) {
    return !flags(command).isEmpty();
  }

  static List<Flag> flags(String command) {
    Command named = Commands.named(command);
    return named != null
        ? named.flags()
        : switch (command) {
          case "generate" -> Generator.FLAGS;
          case "load" -> Flag.all(List.of(Outputs.REFIT), Outputs.FLAGS);
          case "read" ->
              Flag.all(
                  SeriesOptions.COLUMNS, List.of(SeriesOptions.MANY_COLUMNS), SeriesOptions.ROWS);
          default -> List.of();
        };
  }
}
