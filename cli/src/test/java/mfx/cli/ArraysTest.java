package mfx.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.Field;
import mfx.api.Plugins;
import mfx.api.Scales;
import mfx.io.FieldReader;
import mfx.io.Input;
import mfx.spi.FieldExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Arrays and images are read at full precision, and damaged ones are refused. */
class ArraysTest {
  @TempDir Path folder;

  private static Data open(byte[] bytes) {
    return FieldReader.defaults().read(List.of(Input.of(new ByteArrayInputStream(bytes), "array")));
  }

  static byte[] npy(String type, boolean fortran, String shape, byte[] data) {
    String header =
        "{'descr': '"
            + type
            + "', 'fortran_order': "
            + (fortran ? "True" : "False")
            + ", 'shape': ("
            + shape
            + "), }\n";
    return ByteBuffer.allocate(10 + header.length() + data.length)
        .put(
            ("\u0093NUMPY\1\0" + (char) header.length() + "\0" + header)
                .getBytes(StandardCharsets.ISO_8859_1))
        .put(data)
        .array();
  }

  @ParameterizedTest
  @CsvSource({
    ">f8,c004000000000000,-2.5",
    "<f8,00000000000004c0,-2.5",
    ">f4,3dcccccd,0.10000000149011612",
    "<f2,00c1,-2.5",
    ">f2,0001,5.9604644775390625E-8",
    "<i8,feffffffffffffff,-2",
    ">u8,8000000000000000,9223372036854775808",
    ">i4,fffffffe,-2",
    "<u4,feffffff,4294967294",
    "<i2,feff,-2",
    ">u2,fffe,65534",
    "|i1,fe,-2",
    "|u1,fe,254",
    "|b1,01,1"
  })
  void everyNumberType(String type, String hex, double value) {
    assertArrayEquals(
        new double[] {value},
        open(npy(type, false, "1,", HexFormat.of().parseHex(hex))).values().get(0));
  }

  @Test
  void fortranOrder() {
    Data array =
        open(npy("|u1", true, "2, 3, 2", new byte[] {0, 6, 2, 8, 4, 10, 1, 7, 3, 9, 5, 11}));
    assertArrayEquals(new int[] {2, 3, 2}, array.shape());
    assertArrayEquals(IntStream.range(0, 12).asDoubleStream().toArray(), array.values().get(0));
  }

  static byte[] image(String format, int type, int bands, int pages, double[] samples)
      throws IOException {
    ComponentColorModel model =
        new ComponentColorModel(
            ColorSpace.getInstance(bands == 1 ? ColorSpace.CS_GRAY : ColorSpace.CS_sRGB),
            false,
            false,
            Transparency.OPAQUE,
            type);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    // The JDK's own writers, so that the TIFF reader is not checked against itself.
    List<ImageWriter> writers = new ArrayList<>();
    ImageIO.getImageWritersByFormatName(format).forEachRemaining(writers::add);
    ImageWriter writer =
        writers.stream()
            .filter(found -> found.getClass().getName().startsWith("com.sun"))
            .findFirst()
            .orElseThrow();
    try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(out);
      for (int page = 0; page < pages; page++) {
        BufferedImage image =
            new BufferedImage(model, model.createCompatibleWritableRaster(50, 40), false, null);
        image
            .getRaster()
            .setPixels(
                0,
                0,
                50,
                40,
                Arrays.copyOfRange(samples, 2000 * bands * page, 2000 * bands * (page + 1)));
        if (page == 0) {
          writer.write(image);
        } else {
          writer.writeInsert(page, new IIOImage(image, null, null), null);
        }
      }
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @CsvSource({"png,0,1,255", "png,1,1,65535", "tiff,1,1,65535", "tiff,1,3,65535", "tiff,4,2,0"})
  void imagesKeepEveryBit(String format, int type, int pages, int largest) throws IOException {
    double[] samples =
        new Random(1)
            .doubles(2000L * pages)
            .map(value -> largest == 0 ? (float) (1e6 * (value - 0.5)) : Math.rint(value * largest))
            .toArray();
    byte[] file = image(format, type, 1, pages, samples);
    assertArrayEquals(
        pages == 1 ? new int[] {40, 50} : new int[] {pages, 40, 50}, open(file).shape());
    assertArrayEquals(samples, open(file).values().get(0));
    for (int length : new int[] {20, file.length / 3, 2 * file.length / 3, file.length - 40}) {
      Outcome.feeding(Arrays.copyOf(file, length), "field", "-").assertRefused("standard input");
    }
  }

  @Test
  void aColourImageAsksForAChannelAndTwoAreAPair() throws IOException {
    double[] samples = new Random(2).ints(6000, 0, 65_536).asDoubleStream().toArray();
    byte[] file = image("png", DataBuffer.TYPE_USHORT, 3, 1, samples);
    Outcome.feeding(file, "field", "-").assertRefused("red, green, blue", "--x");
    IntFunction<Field> channel =
        band ->
            Field.of(
                IntStream.range(0, 2000).mapToDouble(i -> samples[3 * i + band]).toArray(), 40, 50);
    FieldExtension extension = Plugins.installed().fieldExtension();
    double[] expected =
        Analysis.defaults()
            .withScales(Scales.of(4, 8))
            .analyze(
                extension.differences(channel.apply(2)), extension.differences(channel.apply(0)))
            .methods()
            .get(0)
            .xy()
            .h();
    assertArrayEquals(
        expected,
        Outcome.numbers(
            Outcome.feeding(
                    file,
                    "field",
                    "-",
                    "--x",
                    "BLUE",
                    "--y",
                    "1",
                    "--transform",
                    "diff",
                    "--scales",
                    "4,8",
                    "--format",
                    "json")
                .json()
                .at("/results/0/xy/h")));
  }

  @Test
  void aGridMayHaveLabels() {
    assertArrayEquals(
        new double[] {1, 2, 2, 4, 3, 8, 4, 16},
        open("1,2\n2,4\n3,8\n4,16.0\n".replace(',', ';').getBytes(StandardCharsets.UTF_8))
            .values()
            .get(0));
    assertArrayEquals(
        new double[] {1.5, 2, 3, 4},
        open(",0,1\n0,1.5,2\n1,3,4\n".getBytes(StandardCharsets.UTF_8)).values().get(0));
  }

  @Test
  void badArraysAreNamed() throws IOException {
    Path plane =
        Files.write(folder.resolve("plane.npy"), npy("|u1", false, "40, 50", new byte[2000]));
    Outcome.of(
            "field",
            plane,
            Files.write(folder.resolve("other.npy"), npy("|u1", false, "50, 40", new byte[2000])))
        .assertRefused("[40, 50]", "[50, 40]");
    Outcome.of("field", Files.write(plane, npy("<f8", false, "4000, 5000", new byte[80])))
        .assertRefused("truncated");
    Outcome.feeding(npy("<f8", false, "4000, 5000", new byte[80]), "field", "-")
        .assertRefused("truncated");
    Outcome.of(
            "field", Files.write(plane, npy("<f8", false, "4000000000, 5000000000", new byte[80])))
        .assertRefused("header", "MiB");
    Outcome.of("field", Files.write(plane, npy("<c16", false, "1, 1", new byte[16])))
        .assertRefused("<c16");
    Outcome.of(
            "field",
            Files.write(
                plane,
                npy(
                    ">f4",
                    false,
                    "2, 2",
                    HexFormat.of().parseHex("00000000000000007fc0000000000000"))))
        .assertRefused("plane.npy", "[1, 0]", "NaN");
    Outcome.feeding("1;2\n3;\n5;6\n7;8\n".getBytes(StandardCharsets.UTF_8), "field", "-")
        .assertRefused("line 2, column 2");
  }
}
