package mfx.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
    String listing = Outcome.of("plugins", "--plugins", folder).out();
    Stream.of(
            "[Sound.jar]",
            "p.Absent in Absent.jar",
            "p.Future in Future.jar",
            "p.Grumpy in Grumpy.jar",
            "Torn.jar failed",
            "Two plugins are named 'wma'")
        .forEach(words -> assertTrue(listing.contains(words), listing));
    byte[] data = Outcome.of("generate", "fgn", "--length", 500).bytes();
    Outcome sound =
        Outcome.feeding(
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
    for (String key : List.of("F", "h", "alpha")) {
      assertEquals(
          sound.json().requiredAt("/results/1/xx/" + key), sound.json().at("/results/0/xx/" + key));
    }
    Outcome nan = Outcome.feeding(data, "analyze", "-", "--plugins", folder, "--method", "nan");
    assertTrue(nan.code() == 1 && nan.err().contains("'nan' in Nan.jar returned NaN"), nan.err());
  }

  /**
   * Packs a library whose one class tells a number, under the name of a class that mfx's own
   * libraries have too.
   */
  private static void library(Path jar, Path classes, int number) throws IOException {
    Path source =
        Files.writeString(
            Files.createDirectories(classes).resolve("Precision.java"),
            "package org.apache.commons.math3.util; public class Precision { public static int"
                + " past() { return "
                + number
                + "; } }");
    pack(source, classes, jar, "org/apache/commons/math3/util/Precision.class", "");
  }

  private static void pack(Path source, Path classes, Path jar, String entry, String provider)
      throws IOException {
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                null,
                "-proc:none",
                "-d",
                classes.toString(),
                "-cp",
                classes + File.pathSeparator + System.getProperty("java.class.path"),
                source.toString()));
    Files.createDirectories(jar.getParent());
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new ZipEntry(entry));
      out.write(Files.readAllBytes(classes.resolve(entry)));
      out.putNextEntry(new ZipEntry("META-INF/services/mfx.spi.Detrender"));
      out.write(provider.getBytes(UTF_8));
    }
  }

  @Test
  void eachFolderGetsItsOwnVersionOfALibrary() throws IOException {
    for (int past = 0; past < 2; past++) {
      Path classes = folder.resolve("classes" + past);
      library(folder.resolve("v" + past + "/lib/library.jar"), classes, past);
      Path source =
          Files.writeString(
              classes.resolve("Side.java"),
              "import mfx.spi.*; public class Side implements Detrender { public String name() {"
                  + " return \"side"
                  + past
                  + "\"; } public Trend trend(int s, Arguments a) { if"
                  + " (Thread.currentThread().getContextClassLoader() !="
                  + " getClass().getClassLoader()) throw new IllegalStateException(); int past ="
                  + " org.apache.commons.math3.util.Precision.past() * (s - 1); return"
                  + " MovingFilter.average(past, s - 1 - past); } }");
      pack(source, classes, folder.resolve("v" + past + "/side.jar"), "Side.class", "Side");
    }
    JsonNode results =
        Outcome.feeding(
                Outcome.of("generate", "fgn", "--length", 500).bytes(),
                "analyze",
                "-",
                "--plugins",
                folder.resolve("v0"),
                "--plugins",
                folder.resolve("v1"),
                "--method",
                "side0",
                "--method",
                "forward",
                "--method",
                "side1",
                "--method",
                "backward",
                "--format",
                "json")
            .json()
            .get("results");
    assertEquals(results.at("/1/xx/F"), results.at("/0/xx/F"));
    assertEquals(results.at("/3/xx/F"), results.at("/2/xx/F"));
  }
}
