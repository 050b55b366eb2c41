package mfx.report.output;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import mfx.report.Table;
import mfx.text.Words;
import org.dhatim.fastexcel.Worksheet;

/**
 * Writes tables as the sheets of an .xlsx file. Text is stored as text, so a spreadsheet never runs
 * it. A table with more rows than a sheet holds goes on in further sheets.
 */
final class Workbook {
  private static final int MOST_ROWS = (1 << 20) - 1;
  private static final int MOST_CHARACTERS = 32_767;

  /** The library holds this many rows in memory before they are written. */
  private static final int BUFFERED_ROWS = 4096;

  private Workbook() {}

  static void write(List<Table> tables, OutputStream out) throws IOException {
    org.dhatim.fastexcel.Workbook book = new org.dhatim.fastexcel.Workbook(out, "mfx", null);
    for (Table table : tables) {
      for (int from = 0; from < table.rows(); from += MOST_ROWS) {
        String name = table.name() + (from == 0 ? "" : " " + (from / MOST_ROWS + 1));
        write(table, from, Math.min(table.rows(), from + MOST_ROWS), book.newWorksheet(name));
      }
    }
    book.finish();
  }

  private static void write(Table table, int from, int to, Worksheet page) throws IOException {
    page.freezePane(0, 1);
    for (int column = 0; column < table.headings().size(); column++) {
      page.value(0, column, Words.printable(table.headings().get(column)));
      page.style(0, column).bold().set();
    }
    for (int row = 1; row <= to - from; row++) {
      for (int column = 0; column < table.headings().size(); column++) {
        Object cell = table.columns().get(column).get(from + row - 1);
        if (cell instanceof String text) {
          page.value(
              row,
              column,
              Words.printable(text.substring(0, Math.min(text.length(), MOST_CHARACTERS))));
        } else if (cell instanceof Boolean truth) {
          page.value(row, column, truth);
        } else if (cell instanceof Number number && Double.isFinite(number.doubleValue())) {
          page.value(row, column, number);
        }
      }
      if (row % BUFFERED_ROWS == 0) {
        page.flush();
      }
    }
    page.finish();
  }
}
