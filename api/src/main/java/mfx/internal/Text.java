package mfx.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.StringJoiner;

/** Numbers in messages, the same in every locale. */
public final class Text {
  private Text() {}

  /** Returns three significant digits; whole numbers stay whole. */
  public static String number(double value) {
    if (!Double.isFinite(value) || value == (long) value) {
      return exact(value);
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(3)).stripTrailingZeros();
    return Math.abs(value) > 1e-5 && Math.abs(value) < 1e9
        ? rounded.toPlainString()
        : rounded.toString();
  }

  public static String exact(double value) {
    return value == (long) value ? Long.toString((long) value) : Double.toString(value);
  }

  public static String shape(int[] sides) {
    StringJoiner text = new StringJoiner("x");
    for (int side : sides) {
      text.add(Integer.toString(side));
    }
    return text.toString();
  }
}
