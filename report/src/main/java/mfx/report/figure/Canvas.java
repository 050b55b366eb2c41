package mfx.report.figure;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import javax.imageio.ImageIO;

/** Renders figures as SVG and PNG, with no display. */
public final class Canvas {
  /** 2160 pixels across: 300 to the inch at a page's full width. */
  private static final int PNG_SCALE = 4;

  private Canvas() {}

  private static void paint(Figure figure, Graphics2D canvas) {
    canvas.setColor(Color.WHITE);
    canvas.fillRect(0, 0, Figure.WIDTH, Figure.HEIGHT);
    canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    canvas.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    figure.paint(canvas);
  }

  public static void png(Figure figure, OutputStream out) throws IOException {
    BufferedImage image =
        new BufferedImage(
            PNG_SCALE * Figure.WIDTH, PNG_SCALE * Figure.HEIGHT, BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = image.createGraphics();
    canvas.scale(PNG_SCALE, PNG_SCALE);
    paint(figure, canvas);
    ImageIO.write(image, "png", new javax.imageio.stream.MemoryCacheImageOutputStream(out));
  }

  /** Returns an svg element, fit for a page or a file. */
  public static String svg(Figure figure) throws IOException {
    VectorGraphics2D canvas = new VectorGraphics2D();
    paint(figure, canvas);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new SVGProcessor()
        .getDocument(canvas.getCommands(), new PageSize(Figure.WIDTH, Figure.HEIGHT))
        .writeTo(bytes);
    return SvgPacker.pack(bytes.toByteArray(), figure.caption());
  }
}
