package mfx.report.document;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import mfx.text.Words;

/**
 * A small table, for a terminal or a page.
 *
 * @param textColumns how many columns at the left hold words, not numbers
 * @param note what the headings mean
 */
public record Grid(List<String> headings, List<List<String>> rows, int textColumns, String note) {

  /**
   * Prints the table within the width of a terminal. The columns that do not fit are printed below
   * the others, and the first column is repeated beside them.
   */
  public void print(Writer out) throws IOException {
    List<List<String>> lines = new ArrayList<>(List.of(headings));
    lines.addAll(rows);
    int[] widths =
        IntStream.range(0, headings.size())
            .map(i -> lines.stream().mapToInt(line -> line.get(i).length()).max().orElse(0))
            .toArray();
    for (int from = 1, to = 1; from < widths.length; from = to) {
      for (int used = widths[0];
          to < widths.length && (to == from || used + 2 + widths[to] <= Words.LINE);
          to++) {
        used += 2 + widths[to];
      }
      out.write('\n');
      for (List<String> line : lines) {
        StringJoiner text = new StringJoiner("  ");
        for (int i = 0; i < to; i = Math.max(i + 1, from)) {
          String padding = " ".repeat(widths[i] - line.get(i).length());
          text.add(i < textColumns ? line.get(i) + padding : padding + line.get(i));
        }
        out.write(Words.wrapped(text.toString().stripTrailing(), 4));
      }
    }
    out.write(note.isEmpty() ? "" : "\n" + Words.wrapped(note, 0));
  }
}
