package mfx.io.series;

import static mfx.api.Advice.option;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import mfx.api.Message;
import mfx.io.cells.Cell;
import mfx.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Finds the numbers that stand for "missing". A usual code counts only where it stands apart from
 * the data.
 */
public final class MissingCodes {
  /**
   * The codes that are not runs of nines: the limits of integers and floats, and the fill values of
   * NetCDF, data loggers, well logs, Surfer and climate models.
   */
  private static final double[] OTHERS = {
    999.25,
    888.8,
    8888,
    7777,
    6999,
    7999,
    32_767,
    32_768,
    65_535,
    2_147_483_647,
    9.99e8,
    1e10,
    1e20,
    1e30,
    1e32,
    1e33,
    1e34,
    1e35,
    1e36,
    1e37,
    1e38,
    9.96921e36,
    1.70141e38,
    3.4e38,
    Float.MAX_VALUE,
    Double.MAX_VALUE
  };

  /** The absolute values of all the codes, in ascending order. */
  private static final double[] CODES = codes();

  private MissingCodes() {}

  private static double[] codes() {
    double[] codes = Arrays.copyOf(OTHERS, OTHERS.length + 8 * 5);
    for (int i = 0; i < 8 * 5; i++) {
      codes[OTHERS.length + i] = Math.pow(10, 1 + i / 5) - Math.pow(10, -(i % 5));
    }
    Arrays.sort(codes);
    return codes;
  }

  /**
   * Returns whether a value equals a code, allowing for rounding to single precision. The largest
   * doubles round to infinity there.
   */
  private static boolean same(double value, double code) {
    return value == code
        || (Double.isInfinite(value) && value == (float) code)
        || (Double.isFinite(code)
            && Math.abs(value - code) <= 1e-6 * Math.abs(code)
            && (Math.abs(code) > 1e19
                || (float) code == value
                || ((float) code == (float) value && code % 1 != 0)));
  }

  /** Returns whether a value is one of the usual codes. */
  static boolean isCode(double value) {
    double size = Math.abs(value);
    if (!(value <= -9 || value >= 99)) {
      return false;
    }
    int at = Arrays.binarySearch(CODES, size);
    return at >= 0
        || (-at - 1 < CODES.length && same(size, CODES[-at - 1]))
        || (at < -1 && same(size, CODES[-at - 2]));
  }

  /** Makes one value NaN wherever it occurs, and returns how often that was. */
  public static int erase(double[] values, double code) {
    int count = 0;
    for (int i = 0; i < values.length; i++) {
      if (same(values[i], code)) {
        values[i] = Double.NaN;
        count++;
      }
    }
    return count;
  }

  /**
   * Makes the codes NaN, in place.
   *
   * @param given the user's codes, which replace all guesses
   * @param saturates whether a large value may be a sensor's limit, as in an image
   */
  public static void apply(
      double[] values,
      String name,
      @Nullable List<String> given,
      boolean saturates,
      ReadingLog log) {
    if (given != null) {
      for (String code : given) {
        Cell cell = Cell.of(code);
        if (cell.type() == Cell.Content.NUMBER) {
          erase(values, cell.value());
        }
      }
      return;
    }
    Extremes ends = Extremes.of(values);
    if (mayOccur(ends)) {
      judge(values, ends.stray(), name, saturates, log);
    }
  }

  /**
   * Returns whether an extreme could be a code. Any number could be one if it recurs far from all
   * the others.
   */
  static boolean mayOccur(Extremes ends) {
    return ends.min() == -1
        || isCode(ends.min())
        || isCode(ends.max())
        || !Double.isNaN(ends.stray());
  }

  private static void judge(
      double[] values, double odd, String name, boolean saturates, ReadingLog log) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    Map<Double, Integer> codes = new TreeMap<>();
    for (double value : values) {
      if (value == -1 || value == odd || isCode(value)) {
        codes.merge(value, 1, Integer::sum);
      } else if (!Double.isNaN(value)) {
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
    }
    for (Map.Entry<Double, Integer> entry :
        low < high ? codes.entrySet() : Set.<Map.Entry<Double, Integer>>of()) {
      double code = entry.getKey();
      double gap = Math.max(low - code, code - high);
      boolean wrongSign = code < 0 && low >= 0;
      // The codes -1, -9 and 99 are also ordinary values, so they only get a warning. So does a
      // stray number that is no usual code.
      boolean weak =
          !isCode(code) || code == -9 || code == 99 || (saturates && code > 0 && code < 1e19);
      String text =
          Math.abs(code) < 1e15
              ? new BigDecimal(Float.toString((float) code)).stripTrailingZeros().toPlainString()
              : Float.isInfinite((float) code)
                  ? Double.toString(code)
                  : Float.toString((float) code);
      String found =
          String.format(
              "%s has %s of the value %s, while the rest lie from %s to %s. ",
              name, entry.getValue(), text, Numbers.rounded(low), Numbers.rounded(high));
      if (!weak && (gap > high - low || (wrongSign && code <= -99))) {
        erase(values, code);
        log.warn(
            "missing-code",
            Message.format(
                "%sThey were taken as missing. If they are data, use %s.",
                found, option("na", "none", "")));
      } else if (code == -1
          ? wrongSign && high > 2
          : wrongSign || gap > (entry.getValue() > 1 ? 0.1 : 0.5) * (high - low)) {
        log.warn(
            "missing-code",
            Message.format(
                "%sThey were taken as data. If they mean \"missing\", use %s; if not, %s.",
                found, option("na", text), option("na", "none", "")));
      }
    }
  }
}
