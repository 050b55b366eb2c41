package mfx.report.document;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import mfx.text.Words;

/**
 * A small table, for a terminal or a page.
 *
 * @param textColumns how many columns at the left hold words, not numbers
 * @param note what the headings mean
 */
public record Grid(List<String> headings, List<List<String>> rows, int textColumns, String note) {
  public Grid(int textColumns, String note, List<String> headings) {
    this(headings, new ArrayList<>(), textColumns, note);
  }

  public void print(Writer out) throws IOException {
    List<List<String>> lines = new ArrayList<>(List.of(headings));
    lines.addAll(rows);
    int[] widths = new int[headings.size()];
    for (List<String> line : lines) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], line.get(i).length());
      }
    }
    out.write('\n');
    for (List<String> line : lines) {
      StringBuilder text = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        String padding = " ".repeat(widths[i] - line.get(i).length());
        text.append(i < textColumns ? line.get(i) + padding : padding + line.get(i)).append("  ");
      }
      out.write(Words.printable(text.toString().stripTrailing()) + "\n");
    }
    out.write(note.isEmpty() ? "" : "\n" + note + "\n");
  }
}
