package mfx.report.document;

import static mfx.text.Numbers.fixed;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A whole table with its numbers as numbers, for a workbook or a data frame.
 *
 * @param columns by heading, the cells: text, numbers, truth values or null
 */
public record Sheet(String name, List<String> headings, List<List<@Nullable Object>> columns) {
  /** Collects the columns of a table that has a row for each of some things. */
  public static final class Builder<T> {
    private final Sheet sheet;
    private final List<T> rows;

    public Builder(String name, List<T> rows) {
      sheet = new Sheet(name, new ArrayList<>(), new ArrayList<>());
      this.rows = rows;
    }

    /** Adds a column, unless all its cells are null. */
    public Builder<T> column(String heading, Function<T, @Nullable Object> cell) {
      List<@Nullable Object> cells = new ArrayList<>();
      rows.forEach(row -> cells.add(cell.apply(row)));
      if (cells.stream().anyMatch(Objects::nonNull)) {
        sheet.headings.add(heading);
        sheet.columns.add(cells);
      }
      return this;
    }

    public Sheet build() {
      return sheet;
    }
  }

  public int rows() {
    return columns.isEmpty() ? 0 : columns.get(0).size();
  }

  /** Returns the table for reading, with numbers to three decimals. */
  public Grid grid(int textColumns, String note) {
    Grid grid = new Grid(textColumns, note, headings);
    for (int i = 0; i < rows(); i++) {
      int row = i;
      grid.rows()
          .add(
              IntStream.range(0, columns.size())
                  .mapToObj(
                      column ->
                          columns.get(column).get(row) instanceof Double number
                              ? shown(number, headings.get(column))
                              : Objects.toString(columns.get(column).get(row), ""))
                  .toList());
    }
    return grid;
  }

  private static String shown(double number, String heading) {
    return heading.equals("p") && number < 0.001 ? "<0.001" : fixed(number, 3);
  }
}
