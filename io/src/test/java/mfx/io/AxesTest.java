package mfx.io;

import static java.util.Objects.requireNonNull;
import static mfx.io.Samples.READER;
import static mfx.io.Samples.ROWS;
import static mfx.io.Samples.X;
import static mfx.io.Samples.Y;
import static mfx.io.Samples.assertRefused;
import static mfx.io.Samples.assertSeries;
import static mfx.io.Samples.codes;
import static mfx.io.Samples.input;
import static mfx.io.Samples.inputs;
import static mfx.io.Samples.read;
import static mfx.io.Samples.rows;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Data;
import mfx.io.NamedArray.Axis;
import mfx.io.NamedArray.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Arrays with axes that the caller or the file declares. */
class AxesTest {
  private static final double DAY = 86_400e6;
  private static final Axis TIME =
      Axis.of("time", Kind.DATES, IntStream.range(0, 20).mapToDouble(i -> i * DAY).toArray());
  private static final Axis LAT = Axis.of("lat", Kind.VALUES, new double[] {10, 20, 30});
  private static final Axis CHANNEL = Axis.labelled("channel", List.of("Fz", "Cz", "Pz", "Oz"));

  private static Input array(double[] cells, int[] shape, Axis... axes) {
    return Input.of("array", List.of(new NamedArray("", Kind.VALUES, shape, cells, List.of(axes))));
  }

  private static double[] line(int first, int stride, int count) {
    return IntStream.range(0, count).mapToDouble(i -> X[first + i * stride]).toArray();
  }

  private static Data data(Reading reading) {
    assertNotNull(reading.data(), reading.error());
    return requireNonNull(reading.data());
  }

  private static List<String> places(Reading reading) {
    return reading.at().stream()
        .map(at -> at.axis() + " " + (at.label() == null ? at.value() : at.label()))
        .toList();
  }

  private static Path file(String name) {
    return Path.of("src/test/resources/formats", name);
  }

  @Test
  void seriesRunAlongTimeWhereverItIs() {
    List<Reading> cells = READER.readEach(array(X, new int[] {3, 20, 4}, LAT, TIME, CHANNEL));
    assertEquals(12, cells.size());
    assertEquals(List.of("lat 20.0", "channel Pz"), places(cells.get(6)));
    assertSeries(data(cells.get(6)), line(82, 4, 20));
    assertEquals(86_400, data(cells.get(6)).step().orElseThrow());
    assertSame(data(cells.get(0)).times(), data(cells.get(11)).times());
  }

  @Test
  void withoutNamesTwoAxesSayHowTheyWereReadAndMoreNeedAnAxis() {
    List<Reading> longer = READER.readEach(array(X, new int[] {12, 20}));
    assertEquals(12, longer.size());
    assertTrue(
        data(longer.get(0))
            .history()
            .notes()
            .get(0)
            .contains("12 series of 20 points, along its axis 2"));
    assertSeries(
        data(READER.withAlong("1").readEach(array(X, new int[] {12, 20})).get(19)),
        line(19, 20, 12));
    assertRefused(() -> READER.readEach(array(X, new int[] {3, 4, 20})), "withAlong");
    assertRefused(
        () -> READER.withAlong("4").readEach(array(X, new int[] {3, 4, 20})),
        "no axis '4'",
        "3 × 4 × 20");
  }

  @Test
  void epochsArePooledChannelByChannel() {
    Input epochs = array(X, new int[] {3, 4, 20}, Axis.named("epoch"), CHANNEL, Axis.named("time"));
    Data cz = READER.withPool("epoch").withRate(250).withX("cz").read(List.of(epochs));
    assertSeries(
        cz,
        Stream.of(20, 100, 180)
            .flatMapToDouble(first -> Arrays.stream(line(first, 1, 20)))
            .toArray());
    assertArrayEquals(new int[] {0, 20, 40}, cz.segments());
    List<Reading> all = READER.withPool("1").readEach(epochs);
    assertEquals(
        List.of("Fz", "Cz", "Pz", "Oz"), all.stream().map(one -> one.origin().column()).toList());
    assertEquals(List.of("channel Oz"), places(all.get(3)));
  }

  @Test
  void everyCellIsJoinedToAPartnerOnTimeAndKeepsItsOwnHoles() {
    double[] cells = X.clone();
    IntStream.range(0, 20).forEach(time -> cells[12 * time + 1] = Double.NaN);
    cells[12 * 7 + 2] = Double.NaN;
    // The partner is a stream, starts five days late, and is newest first.
    Input index =
        inputs(
                "date,other,nino\n"
                    + rows(i -> LocalDate.ofEpochDay(ROWS + 4L - i) + ",1.5," + Y[ROWS - 1 - i]))
            .get(0);
    SeriesReader reader = READER.withAgainst(index, "nino");
    for (int round = 0; round < 2; round++) {
      List<Reading> pairs = reader.readEach(array(cells, new int[] {20, 3, 4}, TIME, LAT, CHANNEL));
      assertSeries(data(pairs.get(0)), line(60, 12, 15), Arrays.copyOf(Y, 15));
      assertTrue(pairs.get(1).isEmpty());
      assertEquals(
          List.of(14, 9, Y[3]),
          List.of(
              data(pairs.get(2)).length(),
              data(pairs.get(2)).row(2),
              data(pairs.get(2)).values().get(1)[2]));
    }
  }

  @Test
  void aBareSeriesIsReadAsByTheGeneralWay() {
    List<Input> bare = List.of(array(X, new int[] {ROWS}));
    Data quick = READER.read(bare);
    Data general = READER.withTime().read(bare);
    assertSame(X, quick.values().get(0));
    assertEquals(
        List.of(
            general.origins(),
            general.names(),
            general.history(),
            general.warnings(),
            general.place(7)),
        List.of(quick.origins(), quick.names(), quick.history(), quick.warnings(), quick.place(7)));
    double[] coded = X.clone();
    coded[9] = -9999;
    assertEquals(ROWS - 1, READER.read(List.of(array(coded, new int[] {ROWS}))).length());
    assertEquals(-9999, coded[9]);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cube-1.nc", "cube-2.nc", "cube-5.nc", "cube-4.nc"})
  void netCdfOfEveryVersionGivesTheDataAndNotWhatDescribesThem(String name) {
    List<Reading> cells = READER.readEach(Input.of(file(name)));
    assertEquals(6, cells.size());
    assertTrue(cells.get(0).isEmpty());
    assertEquals(List.of("lat 0.2", "station bb"), places(cells.get(4)));
    assertSeries(
        data(cells.get(4)),
        IntStream.range(0, 40).mapToDouble(time -> (6 * time + 4) * 37 % 101 / 2.0).toArray());
    // The record crosses the end of February in a leap year, which its calendar lacks.
    assertEquals(List.of(), codes(data(cells.get(4))));
    assertEquals("2000-03-12", data(cells.get(4)).history().to());
    assertEquals(39, data(cells.get(4)).position(39));
    assertRefused(() -> READER.read(file(name)), "temp lat=0.1 station=bb", "readEach");
    assertEquals(40, READER.withX("lead").read(file(name)).length());
    assertEquals(
        List.of("lat", "lead", "name", "temp", "time", "weights"),
        READER.inspect(List.of(Input.of(file(name)))).variables().stream()
            .map(Inspection.VariableFacts::name)
            .sorted()
            .toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"cube-1.nc", "cube-5.nc", "cube-4.nc"})
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void damagedNetCdfGetsAMessage(String name) throws IOException {
    byte[] bytes = Files.readAllBytes(file(name));
    assertRefused(
        () -> READER.readEach(input(Arrays.copyOf(bytes, bytes.length - 9))), "truncated");
    Samples.fuzz(bytes, name.contains("4") ? 100 : 1500, READER::readEach);
  }

  @Test
  void standardDatesBefore1582AreJulianAndHaveNoGap() {
    Data data = READER.withX("a").read(file("year-1500.nc"));
    assertEquals(
        List.of("1500-01-01", "1500-04-29"), List.of(data.history().from(), data.history().to()));
    assertEquals(List.of(), codes(data));
    assertEquals(86_400, data.step().orElseThrow());
    assertEquals(-60, READER.withX("signed").read(file("year-1500.nc")).values().get(0)[0]);
  }

  @Test
  void chunksArePlacedAsH5pyWroteThem() {
    for (String name :
        List.of("later", "middle", "two", "bounded", "paged", "implicit", "lzf", "sparse")) {
      List<Reading> rows =
          READER
              .withAlong("3")
              .withColumns(name)
              .withSpelling(Spelling.detected().withNa())
              .readEach(Input.of(file("layouts.h5")));
      assertEquals(6, rows.size(), name);
      for (int row = 0; row < 6; row++) {
        int first = 40 * row;
        double[] expected =
            IntStream.range(name.equals("sparse") ? 14 : 0, 40)
                .mapToDouble(i -> (first + i) * 37 % 101)
                .toArray();
        assertArrayEquals(expected, data(rows.get(row)).values().get(0), name);
      }
    }
    assertRefused(
        () -> READER.withAlong("3").withColumns("packed").readEach(Input.of(file("layouts.h5"))),
        "the filter scaleoffset",
        "h5repack");
  }

  @Test
  void aPandasStoreIsReadOrRefusedByName() {
    Data data = READER.read(file("pandas-fixed.h5"));
    assertEquals(List.of("a", "b"), data.names());
    assertEquals(
        List.of("2004-01-01", 3.7, -13.25),
        List.of(data.history().from(), data.values().get(0)[1], data.values().get(1)[1]));
    assertRefused(() -> READER.read(file("pandas-table.h5")), "pandas.read_hdf");
  }

  @Test
  void recordingsOfOtherToolsAreRefusedByName() {
    assertRefused(
        () -> read("# note\nrec 2 250 5000\nrec.dat 16 200 16 0 12 345 0 I\n"),
        "WFDB",
        "wfdb.rdrecord");
    assertRefused(
        () -> read("\ufeffBrain Vision Data Exchange Header File Version 1.0\nCh1=Fz,,0.1\n"),
        "BrainVision",
        "import mfx, mne");
    assertRefused(() -> read("\0".repeat(344) + "n+1\0"), "NIfTI", "nibabel.load");
    assertRefused(() -> READER.read(file("eeglab.set")), "EEGLAB", "read_raw_eeglab");
  }

  @Test
  void anErrorNamesTheOtherVariables() {
    double[] empty = new double[ROWS];
    Arrays.fill(empty, Double.NaN);
    Input two =
        Input.of(
            "two",
            List.of(
                new NamedArray("void", Kind.VALUES, new int[] {ROWS}, empty),
                new NamedArray("beats", Kind.VALUES, new int[] {99}, line(0, 1, 99))));
    assertRefused(() -> READER.read(List.of(two)), "99 rows of beats");
  }

  @Test
  void aCellsCoordinatesMayComeInAnyOrder() {
    Input grid = array(X, new int[] {3, 20, 4}, LAT, TIME, CHANNEL);
    assertSeries(READER.withX("channel=Cz lat=20").read(List.of(grid)), line(81, 4, 20));
  }

  @Test
  void aSheetThatAFormatCannotHaveIsNoted() {
    SeriesReader reader = READER.withSpelling(READER.spelling().withSheet("b"));
    for (Data data : List.of(reader.read(file("noleap.nc")), read(reader, rows(i -> "" + X[i])))) {
      assertTrue(data.history().notes().toString().contains("the choice of 'b' was ignored"));
    }
  }
}
