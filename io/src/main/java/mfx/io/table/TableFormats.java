package mfx.io.table;

import java.io.IOException;
import java.io.InputStreamReader;
import mfx.api.InvalidInputException;
import mfx.io.array.NpyFile;
import mfx.io.container.Source;

/** Opens a table in any format. */
public final class TableFormats {
  private TableFormats() {}

  /** Recognises the format by content, not by name. */
  public static Table open(Source source, Hints hints) {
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
