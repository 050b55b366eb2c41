package mfx.io.cells;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.stream.IntStream;
import mfx.api.InvalidInputException;
import mfx.io.container.ByteSource;
import mfx.io.container.InputLimits;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.OldFileFormatException;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Sheet;

/** The sheets of an .xls workbook, of Excel 97 or later. */
final class Xls {
  /** The library holds a workbook in about so many times its size. */
  private static final int GROWTH = 12;

  private final boolean from1904;
  private final Map<Short, Boolean> dateStyles = new HashMap<>();

  private Xls(boolean from1904) {
    this.from1904 = from1904;
  }

  static SheetRows.Book read(ByteSource source) {
    byte[] bytes = source.bytes();
    InputLimits.checkMemory(source.name(), (double) GROWTH * bytes.length);
    try (HSSFWorkbook file = new HSSFWorkbook(new ByteArrayInputStream(bytes))) {
      Xls book = new Xls(file.getInternalWorkbook().isUsing1904DateWindowing());
      return new SheetRows.Book(
          IntStream.range(0, file.getNumberOfSheets())
              .mapToObj(
                  i ->
                      new SheetRows.Tab(
                          file.getSheetName(i),
                          !file.isSheetHidden(i) && !file.isSheetVeryHidden(i),
                          () -> book.rows(file.getSheetAt(i))))
              .toList(),
          book.from1904);
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      String fault =
          e instanceof EncryptedDocumentException
              ? "has a password"
              : e instanceof OldFileFormatException
                  ? "is from Excel 95 or older"
                  : "is damaged or truncated, or is an Office file other than a workbook";
      throw new InvalidInputException(
          source.name()
              + " "
              + fault
              + ". Open it in a spreadsheet, and save it as plain .xlsx or CSV.",
          e);
    }
  }

  private Rows rows(Sheet sheet) {
    Iterator<org.apache.poi.ss.usermodel.Row> rows = sheet.rowIterator();
    Row row = new Row();
    return () -> {
      if (!rows.hasNext()) {
        return null;
      }
      org.apache.poi.ss.usermodel.Row cells = rows.next();
      row.clear(cells.getRowNum() + 1);
      for (int i = 0; i < cells.getLastCellNum(); i++) {
        row.add(cells.getCell(i) == null ? "" : text(cells.getCell(i)));
      }
      return row;
    };
  }

  private String text(Cell cell) {
    return switch (cell.getCellType() == CellType.FORMULA
        ? cell.getCachedFormulaResultType()
        : cell.getCellType()) {
      case NUMERIC ->
          SheetRows.number(
              Double.toString(cell.getNumericCellValue()).replaceFirst("\\.0$", ""),
              dateStyles.computeIfAbsent(
                  cell.getCellStyle().getIndex(),
                  style ->
                      SheetRows.isDate(
                          cell.getCellStyle().getDataFormat(),
                          cell.getCellStyle().getDataFormatString())),
              from1904);
      case STRING -> cell.getStringCellValue();
      case BOOLEAN -> Boolean.toString(cell.getBooleanCellValue());
      case ERROR -> FormulaError.forInt(cell.getErrorCellValue()).getString();
      default -> "";
    };
  }
}
