package mfx.io.cells;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import mfx.io.container.Zip;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** The sheets of an .xlsx workbook. */
final class Xlsx {
  private static final String STYLES =
      "application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml";

  private final boolean from1904;
  private final Map<Integer, Boolean> dateFormats = new HashMap<>();

  private Xlsx(boolean from1904) {
    this.from1904 = from1904;
  }

  /**
   * Opens a workbook. Its archive is first rewritten, within the limits on size, to replace the
   * forms that the specification allows but the library does not read.
   */
  static SheetRows.Book read(Zip zip) throws IOException {
    boolean styles = false;
    boolean mac = false;
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(plain)) {
      out.setLevel(1);
      for (String name : zip.names()) {
        String xml = new String(zip.read(name), ISO_8859_1);
        styles |= name.equals("[Content_Types].xml") && xml.contains(STYLES);
        mac |=
            name.endsWith("workbook.xml")
                && Pattern.compile("date1904=[\"'](1|true)").matcher(xml).find();
        out.putNextEntry(new ZipEntry(name));
        // An ISO date cell becomes the text that it holds.
        out.write(
            xml.replace(" t=\"d\"", " t=\"str\"")
                .replace(" t='d'", " t='str'")
                .getBytes(ISO_8859_1));
      }
    }
    Xlsx book = new Xlsx(mac);
    ReadingOptions options =
        new ReadingOptions(
            styles && zip.names().stream().anyMatch(name -> name.endsWith("styles.xml")), true);
    return new SheetRows.Book(
        new ReadableWorkbook(new ByteArrayInputStream(plain.toByteArray()), options)
            .getSheets()
            .map(
                sheet ->
                    new SheetRows.Tab(
                        sheet.getName(),
                        sheet.getVisibility() == SheetVisibility.VISIBLE,
                        () -> book.rows(sheet)))
            .toList(),
        mac);
  }

  @SuppressWarnings("StreamResourceLeak") // The stream is over bytes in memory.
  private Rows rows(Sheet sheet) {
    try {
      Iterator<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream().iterator();
      Row row = new Row();
      return () -> {
        if (!rows.hasNext()) {
          return null;
        }
        org.dhatim.fastexcel.reader.Row cells = rows.next();
        row.clear(cells.getRowNum());
        for (int i = 0; i < cells.getCellCount(); i++) {
          row.add(cells.getOptionalCell(i).map(this::text).orElse(""));
        }
        return row;
      };
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String text(Cell cell) {
    if (cell.getValue() instanceof BigDecimal) {
      return SheetRows.number(
          cell.getRawValue(),
          dateFormats.computeIfAbsent(
              Objects.requireNonNullElse(cell.getDataFormatId(), 0),
              id -> SheetRows.isDate(id, cell.getDataFormatString())),
          from1904);
    }
    // A formula that was never calculated has no value, and must not pass for a missing one.
    return cell.getType() == CellType.FORMULA && cell.getRawValue() == null
        ? "=" + cell.getFormula()
        : cell.getType() == CellType.ERROR
            ? Objects.requireNonNullElse(cell.getRawValue(), "#ERROR")
            : cell.getText();
  }
}
