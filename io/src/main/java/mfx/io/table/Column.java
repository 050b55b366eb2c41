package mfx.io.table;

import java.util.List;

/**
 * A column of a table.
 *
 * @param index counted from zero
 * @param names its cells in the header rows, the likeliest name first; none if there is no header
 */
public record Column(String file, int index, List<String> names, Kind kind) {
  /**
   * What a column holds. A blank one has a name but nothing in the first rows. An index only counts
   * the rows; an epoch counts time since 1970.
   */
  public enum Kind {
    VALUE,
    BLANK,
    INDEX,
    DATE,
    EPOCH,
    TIME,
    TEXT,
    EMPTY
  }

  public String name() {
    return names.isEmpty() ? "column " + (index + 1) : names.get(0);
  }

  public boolean isNamed(String wanted) {
    for (String name : names) {
      if (name.equalsIgnoreCase(wanted)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the place of a cell, for a message. */
  public String at(int line) {
    return file
        + ", line "
        + line
        + ", column "
        + (index + 1)
        + (names.isEmpty() ? "" : " (" + shortened(name()) + ")");
  }

  static String quote(String text) {
    return "'" + shortened(text) + "'";
  }

  private static String shortened(String text) {
    return text.length() > 60 ? text.substring(0, 57) + "..." : text;
  }
}
