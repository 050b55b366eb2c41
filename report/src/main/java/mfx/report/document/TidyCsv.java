package mfx.report.document;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.Flushable;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import mfx.api.Message;
import mfx.study.Figures;
import mfx.study.Quantity;
import mfx.text.Numbers;
import mfx.text.Words;
import org.jspecify.annotations.Nullable;

/** Writes CSV with one number a row. A missing number is an empty cell. */
public final class TidyCsv implements Flushable {
  public static final double NONE = Double.NaN;

  /** The quantities that are the value at q = 2 of a curve by order. */
  private static final Set<Quantity> BY_ORDER =
      EnumSet.of(
          Quantity.H, Quantity.R_SQUARED, Quantity.H_LOW, Quantity.H_HIGH, Quantity.ASYMMETRY);

  private final CsvWriter csv;
  private List<String> keys = List.of();
  private List<String> outer = List.of();
  private boolean severalFits;

  /** Spells the advice in a message. */
  public final Function<Message, String> wording;

  public TidyCsv(Writer out, Function<Message, String> wording) {
    this.wording = wording;
    csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
  }

  @Override
  public void flush() throws IOException {
    csv.flush();
  }

  public static String number(double value) {
    return Double.isFinite(value) ? Numbers.exact(value) : "";
  }

  /** Writes cells as they are, for a table of another form. */
  public void line(List<String> cells) {
    csv.writeRecord(cells);
  }

  /**
   * Writes the header: the given key columns, and then quantity, q, scale and value. With {@code
   * severalFits}, a column for the fit range comes first.
   */
  public void header(boolean severalFits, String... names) {
    this.severalFits = severalFits;
    line(
        Stream.of(
                severalFits ? List.of("fit") : List.<String>of(),
                List.of(names),
                List.of("quantity", "q", "scale", "value"))
            .flatMap(List::stream)
            .toList());
  }

  /** Sets the fit range, and the outer key cells such as the period, for the rows that follow. */
  public void within(String fit, String... cells) {
    outer = Stream.concat(severalFits ? Stream.of(fit) : Stream.empty(), Stream.of(cells)).toList();
  }

  /** Sets the remaining key cells, such as the method, for the rows that follow. */
  public void keys(String... cells) {
    keys = Stream.concat(outer.stream(), Stream.of(cells)).map(Words::cell).toList();
  }

  public void row(String quantity, double q, double scale, double value) {
    List<String> cells = new ArrayList<>(keys);
    Collections.addAll(cells, Words.cell(quantity), number(q), number(scale), number(value));
    line(cells);
  }

  /** Writes a row for each figure, unless it is already among the rows by order, at q = 2. */
  public void figures(Figures figures, double[] q) {
    boolean hasTwo = Arrays.binarySearch(q, 2) >= 0;
    figures
        .toMap()
        .forEach(
            (quantity, value) -> {
              if (!hasTwo || !BY_ORDER.contains(quantity)) {
                row(
                    quantity.csvName(),
                    BY_ORDER.contains(quantity)
                            || quantity == Quantity.H_ERROR
                            || quantity == Quantity.H_NULL
                        ? 2
                        : NONE,
                    NONE,
                    value);
              }
            });
  }

  public void single(String quantity, double value) {
    row(quantity, NONE, NONE, value);
  }

  public void byOrder(String quantity, double[] q, double[] values) {
    for (int k = 0; k < values.length; k++) {
      row(quantity, q[k], NONE, values[k]);
    }
  }

  public void byScale(String quantity, double q, double[] scales, double[] values) {
    for (int i = 0; i < values.length; i++) {
      row(quantity, q, scales[i], values[i]);
    }
  }

  public void rho(double[] q, double[] scales, double @Nullable [][] rho) {
    for (int k = 0; rho != null && k < q.length; k++) {
      if (q[k] > 0) {
        byScale("rho", q[k], scales, rho[k]);
      }
    }
  }
}
