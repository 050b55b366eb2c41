package mfx.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import mfx.io.cells.Encoding;
import mfx.io.cells.Row;
import mfx.io.cells.Rows;
import mfx.io.cells.TextRows;
import mfx.io.cells.Workbooks;
import mfx.io.container.ByteSource;
import mfx.io.container.Failures;

/** A small table of words, from text or a workbook. */
public final class WordTable {
  private WordTable() {}

  /** Returns the rows that have two cells or more, without the comments. */
  public static List<List<String>> read(ByteSource source) {
    try {
      Rows sheet = Workbooks.sheet(source, null, 0);
      Rows rows = sheet != null ? sheet : text(source);
      List<List<String>> table = new ArrayList<>();
      for (Row row; (row = rows.next()) != null; ) {
        if (row.width > 1 && !row.comment) {
          table.add(IntStream.range(0, row.width).mapToObj(row::text).toList());
        }
      }
      return table;
    } catch (IOException | RuntimeException e) {
      throw Failures.unreadable(source.name(), e);
    }
  }

  /** The delimiter is the mark that most lines have. */
  private static Rows text(ByteSource source) throws IOException {
    Encoding text = Encoding.of(source, null, 0);
    char delimiter = TextRows.BLANKS;
    long most = text.head().lines().filter(line -> !line.isBlank()).count() / 2;
    for (char mark : "\t;,|".toCharArray()) {
      long lines = text.head().lines().filter(line -> line.indexOf(mark) >= 0).count();
      delimiter = lines > most ? mark : delimiter;
      most = Math.max(most, lines);
    }
    return new TextRows(source.name(), text.reader(), delimiter, text.head());
  }
}
