package mfx.io.cells;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import mfx.api.InvalidInputException;
import mfx.io.container.Zip;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** The rows of a sheet of an .xlsx workbook, as the text that a clean CSV would have. */
public final class SheetRows implements Rows {
  private final boolean from1904;
  private final Row row = new Row();
  private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
  private final Map<String, Boolean> dateFormats = new HashMap<>();
  public final String sheetName;

  public SheetRows(String file, Zip zip, @Nullable String wanted) throws IOException {
    Workbook packed = new Workbook(zip);
    from1904 = packed.from1904;
    List<Sheet> sheets =
        new ReadableWorkbook(
                new ByteArrayInputStream(packed.bytes), new ReadingOptions(packed.hasStyles, true))
            .getSheets()
            .toList();
    Sheet sheet =
        sheets.stream()
            .filter(
                candidate ->
                    wanted == null
                        ? isShown(candidate) && holdsData(candidate)
                        : candidate.getName().equalsIgnoreCase(wanted))
            .findFirst()
            .or(
                () ->
                    sheets.stream()
                        .filter(
                            candidate ->
                                wanted == null
                                    ? isShown(candidate)
                                    : Integer.toString(candidate.getIndex() + 1).equals(wanted))
                        .findFirst())
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        String.format(
                            "%s has no sheet '%s'. Its sheets are %s.",
                            file, wanted, sheets.stream().map(Sheet::getName).toList())));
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
                          .anyMatch(
                              cell ->
                                  cell != null
                                      && (cell.getValue() instanceof BigDecimal
                                          || cell.getText().matches("[-+]?\\d[\\d.,]*"))))
              .count()
          >= 10;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean isShown(Sheet sheet) {
    return sheet.getVisibility() == org.dhatim.fastexcel.reader.SheetVisibility.VISIBLE;
  }

  /** Returns whether the workbook counts its serial days from 1904. */
  public boolean countsFrom1904() {
    return from1904;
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
      double days = cell.asNumber().doubleValue();
      LocalDateTime time =
          LocalDateTime.of(1899, 12, 30, 0, 0)
              .plusDays(from1904 ? 1462 : days < 60 ? 1 : 0)
              .plus(Math.round(days * 86_400_000), ChronoUnit.MILLIS);
      return days >= 0 && days < 1 ? time.toLocalTime().toString() : time.toString();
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
        // The built-in formats of Chinese, Japanese, Korean and Thai.
        || (id >= 27 && id <= 36)
        || (id >= 50 && id <= 58)
        || (id >= 71 && id <= 81)
        || dateFormats.computeIfAbsent(
            format,
            key ->
                key.replaceAll("\"[^\"]*\"|\\[[^]]*]|\\\\.", "")
                    .matches(
                        "(?iu)[^#?]*([dmyh\u0434\u043c\u0433\u5e74\u6708\u65e5\ub144\u0e1b]|tt|jj)[^#?]*"));
  }
}
