package mfx.report.figure;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import mfx.text.MethodNames;

/**
 * The colours, dashes and markers that all figures share. Each curve has a number, its slot, which
 * chooses among them. Slot 0 is drawn most strongly.
 */
public final class Style {
  /** The slot, in grey, of a curve that is drawn only for comparison. */
  public static final int NEUTRAL = -1;

  static final int GREY = 0x555555;

  private static final Map<String, String> FILE_NAMES =
      Map.of(
          "dma:theta=0",
          "backward",
          "dma:theta=0.5",
          "centred",
          "dma:theta=1",
          "forward",
          "dfa:order=1",
          "dfa-1");

  /** Colours that stay distinct under colour blindness, the darkest first. */
  private static final int[] COLOURS = {
    0x003F7F, 0xD55E00, 0x009E73, 0xAA4499, 0xC98A00, 0x3D9FD6, 0x000000
  };

  private static final double[][] DASHES = {
    {}, {8, 4}, {2, 3}, {10, 3, 2, 3}, {4, 6}, {14, 4}, {8, 3, 2, 3, 2, 3}
  };

  private Style() {}

  static int colour(int slot) {
    return slot == NEUTRAL ? GREY : COLOURS[slot % COLOURS.length];
  }

  static Surface.Stroke stroke(int slot) {
    return new Surface.Stroke(slot == 0 ? 3 : 1.8, DASHES[slot % DASHES.length]);
  }

  /** Returns things that each belong to a method, with those of the headline method first. */
  public static <T> List<T> headlineFirst(List<T> things, Function<T, String> method) {
    String headline =
        method.apply(things.get(MethodNames.headline(things.stream().map(method).toList())));
    return things.stream()
        .sorted(Comparator.comparing(thing -> !method.apply(thing).equals(headline)))
        .toList();
  }

  /** Estimates the width in pixels of text in the small size. It errs on the wide side. */
  static int width(String text) {
    return text.codePoints()
        .map(
            c ->
                c > 0x2E80
                    ? 16
                    : "ilftr.,()[] -".indexOf(c) >= 0
                        ? 5
                        : Character.isUpperCase(c) || c == 'm' || c == 'w' || c == '%' ? 12 : 9)
        .sum();
  }

  static double[] rectangle(double left, double top, double right, double bottom) {
    return new double[] {left, top, right, top, right, bottom, left, bottom};
  }

  /**
   * Shortens text to a width in the small size, and drops the control characters that XML cannot
   * hold. It cuts out the middle, since names often differ at their ends.
   */
  static String label(String text, int width) {
    int[] points = text.replaceAll("[\\p{Cc}\\x{FFFE}\\x{FFFF}]", " ").codePoints().toArray();
    String cut = new String(points, 0, points.length);
    for (int kept = Math.min(points.length - 1, width / 5); width(cut) > width; kept--) {
      cut =
          new String(points, 0, kept - kept / 2)
              + "\u2026"
              + new String(points, points.length - kept / 2, kept / 2);
    }
    return cut;
  }

  /**
   * Returns the label of a tick, in scientific notation if the value is very large or very small.
   */
  static String tick(double value) {
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(11)).stripTrailingZeros();
    if (value == 0 || (Math.abs(value) > 9e-4 && Math.abs(value) < 9e6)) {
      return rounded.toPlainString();
    }
    int exponent = rounded.precision() - rounded.scale() - 1;
    return rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  public static String fileName(String method) {
    return FILE_NAMES
        .getOrDefault(method, method)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^a-z0-9.]+", "-");
  }
}
