package mfx.report.figure;

import static java.util.Objects.requireNonNull;

import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;

/**
 * Liberation Sans, which has the measures of Arial and Helvetica. It comes with PDFBox, so no font
 * of the system is needed. An instance is for one thread.
 */
final class Typeface {
  final TrueTypeFont font;
  private final double unitsPerEm;

  Typeface() throws IOException {
    try (InputStream in =
        requireNonNull(
            PDDocument.class.getResourceAsStream(
                "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf"))) {
      font = new TTFParser().parse(new RandomAccessReadBuffer(in));
    }
    unitsPerEm = font.getUnitsPerEm();
  }

  /** Returns text with a question mark for each character that the font lacks. */
  String drawable(String text) throws IOException {
    StringBuilder known = new StringBuilder();
    for (int character : text.codePoints().toArray()) {
      known.appendCodePoint(
          font.getUnicodeCmapLookup().getGlyphId(character) == 0 ? '?' : character);
    }
    return known.toString();
  }

  /**
   * Adds the outlines of some text to a path, from the origin rightwards, and returns its width.
   */
  double outline(List<Surface.Run> runs, Path2D path) throws IOException {
    double x = 0;
    for (Surface.Run run : runs) {
      double scale = run.size() / unitsPerEm;
      for (int character : drawable(run.text()).codePoints().toArray()) {
        int glyph = font.getUnicodeCmapLookup().getGlyphId(character);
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

  /** Returns where text of a width goes, as {@link Surface#text} places it. */
  static AffineTransform place(double x, double y, double width, double anchor, boolean upright) {
    AffineTransform place = AffineTransform.getTranslateInstance(x, y);
    place.quadrantRotate(upright ? -1 : 0);
    place.translate(-anchor * width, 0);
    return place;
  }
}
