package mfx.report.figure;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The look that all figures share. */
public final class Style {
  public static final int GREY = 0x555555;
  public static final int BLACK = 0;

  private static final List<String> METHODS =
      List.of("dma:theta=0", "dma:theta=0.5", "dma:theta=1", "dfa:order=1");
  private static final List<String> FILE_NAMES = List.of("backward", "centred", "forward", "dfa-1");

  /** Okabe and Ito's palette, which stays distinct under colour blindness. */
  private static final int[] COLOURS = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000
  };

  private Style() {}

  /** Returns about how wide small text is, erring on the wide side. */
  static int width(String text) {
    return text.codePoints()
        .map(
            c ->
                c > 0x2E80
                    ? 14
                    : "il.,()[] -".indexOf(c) >= 0
                        ? 5
                        : Character.isUpperCase(c) || c == 'm' ? 11 : 8)
        .sum();
  }

  static double[] rectangle(double left, double top, double right, double bottom) {
    return new double[] {left, top, right, top, right, bottom, left, bottom};
  }

  /**
   * Returns a method's place in the palette: the paper's four keep theirs in every report, and
   * others take what is free.
   */
  public static int slot(String method, List<String> all) {
    if (METHODS.contains(method)) {
      return METHODS.indexOf(method);
    }
    List<Integer> free =
        Stream.of(4, 5, 6, 0, 1, 2, 3)
            .filter(slot -> slot >= METHODS.size() || !all.contains(METHODS.get(slot)))
            .toList();
    return free.get(
        all.stream().filter(other -> !METHODS.contains(other)).toList().indexOf(method)
            % free.size());
  }

  public static int colour(int slot) {
    return COLOURS[slot];
  }

  /** Returns text cut to a length, without the control characters that XML cannot hold. */
  public static String label(String text, int most) {
    String plain = text.replaceAll("[\\p{Cc}\\x{FFFE}\\x{FFFF}]", " ");
    return plain.codePointCount(0, plain.length()) <= most
        ? plain
        : plain.substring(0, plain.offsetByCodePoints(0, most - 1)) + "\u2026";
  }

  /** Returns a few digits, in powers of ten if it is very large or small. */
  public static String tick(double value) {
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(11)).stripTrailingZeros();
    if (value == 0 || (Math.abs(value) > 9e-4 && Math.abs(value) < 9e6)) {
      return rounded.toPlainString();
    }
    int exponent = rounded.precision() - rounded.scale() - 1;
    return rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  public static String fileName(String method) {
    return (METHODS.contains(method) ? FILE_NAMES.get(METHODS.indexOf(method)) : method)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^a-z0-9.]+", "-");
  }
}
