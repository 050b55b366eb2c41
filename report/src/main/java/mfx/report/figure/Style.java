package mfx.report.figure;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The look that all figures share. */
public final class Style {
  public static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 17);
  public static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 15);
  public static final Font SMALL = new Font(Font.SANS_SERIF, Font.PLAIN, 14);
  public static final Color GREY = new Color(0x555555);

  private static final List<String> METHODS =
      List.of("dma:theta=0", "dma:theta=0.5", "dma:theta=1", "dfa:order=1");
  private static final List<String> NAMES = List.of("backward", "centred", "forward", "DFA-1");

  /** Okabe and Ito's palette, which stays distinct under colour blindness. */
  private static final int[] COLOURS = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000
  };

  private Style() {}

  public static String name(String method) {
    return METHODS.contains(method) ? NAMES.get(METHODS.indexOf(method)) : method;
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

  public static Color colour(int slot) {
    return new Color(COLOURS[slot]);
  }

  /**
   * Draws under a transform. The SVG library does not undo one when a copy of the canvas is
   * disposed of, so it is undone by hand.
   */
  public static void transformed(Graphics2D canvas, AffineTransform change, Runnable drawing) {
    AffineTransform before = canvas.getTransform();
    canvas.transform(change);
    drawing.run();
    canvas.setClip(null);
    canvas.setTransform(before);
  }

  public static void centred(
      Graphics2D canvas, Font font, String text, double middle, int baseline) {
    canvas.setFont(font);
    canvas.drawString(
        text, (int) Math.round(middle - canvas.getFontMetrics().stringWidth(text) / 2.0), baseline);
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
    return name(method).toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9.]+", "-");
  }
}
