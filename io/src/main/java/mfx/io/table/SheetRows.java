package mfx.io.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import mfx.api.InvalidInputException;
import mfx.io.container.Limits;
import mfx.io.container.Source;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** The rows of a sheet of an .xlsx workbook, as the text that a clean CSV would have. */
final class SheetRows implements Rows {
  private static final int MAX_BYTES = 1 << 30;

  private final String file;
  private final Row row = new Row();
  private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
  private final Map<String, Boolean> dateFormats = new HashMap<>();
  final String sheetName;

  SheetRows(Source source, @Nullable String wanted) throws IOException {
    file = source.name();
    byte[] bytes = source.stream().readNBytes(MAX_BYTES);
    checkExpansion(bytes);
    ReadableWorkbook workbook =
        new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true));
    List<Sheet> sheets = workbook.getSheets().toList();
    Sheet sheet =
        sheets.stream()
            .filter(
                candidate ->
                    wanted == null
                        ? holdsData(candidate)
                        : candidate.getName().equalsIgnoreCase(wanted))
            .findFirst()
            .or(
                () ->
                    sheets.stream()
                        .filter(
                            candidate ->
                                wanted == null
                                    || Integer.toString(candidate.getIndex() + 1).equals(wanted))
                        .findFirst())
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        file
                            + " has no sheet '"
                            + wanted
                            + "'. Its sheets are "
                            + sheets.stream().map(Sheet::getName).toList()
                            + "."));
    sheetName = sheets.size() > 1 ? sheet.getName() : "";
    rows = sheet.openStream().iterator();
  }

  /** Whether a sheet is more than a cover or a note. */
  private static boolean holdsData(Sheet sheet) {
    try (Stream<org.dhatim.fastexcel.reader.Row> all = sheet.openStream()) {
      return all.limit(200)
              .filter(
                  cells ->
                      cells.stream()
                          .anyMatch(cell -> cell != null && cell.getValue() instanceof BigDecimal))
              .count()
          >= 10;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The sizes that a zip declares can lie, so it is unpacked once just to count. */
  private void checkExpansion(byte[] bytes) throws IOException {
    boolean workbook = false;
    try (var zip = ZipFile.builder().setByteArray(bytes).get()) {
      byte[] buffer = new byte[1 << 16];
      long expanded = 0;
      for (var entry : Collections.list(zip.getEntries())) {
        workbook |= entry.getName().startsWith("xl/");
        try (InputStream in = zip.getInputStream(entry)) {
          for (int read; (read = in.read(buffer)) > 0; ) {
            expanded += read;
            Limits.checkSize(file, bytes.length, expanded);
          }
        }
      }
    }
    if (!workbook) {
      throw new InvalidInputException(
          file
              + " is a zip archive but not an .xlsx workbook. Unpack it, or save it as .xlsx or"
              + " CSV.");
    }
  }

  @Override
  public @Nullable Row next() {
    if (!rows.hasNext()) {
      return null;
    }
    org.dhatim.fastexcel.reader.Row cells = rows.next();
    row.clear(cells.getRowNum());
    for (int i = 0; i < cells.getCellCount(); i++) {
      row.add(cells.getOptionalCell(i).map(this::text).orElse(""));
    }
    row.comment = row.text(0).startsWith("# ");
    return row;
  }

  private String text(Cell cell) {
    if (!(cell.getValue() instanceof BigDecimal)) {
      // A formula that was never calculated has no value, and must not pass for a missing one.
      return cell.getType() == CellType.FORMULA && cell.getRawValue() == null
          ? "=" + cell.getFormula()
          : cell.getType() == CellType.ERROR
              ? Objects.requireNonNullElse(cell.getRawValue(), "#ERROR")
              : cell.getText();
    }
    if (isDate(cell)) {
      return cell.asNumber().doubleValue() < 1
          ? cell.asDate().toLocalTime().toString()
          : cell.asDate().toString();
    }
    // A fourth decimal shows that the point is not a thousands separator.
    String raw = cell.getRawValue();
    return raw.lastIndexOf('.') >= 0
            && raw.lastIndexOf('.') == raw.length() - 4
            && raw.indexOf('E') < 0
            && raw.indexOf('e') < 0
        ? raw + "0"
        : raw;
  }

  private boolean isDate(Cell cell) {
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
    return (id >= 14 && id <= 22)
        || (id >= 45 && id <= 47)
        || dateFormats.computeIfAbsent(
            format,
            key ->
                key.replaceAll("\"[^\"]*\"|\\[[^]]*]|\\\\.", "").matches("(?i)[^#?]*[dmyh][^#?]*"));
  }
}
