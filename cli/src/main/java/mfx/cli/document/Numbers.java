package mfx.cli.document;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Numbers as text, the same in every locale, and without the start-up cost of a formatter. */
public final class Numbers {
  private Numbers() {}

  /** Returns every digit, and no point for a whole number. */
  public static String exact(double value) {
    return value == (long) value && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }

  /** Returns so many decimals, or a dash for a missing number. */
  public static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString()
        : "-";
  }

  /** Returns a range of scales. */
  public static String range(double[] bounds) {
    return exact(Math.rint(10 * bounds[0]) / 10)
        + "-"
        + exact(Math.rint(10 * bounds[bounds.length - 1]) / 10);
  }
}
