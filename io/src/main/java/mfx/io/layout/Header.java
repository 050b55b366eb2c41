package mfx.io.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.ToLongFunction;
import mfx.io.cells.Cell.Content;

/**
 * Names the columns from the rows above the data. Every such row can be used to choose a column,
 * and the row of names comes first.
 */
final class Header {
  private static final Set<String> UNITS =
      Set.of(
          "usd", "eur", "gbp", "jpy", "mm", "cm", "km", "kg", "mv", "uv", "hz", "ms", "sec", "pa",
          "hpa", "degc", "bpm", "unit", "units", "points", "1", "s", "m", "-", "degf", "deg",
          "deg c", "degrees", "celsius", "cfs", "ft", "feet", "meters", "metres", "mbar", "kpa",
          "ppm", "ppb", "volts", "mmhg", "percent", "kw", "mw", "kwh", "mwh", "rn", "smp", "avg",
          "tot", "float", "double", "int", "integer", "numeric", "float64", "int64");

  /**
   * A row that may hold names.
   *
   * @param texts one for each column
   */
  record Line(List<String> texts, boolean comment) {
    String text(int column) {
      return column < texts.size() ? texts.get(column) : "";
    }
  }

  private Header() {}

  /** Returns the headings, from lines that are given from the data upwards. */
  static List<Heading> of(String file, List<Line> lines, Content[] types, String firstName) {
    int[] ranks = new int[lines.size()];
    Arrays.setAll(ranks, i -> rank(i, lines, types));
    List<Line> ranked = new ArrayList<>();
    for (int rank = 0; rank <= 4; rank++) {
      for (int i = 0; i < lines.size(); i++) {
        // Among rows of units and comments, the upper is likelier to be the names.
        int index = rank < 3 ? i : lines.size() - 1 - i;
        if (ranks[index] == rank) {
          ranked.add(lines.get(index));
        }
      }
    }
    Line names = ranked.isEmpty() ? null : ranked.get(0);
    Line second = Arrays.stream(ranks).filter(rank -> rank < 3).count() > 1 ? ranked.get(1) : null;
    List<Heading> headings = new ArrayList<>();
    int width = Math.max(types.length, names == null ? 0 : names.texts.size());
    boolean repeats = names != null && repeats(names, types);
    for (int column = 0; column < width; column++) {
      Set<String> all = new LinkedHashSet<>();
      all.add(column == 0 ? firstName : "");
      if (repeats
          && names != null
          && second != null
          && column < types.length
          && types[column] == Content.NUMBER) {
        all.add((names.text(column) + " " + second.text(column)).strip());
      }
      for (Line line : ranked) {
        all.add(line.text(column));
      }
      all.remove("");
      headings.add(new Heading(file, column, List.copyOf(all)));
    }
    return headings;
  }

  /**
   * Ranks a line as the row of names. The best rank is 0, for a line with a different name for
   * every column.
   */
  private static int rank(int index, List<Line> lines, Content[] types) {
    Line line = lines.get(index);
    if (line.comment || isUnits(line, types) || isUnitsOf(index, lines, types)) {
      return line.comment ? 4 : 3;
    }
    return repeats(line, types)
        ? 2
        : line.text(0).isEmpty() || line.text(types.length - 1).isEmpty() ? 1 : 0;
  }

  /**
   * Returns whether a line gives the units of the names just above it. At least a third of its
   * cells must look like units, such as C or mg/m^3, and more of them than in the line above.
   */
  private static boolean isUnitsOf(int index, List<Line> lines, Content[] types) {
    ToLongFunction<Line> units =
        line ->
            overNumbers(line, types).stream()
                .filter(
                    text ->
                        UNITS.contains(text.toLowerCase(Locale.ROOT))
                            || text.matches(
                                "[CKVW%]|.*[\\^\u00b2\u00b3\u00b0].*|\\S{1,5}(/\\S{1,4})+|(\\w+"
                                    + " )+\\w+-\\d"))
                .count();
    Line above = index + 1 < lines.size() ? lines.get(index + 1) : null;
    return above != null
        && !above.comment
        && above.texts.size() == lines.get(index).texts.size()
        && !above.texts.contains("")
        && !repeats(above, types)
        && units.applyAsLong(above) < units.applyAsLong(lines.get(index))
        && 3 * units.applyAsLong(lines.get(index)) >= overNumbers(above, types).size();
  }

  private static List<String> overNumbers(Line line, Content[] types) {
    List<String> texts = new ArrayList<>();
    for (int column = 0; column < types.length; column++) {
      if (types[column] == Content.NUMBER && !line.text(column).isEmpty()) {
        texts.add(line.text(column));
      }
    }
    return texts;
  }

  private static boolean repeats(Line line, Content[] types) {
    List<String> texts = overNumbers(line, types);
    return new HashSet<>(texts).size() < texts.size();
  }

  private static boolean isUnits(Line line, Content[] types) {
    List<String> texts = overNumbers(line, types);
    int units = 0;
    for (String name : texts) {
      String text = name.toLowerCase(Locale.ROOT);
      int slash = text.indexOf('/');
      // 14n and F8.2 are formats, and m/s is a unit.
      boolean format =
          text.length() <= 6
              && (Character.isDigit(text.charAt(0)) || text.indexOf('.') > 0)
              && text.matches("\\d+[sdn]|[fe]\\d+\\.\\d+");
      units +=
          "([%$\u00b0\u00b5\u20ac-=".indexOf(text.charAt(0)) >= 0
                  || UNITS.contains(text)
                  || format
                  || (slash > 0 && slash <= 3 && text.length() - slash <= 3)
              ? 1
              : 0;
    }
    return 2 * units >= texts.size() || (texts.size() > 1 && new HashSet<>(texts).size() == 1);
  }
}
