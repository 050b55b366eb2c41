package mfx.io.table;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mfx.api.InvalidInputException;
import mfx.io.cells.Cell;
import mfx.io.cells.Row;
import mfx.io.layout.Heading;

/** Collects one column's words, each once. */
final class LabelColumn implements ColumnReader {
  /** A column with this many different words is free text. Further words are not stored. */
  private static final int MOST = 1 << 17;

  private final Heading heading;
  private final Map<String, Integer> known = new LinkedHashMap<>();
  private int[] codes = new int[256];
  private int count;

  LabelColumn(Heading heading) {
    this.heading = heading;
  }

  @Override
  public void add(Row row) {
    if (count == codes.length) {
      codes = Arrays.copyOf(codes, 2 * count);
    }
    String word = known.size() < MOST ? row.text(heading.index()) : "...";
    Integer code = known.putIfAbsent(word, known.size());
    codes[count++] = code == null ? known.size() - 1 : code;
  }

  @Override
  public Column finish(int[] lines) {
    return known.size() >= MOST
        ? new Column.Faulty(
            heading,
            new InvalidInputException(
                String.format(
                    "%s: the column holds over %s different texts, so it gives neither numbers nor"
                        + " series. Choose another.",
                    heading.at(lines[0]), MOST)),
            Cell.Content.TEXT)
        : new Column.Labels(heading, Arrays.copyOf(codes, count), List.copyOf(known.keySet()));
  }
}
