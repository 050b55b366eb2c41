package mfx.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mfx.api.InvalidInputException;
import mfx.io.container.Source;
import org.jspecify.annotations.Nullable;

/** A table of text cells. It is read in one pass, straight into primitive arrays. */
final class RowTable implements Table {
  private static final int SAMPLE_ROWS = 120;

  private final String file;
  private final Rows rows;
  private final char delimiter;
  private final Hints hints;
  private final String place;
  private final List<Row> sample;
  private final Layout layout;

  RowTable(String file, Rows rows, char delimiter, Hints hints, String place) throws IOException {
    this.file = file;
    this.rows = rows;
    this.delimiter = delimiter;
    this.hints = hints;
    this.place = place;
    sample = rows.sample(SAMPLE_ROWS);
    layout = new Layout(file, sample, delimiter == TextRows.BLANKS);
  }

  @Override
  public List<Column> columns() {
    return layout.columns;
  }

  @Override
  public String place() {
    return place;
  }

  private @Nullable Column first(Column.Kind kind) {
    for (Column column : layout.columns) {
      if (column.kind() == kind) {
        return column;
      }
    }
    return null;
  }

  @Override
  public Loaded load(List<Column> wanted, boolean dates) {
    Column dateColumn =
        !dates
            ? null
            : first(Column.Kind.DATE) != null ? first(Column.Kind.DATE) : first(Column.Kind.EPOCH);
    Loader loader =
        new Loader(
            wanted,
            dateColumn == null ? null : new DateColumn(dateColumn, first(Column.Kind.TIME)));
    try {
      for (Row row : sample.subList(layout.firstData, sample.size())) {
        loader.add(row);
      }
      for (Row row; (row = rows.next()) != null; ) {
        loader.add(row);
      }
    } catch (IOException | RuntimeException e) {
      throw Source.unreadable(file, e);
    }
    int[] lines = Arrays.copyOf(loader.lines, loader.count);
    List<double[]> values = new ArrayList<>();
    for (NumberColumn column : loader.numbers) {
      values.add(column.finish(hints.decimal(), layout.decimalMark, delimiter));
    }
    return new Loaded(
        wanted,
        values,
        lines,
        loader.dates == null ? null : loader.dates.finish(hints.dateOrder(), lines),
        dateColumn);
  }

  private final class Loader {
    final NumberColumn[] numbers;
    final @Nullable DateColumn dates;
    int[] lines = new int[256];
    int count;

    /**
     * The first of the lines of prose since the last data. They are a footer, unless more data
     * follow.
     */
    private @Nullable Row prose;

    Loader(List<Column> wanted, @Nullable DateColumn dates) {
      this.dates = dates;
      numbers = new NumberColumn[wanted.size()];
      for (int i = 0; i < numbers.length; i++) {
        numbers[i] = new NumberColumn(wanted.get(i));
      }
    }

    void add(Row row) {
      if (row.width == 0 || row.comment) {
        return;
      }
      if (layout.usualWidth > 1
          && (row.width == 1 || delimiter == TextRows.BLANKS)
          && isProse(row)) {
        prose = prose == null ? row.copy() : prose;
        return;
      }
      if (prose != null) {
        throw new InvalidInputException(
            layout.columns.get(0).at(prose.line)
                + ": "
                + Column.quote(prose.text(0))
                + " is text among the data. Remove the line, or start it with #.");
      }
      checkWidth(row);
      for (NumberColumn column : numbers) {
        column.add(row);
      }
      if (dates != null) {
        dates.add(row);
      }
      if (count == lines.length) {
        lines = Arrays.copyOf(lines, 2 * count);
      }
      lines[count++] = row.line;
    }

    private boolean isProse(Row row) {
      return layout.columns.get(0).kind() != Column.Kind.TEXT
          && !Character.isDigit(row.chars[0])
          && row.chars[0] != '-'
          && Cell.of(row).get(0).type() == Cell.Content.TEXT
          && (row.width == 1 || row.width != layout.usualWidth);
    }

    /** A row of another width may have its numbers under the wrong names. */
    private void checkWidth(Row row) {
      int width = layout.columns.size();
      if (row.width > width
          && !row.text(width).startsWith("#")
          && (layout.columns.get(width - 1).kind() == Column.Kind.TEXT
                      ? Cell.of(row).get(width - 1)
                      : Cell.of(row).get(width))
                  .type()
              == Cell.Content.NUMBER) {
        throw new InvalidInputException(
            file
                + ", line "
                + row.line
                + ", column "
                + (width + 1)
                + ": the row has "
                + row.width
                + " cells, but the table has "
                + width
                + " columns. Remove the extra cell, or quote a number that has the separator in"
                + " it.");
      }
      if (delimiter == TextRows.BLANKS && row.width < layout.lastNumberColumn) {
        throw new InvalidInputException(
            file
                + ", line "
                + row.line
                + ", column "
                + (row.width + 1)
                + ": the row is short, and with spaces as separators there is no telling which cell"
                + " is missing. Write NA in its place.");
      }
    }
  }
}
