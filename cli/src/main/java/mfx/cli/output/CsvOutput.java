package mfx.cli.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import mfx.api.Crossover;
import mfx.cli.document.Document;
import mfx.cli.document.Matrix;
import mfx.cli.document.Numbers;
import mfx.cli.document.Reproduction;
import mfx.cli.document.Rolling;
import mfx.cli.document.Study;
import mfx.simulation.Band;
import org.jspecify.annotations.Nullable;

/** Writes documents as tidy CSV: one number a row. A missing number is an empty cell. */
public final class CsvOutput {
  private static final double NONE = Double.NaN;

  private final CsvWriter csv;
  private List<String> keys = List.of();

  private CsvOutput(Writer out) {
    csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
  }

  public static void write(Document document, Writer out) throws IOException {
    CsvOutput output = new CsvOutput(out);
    if (document instanceof Study study) {
      output.study(study);
    } else if (document instanceof Matrix matrix) {
      output.matrix(matrix);
    } else if (document instanceof Rolling rolling) {
      output.rolling(rolling);
    } else {
      output.csv.writeRecord(
          "experiment", "quantity", "method", "claim", "theory", "ours", "error", "verdict");
      for (Reproduction.Finding row : ((Reproduction) document).findings()) {
        output.csv.writeRecord(
            row.experiment(),
            row.quantity(),
            row.method(),
            text(row.claim()),
            number(row.theory()),
            number(row.ours()),
            number(row.error()),
            row.verdict());
      }
    }
    output.csv.flush();
  }

  /** A spreadsheet would run text that starts like a formula; an apostrophe keeps it text. */
  private static String text(String cell) {
    return !cell.isEmpty() && "=+-@\t\r".indexOf(cell.charAt(0)) >= 0 ? "'" + cell : cell;
  }

  private static String number(double value) {
    return Double.isFinite(value) ? Numbers.exact(value) : "";
  }

  private void header(String... names) {
    csv.writeRecord(
        Stream.concat(Stream.of(names), Stream.of("quantity", "q", "scale", "value")).toList());
  }

  private void keys(String... cells) {
    keys = Stream.of(cells).map(CsvOutput::text).toList();
  }

  private void row(String quantity, double q, double scale, double value) {
    List<String> cells = new ArrayList<>(keys);
    Collections.addAll(cells, quantity, number(q), number(scale), number(value));
    csv.writeRecord(cells);
  }

  private void byOrder(String quantity, double[] q, double[] values) {
    for (int k = 0; k < values.length; k++) {
      row(quantity, q[k], NONE, values[k]);
    }
  }

  private void byScale(String quantity, double q, double[] scales, double[] values) {
    for (int i = 0; i < values.length; i++) {
      row(quantity, q, scales[i], values[i]);
    }
  }

  private void rho(double[] q, double[] scales, double @Nullable [][] rho) {
    for (int k = 0; rho != null && k < q.length; k++) {
      if (q[k] > 0) {
        byScale("rho", q[k], scales, rho[k]);
      }
    }
  }

  private void fit(double[] fit) {
    row("fit_min", NONE, NONE, fit[0]);
    row("fit_max", NONE, NONE, fit[1]);
  }

  private void study(Study study) {
    header("method", "pair");
    for (Study.Entry entry : study.results()) {
      spectrum(entry, "xx", entry.xx());
      spectrum(entry, "yy", entry.yy());
      spectrum(entry, "xy", entry.xy());
      rho(entry.q(), entry.scales(), entry.rho());
      fit(entry.fit());
      for (Crossover bend : entry.crossovers()) {
        row("crossover_h_below", 2, bend.scale(), bend.below());
        row("crossover_h_above", 2, bend.scale(), bend.above());
      }
      for (Study.NullTest test : entry.tests()) {
        for (int k = 0; k < test.h().size(); k++) {
          band(test.surrogate() + "_h", entry.q()[k], NONE, test.h().get(k));
        }
        band(test.surrogate() + "_width", NONE, NONE, test.width());
        for (int i = 0; i < test.rho().size(); i++) {
          band(test.surrogate() + "_rho", 2, entry.scales()[i], test.rho().get(i));
        }
        if (study.isPair()) {
          band(test.surrogate() + "_mean_rho", 2, NONE, test.meanRho());
        }
      }
    }
  }

  private void band(String name, double q, double scale, Band band) {
    row(name + "_low", q, scale, band.low());
    row(name + "_median", q, scale, band.median());
    row(name + "_high", q, scale, band.high());
    row(name + "_p", q, scale, band.p());
  }

  private void spectrum(Study.Entry entry, String pair, Study.@Nullable Spectrum spectrum) {
    if (spectrum == null) {
      return;
    }
    keys(entry.method(), pair);
    double[] q = entry.q();
    for (int k = 0; k < q.length; k++) {
      byScale("F", q[k], entry.scales(), spectrum.F()[k]);
    }
    byOrder("h", q, spectrum.h());
    byOrder("r2", q, spectrum.r2());
    byOrder("fit_error", q, spectrum.fitError());
    byOrder("tau", q, spectrum.tau());
    byOrder("alpha", q, spectrum.alpha());
    byOrder("f_alpha", q, spectrum.f());
    row("width", NONE, NONE, spectrum.width());
  }

  private void matrix(Matrix matrix) {
    header("method", "x", "y");
    for (Matrix.Entry entry : matrix.results()) {
      for (Matrix.Pair pair : entry.pairs()) {
        keys(entry.method(), pair.x(), pair.y());
        byOrder("h", entry.q(), pair.h());
        rho(entry.q(), entry.scales(), pair.rho());
        byScale(
            "partial",
            2,
            entry.scales(),
            Objects.requireNonNullElse(pair.partial(), new double[0]));
      }
    }
  }

  private void rolling(Rolling rolling) {
    header("method", "start", "end", "from", "to");
    for (Rolling.Entry entry : rolling.results()) {
      for (Rolling.Position window : entry.windows()) {
        keys(
            entry.method(),
            Integer.toString(window.start()),
            Integer.toString(window.end()),
            Objects.toString(window.from(), ""),
            Objects.toString(window.to(), ""));
        byOrder("h", entry.q(), window.h());
        row("width", NONE, NONE, window.width());
        rho(entry.q(), entry.scales(), window.rho());
      }
    }
  }
}
