package mfx.commands;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mfx.text.Words;

/**
 * An option of a command. The command line, Python, R and Octave all take their options from these.
 *
 * @param value a word that shows the form of its value in the help; empty for a switch
 * @param joiner what stands between the parts of a value: a comma in a list, or a colon in a range
 * @param repeats whether it may be given several times, all of which count
 */
public record Flag(String name, String value, String help, String joiner, boolean repeats) {
  private static final int INDENT = 26;

  public Flag(String name, String value, String help) {
    this(name, value, help, "", false);
  }

  public Flag list() {
    return new Flag(name, value, help, ",", repeats);
  }

  public Flag range() {
    return new Flag(name, value, help, ":", repeats);
  }

  public Flag repeated() {
    return new Flag(name, value, help, joiner, true);
  }

  /** Returns the lines of help on some options. */
  public static String help(List<Flag> flags) {
    StringBuilder text = new StringBuilder();
    for (Flag flag : flags) {
      String line = "  --" + flag.name() + " " + flag.value();
      text.append(
          Words.wrapped(
              line
                  + " ".repeat(Math.max(1, INDENT - line.length()))
                  + flag.help()
                  + (flag.repeats && !flag.joiner.equals(",") ? " It may be repeated." : ""),
              INDENT));
    }
    return text.toString();
  }

  /**
   * Returns the options of some groups. Of two with one name, the later takes the earlier's place.
   */
  @SafeVarargs
  public static List<Flag> all(List<Flag>... groups) {
    Map<String, Flag> all = new LinkedHashMap<>();
    for (List<Flag> group : groups) {
      group.forEach(flag -> all.put(flag.name, flag));
    }
    return List.copyOf(all.values());
  }
}
