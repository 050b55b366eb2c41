package mfx.report.page;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import mfx.api.InvalidInputException;
import mfx.report.document.Sheet;
import mfx.text.Words;

/**
 * Writes tables as the sheets of an .xlsx file. Text is stored as text, so a spreadsheet never runs
 * it.
 */
public final class Workbook {
  private static final int MOST_ROWS = (1 << 20) - 1;
  private static final int MOST_CHARACTERS = 32_767;

  private Workbook() {}

  public static void write(List<Sheet> sheets, OutputStream out) throws IOException {
    org.dhatim.fastexcel.Workbook book = new org.dhatim.fastexcel.Workbook(out, "mfx", null);
    for (Sheet sheet : sheets) {
      if (sheet.rows() > MOST_ROWS) {
        throw new InvalidInputException(
            "The table has "
                + sheet.rows()
                + " rows, which is more than a sheet holds. Save it as .csv.");
      }
      org.dhatim.fastexcel.Worksheet page = book.newWorksheet(sheet.name());
      for (int column = 0; column < sheet.headings().size(); column++) {
        page.value(0, column, sheet.headings().get(column));
        page.style(0, column).bold().set();
        for (int row = 0; row < sheet.rows(); row++) {
          Object cell = sheet.columns().get(column).get(row);
          if (cell instanceof String text) {
            page.value(
                row + 1,
                column,
                Words.printable(text.substring(0, Math.min(text.length(), MOST_CHARACTERS))));
          } else if (cell instanceof Boolean truth) {
            page.value(row + 1, column, truth);
          } else if (cell instanceof Number number && Double.isFinite(number.doubleValue())) {
            page.value(row + 1, column, number);
          }
        }
      }
      page.freezePane(0, 1);
    }
    book.finish();
  }
}
