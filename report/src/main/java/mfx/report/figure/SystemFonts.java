package mfx.report.figure;

import java.awt.AWTError;
import java.awt.Font;
import java.awt.GraphicsEnvironment;
import java.awt.font.FontRenderContext;
import java.awt.font.TextAttribute;
import java.awt.font.TextLayout;
import java.text.AttributedString;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fonts of this computer, which draw the scripts that the built-in font lacks. Listing them is
 * slow, so this class is loaded only when a text needs one.
 */
final class SystemFonts {
  /** The fonts in the order of preference; none if the system's font libraries are missing. */
  private static final List<Font> FONTS = installed();

  private SystemFonts() {}

  private static List<Font> installed() {
    try {
      List<Font> fonts =
          new ArrayList<>(List.of(GraphicsEnvironment.getLocalGraphicsEnvironment().getAllFonts()));
      // The shortest name of a family is that of its regular style.
      fonts.sort(Comparator.comparingInt(font -> font.getFontName().length()));
      fonts.add(0, new Font(Font.SANS_SERIF, Font.PLAIN, 1));
      // Laying text out loads a further native library, which must fail here if it is missing.
      new TextLayout("\u0627", fonts.get(0), new FontRenderContext(null, true, true)).getAdvance();
      return List.copyOf(fonts);
    } catch (RuntimeException | LinkageError | InternalError | AWTError e) {
      return List.of();
    }
  }

  /** Returns the first font that has a character, or null if none does. */
  static @Nullable Font fontWith(int character) {
    return FONTS.stream().filter(font -> font.canDisplay(character)).findFirst().orElse(null);
  }

  /**
   * Lays out a line of text, with joined letters and from right to left where its script needs
   * that. Returns null if there are no fonts.
   */
  static @Nullable TextLayout layOut(String text, double size) {
    if (FONTS.isEmpty()) {
      return null;
    }
    AttributedString styled = new AttributedString(text);
    // A label starts at the left even if its first word is Arabic or Hebrew.
    styled.addAttribute(TextAttribute.RUN_DIRECTION, TextAttribute.RUN_DIRECTION_LTR);
    for (int at = 0, next; at < text.length(); at = next) {
      next = text.offsetByCodePoints(at, 1);
      Font font = fontWith(text.codePointAt(at));
      styled.addAttribute(
          TextAttribute.FONT,
          (font == null ? FONTS.get(0) : font).deriveFont((float) size),
          at,
          next);
    }
    return new TextLayout(styled.getIterator(), new FontRenderContext(null, true, true));
  }
}
