package mfx.report.figure;

import static java.util.Objects.requireNonNull;

import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;

/**
 * The font of PNG and PDF figures: Liberation Sans, which has the metrics of Arial and Helvetica.
 * It comes with PDFBox, and covers Latin, Greek and Cyrillic. Text in other scripts is drawn with
 * {@link SystemFonts}. An instance must be used by one thread only.
 */
public final class Typeface {
  final TrueTypeFont font;
  private final CmapLookup glyphs;
  private final double unitsPerEm;

  Typeface() throws IOException {
    try (InputStream in =
        requireNonNull(
            PDDocument.class.getResourceAsStream(
                "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf"))) {
      font = new TTFParser().parse(new RandomAccessReadBuffer(in));
    }
    glyphs = font.getUnicodeCmapLookup();
    unitsPerEm = font.getUnitsPerEm();
  }

  /**
   * Finds the characters that a figure cannot show in PNG or PDF.
   *
   * @param figure the figure whose text is checked
   * @return each character that no font of this computer has, once; usually none
   */
  public static String undrawable(Figure figure) {
    StringBuilder all = new StringBuilder();
    figure.paint(
        new Surface() {
          @Override
          public void text(
              String text, double x, double y, Type type, double anchor, boolean upright) {
            all.append(text);
          }

          @Override
          public void line(double[] x, double[] y, int colour, Stroke stroke) {}

          @Override
          public void fill(List<double[]> polygons, int colour, int opacity) {}

          @Override
          public void image(BufferedImage image, int x, int y, int width, int height) {}
        });
    try {
      Typeface builtIn = new Typeface();
      StringBuilder missing = new StringBuilder();
      all.codePoints()
          .distinct()
          .filter(one -> builtIn.lacks(one) && SystemFonts.fontWith(one) == null)
          .forEach(missing::appendCodePoint);
      return missing.toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private boolean lacks(int character) {
    return glyphs.getGlyphId(character) == 0;
  }

  /** Returns whether the built-in font has every character of a text. */
  boolean covers(String text) {
    return text.codePoints().noneMatch(this::lacks);
  }

  /**
   * Adds the outlines of some text to a path, from the origin rightwards, and returns its width.
   */
  double outline(List<Surface.Run> runs, Path2D path) throws IOException {
    double x = 0;
    for (Surface.Run run : runs) {
      TextLayout foreign = covers(run.text()) ? null : SystemFonts.layOut(run.text(), run.size());
      if (foreign != null) {
        path.append(foreign.getOutline(AffineTransform.getTranslateInstance(x, run.drop())), false);
        x += foreign.getAdvance();
        continue;
      }
      double scale = run.size() / unitsPerEm;
      for (int character : run.text().codePoints().toArray()) {
        int glyph = glyphs.getGlyphId(lacks(character) ? '?' : character);
        path.append(
            font.getGlyph()
                .getGlyph(glyph)
                .getPath()
                .getPathIterator(new AffineTransform(scale, 0, 0, -scale, x, run.drop())),
            false);
        x += scale * font.getAdvanceWidth(glyph);
      }
    }
    return x;
  }

  /** Returns the transform that puts text of the given width where {@link Surface#text} asks. */
  static AffineTransform place(double x, double y, double width, double anchor, boolean upright) {
    AffineTransform place = AffineTransform.getTranslateInstance(x, y);
    place.quadrantRotate(upright ? -1 : 0);
    place.translate(-anchor * width, 0);
    return place;
  }
}
