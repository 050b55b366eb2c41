package mfx.report.document;

import java.util.List;
import mfx.study.Quantity;

/** The headings of quantities in the tables that show several series, or that shorten one. */
public final class Headings {
  /** Every quantity, in the order of its columns. */
  public static final List<Quantity> ALL = List.of(Quantity.values());

  private Headings() {}

  /** Returns a heading with a subscript after its first word, as in "h_xx error". */
  public static String of(Quantity quantity, String subscript) {
    String heading = quantity.heading();
    int space = heading.startsWith("delta") ? -1 : heading.indexOf(' ');
    return quantity == Quantity.RHO
        ? heading
        : space < 0
            ? heading + subscript
            : heading.substring(0, space) + subscript + heading.substring(space);
  }

  /**
   * Returns the heading in the tables of subjects and of windows, which call the error of h
   * "error".
   */
  public static String inRows(Quantity quantity) {
    return quantity == Quantity.H_ERROR ? "error" : quantity.heading();
  }
}
