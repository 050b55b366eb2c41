package mfx.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Numbers as text, without the start-up cost of a formatter. */
public final class Numbers {
  private Numbers() {}

  /** Returns every digit, and no point for a whole number. */
  public static String exact(double value) {
    return value == (long) value && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }

  /** Returns three significant digits; whole numbers stay whole. */
  public static String rounded(double value) {
    if (!Double.isFinite(value) || value == (long) value) {
      return exact(value);
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(3)).stripTrailingZeros();
    return Math.abs(value) > 1e-5 && Math.abs(value) < 1e9
        ? rounded.toPlainString()
        : rounded.toString();
  }

  /** Returns so many decimals, or a dash for a missing number. */
  public static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString()
        : "-";
  }

  /** Returns a range of scales, from the first to the last. */
  public static String range(double... bounds) {
    return exact(Math.rint(10 * bounds[0]) / 10)
        + "-"
        + exact(Math.rint(10 * bounds[bounds.length - 1]) / 10);
  }

  public static String shape(int[] sides) {
    return Arrays.stream(sides).mapToObj(Integer::toString).collect(Collectors.joining("x"));
  }
}
