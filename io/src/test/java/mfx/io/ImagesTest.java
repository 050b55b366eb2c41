package mfx.io;

import static java.util.Objects.requireNonNull;
import static mfx.io.Samples.ROWS;
import static mfx.io.Samples.X;
import static mfx.io.Samples.assertRefused;
import static mfx.io.Samples.assertSeries;
import static mfx.io.Samples.codes;
import static mfx.io.Samples.input;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import mfx.api.Coordinate;
import mfx.api.Data;
import mfx.io.NamedArray.Axis;
import mfx.io.NamedArray.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which image of a file is taken, and how two maps are paired. */
class ImagesTest {
  private static final FieldReader FIELDS = FieldReader.defaults();
  private static final double[] LATS = IntStream.range(0, 12).asDoubleStream().toArray();
  private static final double[] LONS = IntStream.range(0, 20).mapToDouble(i -> 18.0 * i).toArray();

  private static Input map(double[] cells, Axis first, Axis second) {
    return Input.of(
        "map",
        List.of(
            new NamedArray(
                "z",
                Kind.VALUES,
                new int[] {first.values().length, second.values().length},
                cells,
                List.of(first, second))));
  }

  private static Axis axis(String name, double[] values, DoubleUnaryOperator change) {
    return Axis.of(name, Kind.VALUES, Arrays.stream(values).map(change).toArray());
  }

  private static int grey(int cell) {
    return 60 + cell % 40 * 2 + cell / 40;
  }

  private static BufferedImage picture(int type, int height) {
    BufferedImage image = new BufferedImage(40, height, type);
    for (int cell = 0; cell < 40 * height; cell++) {
      image
          .getRaster()
          .setPixel(cell % 40, cell / 40, new int[] {grey(cell), grey(cell), grey(cell)});
    }
    return image;
  }

  private static byte[] saved(String format, int type) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    assertTrue(ImageIO.write(picture(type, 32), format, bytes));
    return bytes.toByteArray();
  }

  @Test
  void mapsArePairedByTheirCoordinates() {
    Input first = map(X, axis("lat", LATS, v -> v), axis("lon", LONS, v -> v));
    // The second is transposed, runs from north to south, and starts at 180 degrees west.
    double[] turned =
        IntStream.range(0, ROWS)
            .mapToDouble(i -> X[(11 - i % 12) * 20 + (i / 12 + 10) % 20])
            .toArray();
    assertSeries(
        FIELDS.read(
            List.of(
                first,
                map(
                    turned,
                    axis("longitude", LONS, v -> v - 180),
                    axis("latitude", LATS, v -> 11 - v)))),
        X,
        X);
    assertRefused(
        () ->
            FIELDS.read(
                List.of(first, map(X, axis("lat", LATS, v -> v + 0.5), axis("lon", LONS, v -> v)))),
        "along lat",
        "0.5 to 11.5");
  }

  @Test
  void aMaskIsNotPreferredToTheImage() {
    Input file =
        Input.of(
            "scan",
            List.of(
                new NamedArray(
                    "inside",
                    Kind.VALUES,
                    new int[] {30, 30},
                    IntStream.range(0, 900).mapToDouble(i -> i % 2).toArray()),
                new NamedArray("image", Kind.VALUES, new int[] {12, 20}, X)));
    Data data = FIELDS.read(List.of(file));
    assertSeries(data, X);
    assertTrue(
        data.warnings().get(0).message().matches(".*image .12 × 20. was taken.*inside .30 × 30.*"));
    assertEquals(900, FIELDS.withX("inside").read(List.of(file)).length());
  }

  @Test
  void everySliceAlongAnAxisIsAField() {
    Input stack =
        Input.of("stack", List.of(new NamedArray("", Kind.VALUES, new int[] {8, 3, 10}, X)));
    assertEquals(1, FIELDS.readEach(stack).size());
    Reading last = FIELDS.withAlong("2").readEach(stack).get(2);
    assertEquals(List.of(new Coordinate("axis2", 2, 3, 3, null)), last.at());
    assertSeries(
        requireNonNull(last.data()),
        IntStream.range(0, 80).mapToDouble(i -> X[i / 10 * 30 + 20 + i % 10]).toArray());
    assertRefused(() -> FIELDS.withAlong("time").readEach(stack), "axis 'time'");
  }

  @ParameterizedTest
  @CsvSource({"bmp, 0", "jpeg, 3"})
  void bmpIsExactAndJpegIsWarnedOf(String format, double loss) throws IOException {
    for (int type : new int[] {BufferedImage.TYPE_BYTE_GRAY, BufferedImage.TYPE_3BYTE_BGR}) {
      byte[] file = saved(format, type);
      Data data = FIELDS.read(List.of(input(file)));
      assertArrayEquals(
          IntStream.range(0, 1280).mapToDouble(ImagesTest::grey).toArray(),
          data.values().get(0),
          loss);
      assertEquals(loss > 0 ? List.of("jpeg") : List.of(), codes(data));
      assertRefused(
          () -> FIELDS.read(List.of(input(Arrays.copyOf(file, file.length - 40)))), "truncated");
      Samples.fuzz(file, 100, damaged -> FIELDS.read(List.of(damaged)));
    }
  }

  @Test
  void aPageOfATiffIsChosenAsASheet() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageWriter writer = ImageIO.getImageWritersByFormatName("tiff").next();
    try (var out = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.prepareWriteSequence(null);
      for (int height : new int[] {8, 32}) {
        writer.writeToSequence(
            new IIOImage(picture(BufferedImage.TYPE_BYTE_GRAY, height), null, null), null);
      }
      writer.endWriteSequence();
    }
    Function<String, Data> page =
        sheet ->
            FIELDS
                .withSpelling(Spelling.detected().withSheet(sheet))
                .read(List.of(input(bytes.toByteArray())));
    assertSeries(page.apply("2"), IntStream.range(0, 1280).mapToDouble(ImagesTest::grey).toArray());
    assertRefused(() -> page.apply("3"), "from 1 to 2");
    assertRefused(() -> FIELDS.read(List.of(input(bytes.toByteArray()))), "withSheet");
  }

  @Test
  void optionsForOtherFormatsAreNotIgnoredInSilence() throws IOException {
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    ImageIO.write(picture(BufferedImage.TYPE_BYTE_GRAY, 32), "png", png);
    List<String> notes =
        FIELDS
            .withSpelling(Spelling.detected().withSheet("2"))
            .read(List.of(input(png.toByteArray())))
            .history()
            .notes();
    assertEquals(List.of("file has no sheets or pages, so the choice of '2' was ignored."), notes);
    assertRefused(
        () ->
            FIELDS
                .withSpelling(Spelling.detected().withSkip(3))
                .read(List.of(input(png.toByteArray()))),
        "not lines");
  }
}
