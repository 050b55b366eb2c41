package mfx.cli.output;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import mfx.cli.document.Document;
import mfx.cli.document.Matrix;
import mfx.cli.document.Rolling;
import mfx.cli.document.Study;

/** Writes documents for a terminal. */
public final class TextOutput {
  private TextOutput() {}

  public static void write(Document document, Writer out) throws IOException {
    for (String line : describe(document)) {
      out.write(printable(line) + "\n");
    }
    for (Grid grid : Summaries.of(document)) {
      grid.print(out);
    }
  }

  /** Names from a file must not steer the terminal. */
  public static String printable(String text) {
    StringBuilder safe = new StringBuilder(text);
    for (int i = 0; i < safe.length(); i++) {
      if (Character.isISOControl(safe.charAt(i)) && safe.charAt(i) != '\n') {
        safe.setCharAt(i, '?');
      }
    }
    return safe.toString();
  }

  /** Returns the lines that state the columns, the span, the rows and the settings. */
  public static List<String> describe(Document document) {
    if (document instanceof Study study) {
      Study.Entry first = study.results().get(0);
      return describe(
          study.input(),
          study.run(),
          study.kind().equals("field"),
          first.backend() + " (" + first.device() + ")");
    }
    if (document instanceof Matrix matrix) {
      return describe(matrix.input(), matrix.run(), false, matrix.results().get(0).backend());
    }
    if (document instanceof Rolling rolling) {
      return describe(rolling.input(), rolling.run(), false, rolling.results().get(0).backend());
    }
    return List.of("Jiang & Zhou, Phys. Rev. E 84, 016106 (2011), rerun");
  }

  private static List<String> describe(
      Document.Input input, Document.Invocation run, boolean field, String backend) {
    List<String> lines = new ArrayList<>();
    List<Document.Origin> series = input.series();
    if (series.size() <= 2) {
      for (int i = 0; i < series.size(); i++) {
        lines.add((i == 0 ? "x: " : "y: ") + series.get(i).label());
      }
    } else {
      lines.add(
          series.size()
              + " columns of "
              + series.get(0).file()
              + ": "
              + series.stream()
                  .limit(12)
                  .map(Document.Origin::column)
                  .collect(Collectors.joining(", "))
              + (series.size() > 12 ? ", ..." : ""));
    }
    String extent =
        field
            ? Arrays.stream(input.shape())
                    .mapToObj(Integer::toString)
                    .collect(Collectors.joining(" x "))
                + " cells"
            : input.rows()
                + " rows"
                + (input.from() == null ? "" : " from " + input.from() + " to " + input.to())
                + ", "
                + input.length()
                + " points";
    lines.add(
        extent
            + "; transform "
            + input.transform()
            + ", mean "
            + run.mean()
            + (series.size() > 1 ? ", cross " + run.cross() : "")
            + "; backend "
            + backend);
    return lines;
  }
}
