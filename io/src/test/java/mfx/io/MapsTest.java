package mfx.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mfx.io.Samples.assertRefused;
import static mfx.io.Samples.input;
import static mfx.io.Samples.inputs;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mfx.api.Data;
import org.junit.jupiter.api.Test;

/** Grids with labels and holes, and the kinds of TIFF that a decoder gets wrong. */
class MapsTest {
  private static final FieldReader READER = FieldReader.defaults();

  private static String grid(BiFunction<Integer, Integer, Object> cell) {
    return IntStream.range(0, 12)
        .mapToObj(
            i ->
                IntStream.range(0, 10)
                    .mapToObj(j -> " " + cell.apply(i, j))
                    .collect(Collectors.joining()))
        .collect(Collectors.joining("\n"));
  }

  @Test
  void coordinatesOnTheEdgesAreNoCells() {
    Data data =
        READER.read(
            inputs(grid((i, j) -> i == 0 ? 2.5 * j : j == 0 ? 50 - i : Samples.X[10 * i + j])));
    assertArrayEquals(new int[] {11, 9}, data.shape());
    assertEquals(Samples.X[11], data.values().get(0)[0]);
  }

  @Test
  void aListOfPointsIsAMapWithNorthAtTheTop() {
    double[] cells = Arrays.copyOf(Samples.X, 120);
    List<String> lines = new ArrayList<>();
    for (int cell = 0; cell < 120; cell++) {
      lines.add(
          (cell % 10 - 4) / 4.0 + "," + (50 - Math.floorDiv(cell, 10) / 2.0) + "," + cells[cell]);
    }
    Collections.shuffle(lines, new Random(1));
    String points = String.join("\n", lines);
    assertArrayEquals(new int[] {12, 10}, READER.read(inputs(points)).shape());
    Samples.assertSeries(READER.read(inputs("lon,lat,z\n" + points)), cells);
    Samples.assertSeries(
        READER.read(inputs("lat,lon,z\n" + points.replaceAll("(?m)^([^,]+),([^,]+)", "$2,$1"))),
        cells);
    assertRefused(
        () -> READER.read(inputs(points.substring(points.indexOf('\n') + 1))), "withMissing");
    assertRefused(
        () -> READER.read(inputs(points + "\n" + lines.get(0))), "line 121", "same coordinates");
    Samples.fuzz(points.getBytes(UTF_8), 500, file -> READER.read(List.of(file)));
  }

  @Test
  void aSurferGridIsRefusedByName() {
    assertRefused(
        () -> READER.read(inputs("DSAA\n10 12\n" + grid((i, j) -> i * j))),
        "Surfer",
        "gdal_translate");
  }

  @Test
  void aBorderIsCutAndAHoleFilled() {
    String head = "ncols 10\nnrows 12\ncellsize 1\nNODATA_value 0\n";
    String bordered = head + grid((i, j) -> i == 0 || j > 7 ? 0 : 3 * i + 5 * j);
    String holed =
        head + grid((i, j) -> i == 0 || j > 7 || (i == 4 && j / 2 == 1) ? 0 : 3 * i + 5 * j);
    double[] plane =
        IntStream.range(0, 88).mapToDouble(cell -> 3 * (cell / 8 + 1) + 5 * (cell % 8)).toArray();
    assertRefused(() -> READER.read(inputs(bordered)), "32 cells", "withMissing");
    Samples.assertSeries(READER.withMissing(Missing.DROP).read(inputs(bordered)), plane);
    assertRefused(() -> READER.withMissing(Missing.DROP).read(inputs(holed)), "[4, 2] to [4, 3]");
    Samples.assertSeries(READER.withMissing(Missing.INTERPOLATE).read(inputs(holed)), plane);
    Samples.fuzz(
        holed.getBytes(UTF_8),
        2000,
        file -> READER.withMissing(Missing.INTERPOLATE).read(List.of(file)));
  }

  /**
   * Writes pages of 2 by 2 pixels, each full of its own number. The changes are pairs of a tag and
   * its value.
   */
  private static Input tiff(int pages, String description, int... changes) {
    byte[] text = (description + "     \0").getBytes(UTF_8);
    ByteBuffer file =
        ByteBuffer.allocate(4096)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put("II*\0".getBytes(UTF_8))
            .putInt(1024)
            .put(text);
    for (int page = 0; page < pages; page++) {
      int start = 1024 + 256 * page;
      Map<Integer, Integer> tags =
          new TreeMap<>(
              Map.of(
                  256,
                  2,
                  257,
                  2,
                  258,
                  8,
                  259,
                  1,
                  262,
                  1,
                  270,
                  8,
                  273,
                  start + 200,
                  277,
                  1,
                  278,
                  2,
                  279,
                  32));
      IntStream.range(0, changes.length / 2)
          .forEach(i -> tags.put(changes[2 * i], changes[2 * i + 1]));
      file.position(start).putShort((short) tags.size());
      tags.forEach(
          (tag, value) ->
              file.putShort(tag.shortValue())
                  .putShort((short) (tag == 270 ? 2 : 3))
                  .putInt(tag == 270 ? text.length : 1)
                  .putInt(value));
      file.putInt(page == pages - 1 ? 0 : start + 256);
      for (int i = 0; i < 32; i++) {
        file.put(start + 200 + i, (byte) (page + i % tags.get(277)));
      }
    }
    return input(file.array());
  }

  private static double[] pagesOf(String channel, Input file) {
    double[] cells = READER.withX(channel).read(List.of(file)).values().get(0);
    return IntStream.range(0, cells.length / 4).mapToDouble(page -> cells[4 * page]).toArray();
  }

  @Test
  void channelsAreNotDepth() {
    String ome =
        "<OME><Pixels DimensionOrder=\"XYZCT\" SizeC=\"2\" SizeT=\"1\""
            + " SizeZ=\"3\">%s</Pixels></OME>";
    assertArrayEquals(
        new double[] {1, 3, 5},
        pagesOf("2", tiff(6, "ImageJ=1.54\nimages=6\nchannels=2\nslices=3\n")));
    assertArrayEquals(
        new double[] {3, 4, 5}, pagesOf("2", tiff(6, ome.replace("%s", "<TiffData/>"))));
    assertArrayEquals(
        new double[] {0, 1, 2},
        pagesOf(
            "2",
            tiff(
                6,
                ome.replace(
                    "%s",
                    "<TiffData IFD=\"3\" PlaneCount=\"3\"/><TiffData FirstC=\"1\" IFD=\"0\""
                        + " PlaneCount=\"3\"/>"))));
    assertArrayEquals(new double[] {1}, pagesOf("band2", tiff(1, "", 277, 2, 338, 0)));
  }

  @Test
  void whatCannotBeReadRightIsRefusedByName() {
    Map.of(
            "both depth and time",
            tiff(6, "ImageJ=1.54\nimages=6\nslices=3\nframes=2\n"),
            "channel1, channel2",
            tiff(2, "ImageJ=1.54\nimages=2\nchannels=2\n"),
            "sparse",
            tiff(1, "", 273, 0, 279, 0),
            "64-bit integers",
            tiff(1, "", 258, 64),
            "more than three axes",
            tiff(6, "{\"shape\": [2, 3, 2, 2]}"))
        .forEach((words, file) -> assertRefused(() -> READER.read(List.of(file)), words));
  }

  /** Returns a TIFF of two doubles by two, with GDAL's tag for the value of a hole. */
  private static Input withNoData(String code, double hole) {
    ByteBuffer file =
        ByteBuffer.allocate(300)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put("II*\0".getBytes(UTF_8))
            .putInt(80);
    file.putDouble(1)
        .putDouble(hole)
        .putDouble(3)
        .putDouble(4)
        .put((code + "    ").getBytes(UTF_8));
    int[][] tags = {
      {256, 3, 1, 2},
      {257, 3, 1, 2},
      {258, 3, 1, 64},
      {259, 3, 1, 1},
      {262, 3, 1, 1},
      {273, 4, 1, 8},
      {277, 3, 1, 1},
      {278, 3, 1, 2},
      {279, 4, 1, 32},
      {339, 3, 1, 3},
      {42113, 2, code.length() + 5, 40}
    };
    file.position(80).putShort((short) tags.length);
    Arrays.stream(tags)
        .forEach(
            tag ->
                file.putShort((short) tag[0])
                    .putShort((short) tag[1])
                    .putInt(tag[2])
                    .putInt(tag[3]));
    return Samples.input(file.array());
  }

  @Test
  void theLargestNumbersMarkOnlyTheirOwnCells() {
    for (Input map :
        List.of(
            withNoData("-1.79769313486232e+308", -Double.MAX_VALUE),
            withNoData("-inf", Double.NEGATIVE_INFINITY),
            withNoData("-1.7976931348623157e+308", Double.NEGATIVE_INFINITY))) {
      assertRefused(
          () -> READER.read(List.of(map)),
          "1 cells are NaN or marked as having no data, from [0, 1] to [0, 1]");
    }
  }
}
