package mfx.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Jars in a --plugins folder, sound and broken. */
class PluginFolderTest {
  @TempDir Path folder;

  /** Builds NAME.jar, which registers the class p.NAME and holds it if there is a body. */
  private void jar(String name, String body, UnaryOperator<byte[]> damage) throws IOException {
    try (ZipOutputStream jar =
        new ZipOutputStream(Files.newOutputStream(folder.resolve(name + ".jar")))) {
      jar.putNextEntry(new ZipEntry("META-INF/services/mfx.spi.Detrender"));
      jar.write(("p." + name).getBytes(StandardCharsets.UTF_8));
      if (!body.isEmpty()) {
        Path source =
            Files.writeString(
                folder.resolve(name + ".java"),
                "package p; import mfx.spi.*; public class "
                    + name
                    + " implements Detrender { public String name() { return \""
                    + name.toLowerCase(Locale.ROOT)
                    + "\"; } "
                    + body
                    + " }");
        assertEquals(
            0,
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-d", folder.toString(), source.toString()));
        jar.putNextEntry(new ZipEntry("p/" + name + ".class"));
        jar.write(damage.apply(Files.readAllBytes(folder.resolve("p/" + name + ".class"))));
      }
    }
  }

  @Test
  void eachFailureIsNamedWithItsJarAndTheRestWork() throws IOException {
    String average =
        "public Trend trend(int s, Arguments a) { return MovingFilter.average(s - 1, 0); }";
    jar("Sound", average, bytes -> bytes);
    jar("Absent", "", bytes -> bytes);
    jar("Future", average, bytes -> ByteBuffer.wrap(bytes).put(7, (byte) 120).array());
    jar(
        "Grumpy",
        "public Grumpy() { throw new IllegalStateException(\"no\"); } " + average,
        bytes -> bytes);
    jar(
        "Nan",
        "public Trend trend(int s, Arguments a) { return PlainTrend.of(0, z -> { z[3] = Double.NaN;"
            + " return z; }); }",
        bytes -> bytes);
    jar("Wma", average, bytes -> bytes);
    Files.writeString(folder.resolve("Torn.jar"), "PK");
    String listing = Run.of("plugins", "--plugins", folder).out();
    Stream.of(
            "[Sound.jar]",
            "p.Absent in Absent.jar",
            "p.Future in Future.jar",
            "p.Grumpy in Grumpy.jar",
            "Torn.jar failed",
            "Two plugins are named 'wma'")
        .forEach(words -> assertTrue(listing.contains(words), listing));
    byte[] data = Run.of("generate", "fgn", "--length", 500).bytes();
    Run sound =
        Run.feeding(
            data,
            "analyze",
            "-",
            "--plugins",
            folder,
            "--method",
            "sound",
            "--method",
            "backward",
            "--format",
            "json");
    assertEquals(sound.json().at("/results/1/xx"), sound.json().at("/results/0/xx"));
    Run nan = Run.feeding(data, "analyze", "-", "--plugins", folder, "--method", "nan");
    assertTrue(nan.code() == 1 && nan.err().contains("'nan' in Nan.jar returned NaN"), nan.err());
  }
}
