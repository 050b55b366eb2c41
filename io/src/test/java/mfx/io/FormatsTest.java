package mfx.io;

import static mfx.io.Samples.READER;
import static mfx.io.Samples.assertRefused;
import static mfx.io.Samples.assertSeries;
import static mfx.io.Samples.codes;
import static mfx.io.Samples.input;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mfx.api.Data;
import mfx.api.Field;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that other programs wrote. The script beside them gives their values. */
class FormatsTest {
  private static final double[] A =
      IntStream.range(0, 120).mapToDouble(i -> i * 37 % 101 / 10.0).toArray();
  private static final double[] B =
      IntStream.range(0, 120).mapToDouble(i -> i * 53 % 97 / -4.0).toArray();

  private static Path file(String name) {
    return Path.of("src/test/resources/formats", name);
  }

  private static double[] written(double[] all) {
    return IntStream.range(0, 100).filter(i -> i != 4).mapToDouble(i -> all[i]).toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "julian-origin.nc, 2000-01-01, 2000-04-09",
    "noleap.nc, 2000-01-01T10:00, 2000-04-10T10:00",
    "360.nc, 2000-01-01, 2008-04-01"
  })
  void netCdfIsUnpackedAndDated(String name, String from, String to) {
    Data data = READER.read(file(name));
    assertSeries(data, written(A), written(B));
    assertEquals(
        Arrays.asList(from, to), Arrays.asList(data.history().from(), data.history().to()));
    assertFalse(
        codes(data).contains("dates-unread") || codes(data).contains("missing-code"),
        data.warnings().toString());
  }

  @Test
  void hdf5HasGroupsTablesAndChunksThatWereNeverWritten() {
    Data data = READER.read(file("plain.h5"));
    assertSeries(data, Arrays.copyOf(A, 100), Arrays.copyOf(B, 100));
    assertEquals(List.of("run/a", "run/b"), data.names());
    assertTrue(codes(data).contains("dates-unread"));
    assertSeries(
        READER.read(file("table.h5")),
        A,
        Arrays.stream(B).map(value -> -4 * value + 0.0).toArray());
    assertRefused(() -> READER.read(file("bomb.h5")), "which is the limit");
    assertRefused(() -> READER.read(file("deep.h5")), "over 32 deep");
  }

  @ParameterizedTest
  @ValueSource(strings = {"grid.mat", "grid.nc"})
  void aGridKeepsItsAxes(String name) {
    Data grid = FieldReader.defaults().read(file(name));
    assertArrayEquals(new int[] {24, 30}, grid.shape());
    assertSeries(grid, IntStream.range(0, 720).mapToDouble(i -> i * 41 % 211 / 2.0).toArray());
  }

  @Test
  void anOldWorkbookHasDatesAndPaddedNumbers() {
    Data data = READER.read(file("old.xls"));
    assertSeries(data, A, B);
    assertEquals("2000-01-01", data.history().from());
  }

  @ParameterizedTest
  @CsvSource({
    "Y, 2123-01-01",
    "M, 2013-12-01",
    "W, 2006-04-13",
    "h, 2004-01-05T23:00",
    "m, 2004-01-01T01:59",
    "5m, 2004-01-01T09:55",
    "ns, 2004-01-01T00:01:59"
  })
  void numPyDatesCountInAnyUnit(String unit, String last) {
    Data data = READER.read(file("dates-" + unit + ".npz"));
    assertEquals(List.of("2004-01-01", last), List.of(data.history().from(), data.history().to()));
  }

  @Test
  void numPyDatesThatCannotBeUsedAreNamed() {
    assertRefused(() -> READER.read(file("dates-NaT.npz")), "line 8", "the time is missing");
    assertSeries(READER.withTime().read(file("dates-NaT.npz")), A);
    assertEquals(List.of("dates-unread"), codes(READER.read(file("dates-text.npz"))));
  }

  @Test
  void aSecondArrayInOneFileIsWarnedOf() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    FieldReader.writeNpy(Field.of(A, 120), bytes);
    FieldReader.writeNpy(Field.of(B, 120), bytes);
    assertEquals(List.of("extra-bytes"), codes(READER.read(List.of(input(bytes.toByteArray())))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"noleap.nc", "old.xls", "dates-M.npz"})
  void halfAFileIsCalledTruncated(String name) throws IOException {
    byte[] bytes = Files.readAllBytes(file(name));
    assertRefused(
        () -> READER.read(List.of(input(Arrays.copyOf(bytes, bytes.length / 2)))), "truncated");
  }

  @ParameterizedTest
  @ValueSource(strings = {"noleap.nc", "plain.h5", "table.h5", "old.xls"})
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void damageGetsAMessage(String name) throws IOException {
    Samples.fuzz(Files.readAllBytes(file(name)), 300, input -> READER.read(List.of(input)));
  }
}
