package mfx.report.figure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.geom.Path2D;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class TypefaceTest {
  private record Label(String name, String caption, String text) implements Figure {
    Label(String text) {
      this("label", "A label", text);
    }

    @Override
    public int height() {
      return 40;
    }

    @Override
    public void paint(Surface surface) {
      surface.text(text, 10, 30, Surface.Type.TEXT, 0, false);
    }

    @Override
    public Record data() {
      return this;
    }
  }

  private static byte[] drawn(String text, FigureFormat format) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    format.write(new Label(text), out);
    return out.toByteArray();
  }

  private static double width(String text) throws IOException {
    return new Typeface().outline(Surface.Run.of(text, Surface.Type.TEXT), new Path2D.Double());
  }

  @Test
  void aSystemFontDrawsChineseAndJoinsArabic() throws IOException {
    assumeTrue(
        System.getenv("CI") != null || Typeface.undrawable(new Label("上海سم")).isEmpty(),
        "needs a Chinese and an Arabic font");
    assertEquals("", Typeface.undrawable(new Label("上海سم")));
    for (FigureFormat format : new FigureFormat[] {FigureFormat.PNG, FigureFormat.PDF}) {
      assertFalse(Arrays.equals(drawn("上海", format), drawn("北京", format)), format.name());
    }
    // Letters that are joined have other forms, and so other widths, than they have alone.
    assertNotEquals(3 * width("س"), width("سسس"), 1);
  }

  @Test
  void charactersOfNoFontAreNamed() {
    assertEquals("", Typeface.undrawable(new Label("ρ ± é Ж")));
    // Unicode assigns no character to this plane.
    String unknown = Character.toString(0x50000);
    assertEquals(unknown, Typeface.undrawable(new Label("a" + unknown + unknown)));
  }
}
