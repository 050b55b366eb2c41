package mfx.commands;

import java.util.List;
import java.util.stream.Stream;

/**
 * An option.
 *
 * @param value what its value looks like; empty for a switch
 */
public record Flag(String name, String value, String help) {
  private static final int WIDTH = 100;
  private static final int INDENT = 26;

  /** Returns the lines of help on some options. */
  public static String help(List<Flag> flags) {
    StringBuilder text = new StringBuilder();
    for (Flag flag : flags) {
      String line = "  --" + flag.name() + " " + flag.value();
      for (String word : flag.help().split(" ", -1)) {
        if (line.length() + word.length() >= WIDTH) {
          text.append(line).append('\n');
          line = "";
        }
        line += " ".repeat(Math.max(1, INDENT - line.length())) + word;
      }
      text.append(line).append('\n');
    }
    return text.toString();
  }

  @SafeVarargs
  public static List<Flag> all(List<Flag>... groups) {
    return Stream.of(groups).flatMap(List::stream).toList();
  }
}
