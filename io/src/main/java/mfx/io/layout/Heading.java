package mfx.io.layout;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import mfx.api.Coordinate;
import mfx.io.array.Variable;
import org.jspecify.annotations.Nullable;

/**
 * A column's place and names.
 *
 * @param index counted from zero
 * @param names from the header rows, the likeliest first; none if there is no header
 * @param part null for a column of text or of a sheet
 */
public record Heading(String file, int index, List<String> names, @Nullable ArrayPart part) {
  /**
   * Where in an array a column comes from.
   *
   * @param at the coordinate on each axis but the one that the series runs along
   * @param pooled the index in {@code at} of the axis whose series are to be pooled, or -1
   * @param labelled whether the file or the user said which way the series run, so that every
   *     column is a series and none is taken for a time or a counter
   */
  public record ArrayPart(
      String variable,
      Variable.Purpose purpose,
      List<Coordinate> at,
      int pooled,
      boolean labelled) {}

  /** Creates the heading of a column that is not from an array. */
  public Heading(String file, int index, List<String> names) {
    this(file, index, names, null);
  }

  /** Returns whether the column is one of the series of a labelled array. */
  public boolean isLabelled() {
    return part != null && part.labelled;
  }

  /**
   * Returns whether the column is surely a series, and no time, counter or flag. Even in an array
   * without labels, only the first columns can be those.
   */
  public boolean isSeries() {
    return part != null && (part.labelled || (index >= MOST_GUESSED && !part.at.isEmpty()));
  }

  public Variable.Purpose purpose() {
    return part == null ? Variable.Purpose.DATA : part.purpose;
  }

  /** The index of a series that is in no table, whose points count in order of time. */
  public static final int NO_COLUMN = -1;

  private static final int MOST_GUESSED = 100;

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
    for (String name : names) {
      if (name.equalsIgnoreCase(wanted)
          || (isLabelled()
              && name.length() == wanted.length()
              && wanted.contains("=")
              && words(name).equals(words(wanted)))) {
        return true;
      }
    }
    return false;
  }

  /** Returns the sorted words of a name, so that a cell's coordinates may come in any order. */
  private static List<String> words(String name) {
    return Stream.of(name.toLowerCase(Locale.ROOT).split(" ", -1)).sorted().toList();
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
