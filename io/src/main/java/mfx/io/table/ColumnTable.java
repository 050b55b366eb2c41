package mfx.io.table;

import static mfx.api.Advice.option;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import mfx.api.InvalidInputException;
import mfx.io.layout.Heading;

/**
 * Columns of equal length, in the order of the file.
 *
 * @param place where in the file it is, such as its sheet; empty if there is only one place
 * @param title the line of text above its header; empty if there is none
 * @param lines each row's line
 * @param blankLines the empty lines among the rows
 * @param above the lines just above the data
 * @param notes what was left out, or done to it
 * @param from1904 whether a spreadsheet's serial days count from 1904
 */
public record ColumnTable(
    String file,
    String place,
    String title,
    List<Column> columns,
    int[] lines,
    List<Integer> blankLines,
    List<String> above,
    List<String> notes,
    boolean from1904) {
  public int rows() {
    return lines.length;
  }

  /** Returns the file with the place, for a sentence. */
  public String label() {
    return place.isEmpty() ? file : file + " (" + place + ")";
  }

  public ColumnTable with(String newPlace, List<String> moreNotes) {
    List<String> all = new ArrayList<>(notes);
    all.addAll(moreNotes);
    return new ColumnTable(file, newPlace, title, columns, lines, blankLines, above, all, from1904);
  }

  /** Returns a table that has only the rows with the given indexes. */
  public ColumnTable select(int[] rows) {
    return new ColumnTable(
        file,
        place,
        title,
        columns.stream().map(column -> column.select(rows)).toList(),
        IntStream.of(rows).map(row -> lines[row]).toArray(),
        blankLines,
        above,
        notes,
        from1904);
  }

  /** Returns a column's numbers, or throws an error that says why it has none. */
  public Column.Numbers numbers(Column column) {
    if (column instanceof Column.Numbers numbers) {
      return numbers;
    }
    if (column instanceof Column.Faulty faulty && !faulty.dates()) {
      throw faulty.fault();
    }
    throw InvalidInputException.of(
        "%s: %s is not a finite number. Choose another column, or name a code for missing"
            + " values using %s.",
        column.heading().at(lines[0]),
        column instanceof Column.Labels labels
            ? Heading.quote(labels.words().get(labels.codes()[0]))
            : "a date or time",
        option("na"));
  }
}
