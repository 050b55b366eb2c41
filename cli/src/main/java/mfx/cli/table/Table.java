package mfx.cli.table;

import java.io.IOException;
import java.io.InputStreamReader;
import java.util.List;
import mfx.api.InvalidInputException;
import mfx.cli.array.NpyFile;
import mfx.cli.io.Source;
import org.jspecify.annotations.Nullable;

/** A table whose columns are known, and whose rows can be loaded once. */
public interface Table {
  List<Column> columns();

  /** Reads the rows of some columns, with the table's dates if it has any and they are wanted. */
  Loaded load(List<Column> wanted, boolean dates);

  /**
   * Returns words for where in the file the table is, such as its sheet; empty if there is only one
   * place.
   */
  default String place() {
    return "";
  }

  /**
   * Rows in the order of the file.
   *
   * @param values one array for each column; NaN marks a missing value
   * @param times microseconds since 1970, or null
   */
  record Loaded(
      List<Column> columns,
      List<double[]> values,
      int[] lines,
      long @Nullable [] times,
      @Nullable Column dateColumn) {}

  /** Recognises the format by content, not by name. */
  static Table open(Source source, Hints hints) {
    if (NpyFile.matches(source)) {
      return new ArrayTable(source);
    }
    if (source.startsWith("\u00d0\u00cf\u0011\u00e0")) {
      throw new InvalidInputException(
          source.name()
              + " is an old or encrypted Excel file. Save it as .xlsx or CSV, without a password.");
    }
    try {
      if (source.startsWith("PK\3\4")) {
        SheetRows rows = new SheetRows(source, hints.sheet());
        return new RowTable(
            source.name(),
            rows,
            '\t',
            hints,
            rows.sheetName.isEmpty() ? "" : "sheet " + rows.sheetName);
      }
      Encoding text = Encoding.of(source, hints.encoding());
      char delimiter =
          hints.delimiter() != null
              ? hints.delimiter()
              : Delimiter.of(source.name(), text.head(), hints);
      return new RowTable(
          source.name(),
          new TextRows(
              source.name(),
              new InputStreamReader(source.stream(), text.charset()),
              delimiter,
              text.head()),
          delimiter,
          hints,
          "");
    } catch (IOException | RuntimeException e) {
      throw Source.unreadable(source.name(), e);
    }
  }
}
