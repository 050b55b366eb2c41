package mfx.io.cells;

import java.io.IOException;
import mfx.io.container.ByteSource;
import mfx.io.container.Zip;
import org.jspecify.annotations.Nullable;

/** Tells the formats of workbooks apart. */
public final class Workbooks {
  private Workbooks() {}

  /**
   * Returns the sheet of a name or number, or else the first that shows data; null if the file is
   * no workbook.
   */
  public static @Nullable SheetRows sheet(ByteSource source, @Nullable String wanted, int skip)
      throws IOException {
    Zip zip = source.archive();
    SheetRows.Book book =
        zip != null
            ? Xlsx.read(zip)
            : source.startsWith("\u00d0\u00cf\u0011\u00e0") ? Xls.read(source) : null;
    return book == null ? null : new SheetRows(source.name(), book, wanted, skip);
  }
}
