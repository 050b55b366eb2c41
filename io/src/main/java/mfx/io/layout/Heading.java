package mfx.io.layout;

import java.util.List;
import java.util.Locale;

/**
 * A column's place and names.
 *
 * @param index counted from zero
 * @param names from the header rows, the likeliest first; none if there is no header
 */
public record Heading(String file, int index, List<String> names) {
  /** The index of a series that is in no table, whose points count in order of time. */
  public static final int NO_COLUMN = -1;

  public String name() {
    return names.isEmpty() ? "column " + (index + 1) : names.get(0);
  }

  /**
   * Returns the name in lower case, without a unit or decoration: "Time (s)" and "&lt;TIME&gt;" are
   * both "time".
   */
  public String key() {
    StringBuilder key = new StringBuilder();
    String name = names.isEmpty() ? "" : names.get(0).toLowerCase(Locale.ROOT);
    for (int i = 0; i < name.length() && (key.isEmpty() || "([".indexOf(name.charAt(i)) < 0); i++) {
      if (Character.isLetterOrDigit(name.charAt(i))) {
        key.append(name.charAt(i));
      }
    }
    return key.toString();
  }

  public boolean isNamed(String wanted) {
    return names.stream().anyMatch(wanted::equalsIgnoreCase);
  }

  /** Returns whether a user's word could mean this column, by name or by number. */
  public boolean answersTo(String word) {
    return isNamed(word.strip()) || word.equals(Integer.toString(index + 1));
  }

  /** Returns the place of a cell, for a message. */
  public String at(int line) {
    if (index == NO_COLUMN) {
      return file + ", point " + line;
    }
    return file
        + ", line "
        + line
        + ", column "
        + (index + 1)
        + (names.isEmpty() ? "" : " (" + shortened(name()) + ")");
  }

  public static String quote(String text) {
    return "'" + shortened(text) + "'";
  }

  private static String shortened(String text) {
    return text.length() > 60 ? text.substring(0, 57) + "..." : text;
  }
}
