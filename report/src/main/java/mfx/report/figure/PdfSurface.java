package mfx.report.figure;

import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Type;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;
import org.apache.pdfbox.pdmodel.graphics.state.PDExtendedGraphicsState;

/** Draws on one page of a PDF, as vectors and as text in an embedded font. */
final class PdfSurface implements Surface {
  private interface Step {
    void run() throws IOException;
  }

  /** How far, in pixels, the segments of a letter's outline may stray from its curves. */
  private static final double FLATNESS = 0.01;

  private final PDDocument document;
  private final PDPageContentStream page;
  private final Typeface typeface = new Typeface();
  private final PDType0Font font;

  private PdfSurface(PDDocument document, PDPageContentStream page) throws IOException {
    this.document = document;
    this.page = page;
    font = PDType0Font.load(document, typeface.font, true);
  }

  static void write(Figure figure, OutputStream out) throws IOException {
    float scale = (float) Figure.POINTS / Figure.WIDTH;
    try (PDDocument document = new PDDocument()) {
      document.getDocumentInformation().setCreator("mfx figure");
      // Without this, the file's identifier would come from the clock.
      document.setDocumentId((long) figure.caption().hashCode());
      document.addPage(new PDPage(new PDRectangle(Figure.POINTS, scale * figure.height())));
      try (PDPageContentStream page = new PDPageContentStream(document, document.getPage(0))) {
        page.transform(
            new org.apache.pdfbox.util.Matrix(scale, 0, 0, -scale, 0, scale * figure.height()));
        page.setLineJoinStyle(1);
        figure.paint(new PdfSurface(document, page));
      }
      document.save(out, org.apache.pdfbox.pdfwriter.compress.CompressParameters.NO_COMPRESSION);
    }
  }

  /** Runs a drawing step, and then restores the graphics state, such as the colours. */
  private void draw(Step step) {
    try {
      page.saveGraphicsState();
      step.run();
      page.restoreGraphicsState();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void path(int count, IntToDoubleFunction x, IntToDoubleFunction y) throws IOException {
    page.moveTo((float) x.applyAsDouble(0), (float) y.applyAsDouble(0));
    for (int i = 1; i < count; i++) {
      page.lineTo((float) x.applyAsDouble(i), (float) y.applyAsDouble(i));
    }
  }

  @Override
  public void line(double[] x, double[] y, int colour, Stroke stroke) {
    draw(
        () -> {
          page.setStrokingColor(
              (colour >> 16) / 255f, (colour >> 8 & 255) / 255f, (colour & 255) / 255f);
          page.setLineWidth((float) stroke.width());
          page.setLineDashPattern(stroke.pattern(), 0);
          path(x.length, i -> x[i], i -> y[i]);
          page.stroke();
        });
  }

  @Override
  public void fill(List<double[]> polygons, int colour, int opacity) {
    draw(
        () -> {
          PDExtendedGraphicsState state = new PDExtendedGraphicsState();
          state.setNonStrokingAlphaConstant(opacity / 255f);
          page.setGraphicsStateParameters(state);
          page.setNonStrokingColor(
              (colour >> 16) / 255f, (colour >> 8 & 255) / 255f, (colour & 255) / 255f);
          for (double[] polygon : polygons) {
            path(polygon.length / 2, i -> polygon[2 * i], i -> polygon[2 * i + 1]);
          }
          page.fill();
        });
  }

  @Override
  public void text(String text, double x, double y, Type type, double anchor, boolean upright) {
    draw(
        () -> {
          List<Run> runs = Run.of(text, type);
          Path2D outline = new Path2D.Double();
          AffineTransform place =
              Typeface.place(x, y, typeface.outline(runs, outline), anchor, upright);
          if (!typeface.covers(text)) {
            // A font of the system is not embedded, since its licence may forbid that.
            fillOutline(outline.getPathIterator(place, FLATNESS));
            return;
          }
          place.scale(1, -1);
          page.beginText();
          page.setTextMatrix(new org.apache.pdfbox.util.Matrix(place));
          for (Run run : runs) {
            page.setFont(font, (float) run.size());
            page.setTextRise((float) -run.drop());
            page.showText(run.text());
          }
          page.endText();
        });
  }

  /** Fills a shape whose curves have been flattened to straight segments. */
  private void fillOutline(PathIterator segments) throws IOException {
    float[] point = new float[6];
    for (; !segments.isDone(); segments.next()) {
      switch (segments.currentSegment(point)) {
        case PathIterator.SEG_MOVETO -> page.moveTo(point[0], point[1]);
        case PathIterator.SEG_LINETO -> page.lineTo(point[0], point[1]);
        default -> page.closePath();
      }
    }
    page.fill();
  }

  @Override
  public void image(BufferedImage image, int x, int y, int width, int height) {
    draw(
        () ->
            page.drawImage(
                LosslessFactory.createFromImage(document, image),
                new org.apache.pdfbox.util.Matrix(width, 0, 0, -height, x, y + height)));
  }
}
