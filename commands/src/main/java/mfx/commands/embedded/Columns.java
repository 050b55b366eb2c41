package mfx.commands.embedded;

import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import mfx.report.Table;
import org.jspecify.annotations.Nullable;

/** A table of a result, which hands each of its columns over as one array. */
public final class Columns {
  private final Table table;

  Columns(Table table) {
    this.table = table;
  }

  /** Returns the number of rows. */
  public int rows() {
    return table.rows();
  }

  /** Returns each column's heading. */
  public String[] headings() {
    return table.headings().toArray(new String[0]);
  }

  /**
   * Returns each column's kind: {@code text}, {@code truth}, {@code whole} for integers of which
   * none is missing, or {@code number}.
   */
  public String[] kinds() {
    return table.columns().stream().map(Columns::kind).toArray(String[]::new);
  }

  private static String kind(List<@Nullable Object> cells) {
    String kind = "whole";
    for (Object cell : cells) {
      if (cell instanceof Boolean) {
        return "truth";
      } else if (cell != null && !(cell instanceof Number)) {
        return "text";
      } else if (!(cell instanceof Integer)) {
        kind = "number";
      }
    }
    return kind;
  }

  /** Returns a column of numbers, or of truth values as 0 and 1, with NaN for a missing cell. */
  public double[] numbers(int column) {
    List<@Nullable Object> cells = table.columns().get(column);
    double[] numbers = new double[cells.size()];
    for (int i = 0; i < numbers.length; i++) {
      Object cell = cells.get(i);
      numbers[i] =
          cell instanceof Number number
              ? number.doubleValue()
              : cell instanceof Boolean truth ? (truth ? 1 : 0) : Double.NaN;
    }
    return numbers;
  }

  /** Returns a column of text, with null for a missing cell. */
  public @Nullable String[] texts(int column) {
    List<@Nullable Object> cells = table.columns().get(column);
    @Nullable String[] texts = new String[cells.size()];
    for (int i = 0; i < texts.length; i++) {
      texts[i] = Objects.toString(cells.get(i), null);
    }
    return texts;
  }

  /**
   * Returns a column of text as one string, which Python converts far faster than many. The
   * character 0 divides the cells, and the character 1 stands for a missing one.
   */
  public String joined(int column) {
    StringJoiner all = new StringJoiner("\0");
    for (String text : texts(column)) {
      all.add(text == null ? "\1" : text.replace('\0', ' '));
    }
    return all.toString();
  }
}
