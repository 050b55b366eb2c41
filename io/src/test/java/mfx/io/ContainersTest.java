package mfx.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static mfx.io.Samples.READER;
import static mfx.io.Samples.ROWS;
import static mfx.io.Samples.X;
import static mfx.io.Samples.Y;
import static mfx.io.Samples.assertRefused;
import static mfx.io.Samples.assertSeries;
import static mfx.io.Samples.codes;
import static mfx.io.Samples.fuzz;
import static mfx.io.Samples.input;
import static mfx.io.Samples.rows;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import mfx.api.Data;
import mfx.api.Field;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sinks;

/** Archives and binary formats give the numbers that went in, and damaged ones a reason. */
class ContainersTest {
  private static final byte[] TEXT = rows("%2$s,%3$s").getBytes(UTF_8);

  private static void check(byte[] file, SeriesReader reader) {
    assertSeries(reader.read(List.of(input(file))), X, Y);
    assertRefused(() -> reader.read(List.of(input(Arrays.copyOf(file, file.length - 30)))), "file");
    fuzz(file, 120, mangled -> reader.read(List.of(mangled)));
  }

  private static byte[] zip(Map<String, byte[]> members) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (var member : new TreeMap<>(members).entrySet()) {
        zip.putNextEntry(new ZipEntry(member.getKey()));
        zip.write(member.getValue());
      }
    }
    return bytes.toByteArray();
  }

  private static byte[] npy(double[] values) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    FieldReader.writeNpy(Field.of(values, values.length), bytes);
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "bzip2", "xz"})
  void everyMemberOfAStreamIsRead(String format) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (byte[] part :
        List.of(Arrays.copyOf(TEXT, 999), Arrays.copyOfRange(TEXT, 999, TEXT.length))) {
      try (OutputStream out =
          new CompressorStreamFactory().createCompressorOutputStream(format, bytes)) {
        out.write(part);
      }
    }
    check(bytes.toByteArray(), READER);
  }

  @Test
  void zipAndNpz() throws IOException {
    check(zip(Map.of("d/a.csv", TEXT, "README.txt", new byte[9])), READER);
    byte[] two = zip(Map.of("a.csv", new byte[9], "b.csv", TEXT));
    assertRefused(() -> READER.read(List.of(input(two))), "a.csv, b.csv", "withSheet");
    check(two, READER.withSpelling(Spelling.detected().withSheet("b.csv")));
    byte[] npz = zip(Map.of("x.npy", npy(X), "y.npy", npy(Y), "long.npy", npy(new double[999])));
    check(npz, READER.withX("x").withY("y"));
    assertRefused(
        () -> READER.withX("x").withY("long").read(List.of(input(npz))), "differ in length");
  }

  @Test
  void matlabOldAndNew() throws IOException {
    Matrix matrix = Mat5.newMatrix(2, ROWS);
    ByteBuffer old =
        ByteBuffer.allocate(24 + 16 * ROWS)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(0)
            .putInt(2)
            .putInt(ROWS)
            .putInt(0)
            .putInt(4)
            .put("val\0".getBytes(UTF_8));
    for (int i = 0; i < ROWS; i++) {
      matrix.setDouble(0, i, X[i]);
      matrix.setDouble(1, i, Y[i]);
      old.putDouble(X[i]).putDouble(Y[i]);
    }
    assertSeries(READER.read(List.of(input(old.array()))), X, Y);
    fuzz(old.array(), 400, file -> READER.read(List.of(file)));
    for (int level : new int[] {0, 6}) {
      ByteBuffer file = ByteBuffer.allocate(1 << 14).order(ByteOrder.nativeOrder());
      Mat5.newWriter(Sinks.wrap(file))
          .setDeflateLevel(level)
          .writeMat(
              Mat5.newMatFile()
                  .addArray(
                      "s", Mat5.newStruct().set("data", matrix).set("rate", Mat5.newScalar(9))));
      check(
          Arrays.copyOf(file.array(), file.position()), READER.withX("s.data 1").withY("s.data 2"));
    }
  }

  private static String padded(int width, Object... values) {
    return Stream.of(values)
        .map(value -> (value + " ".repeat(width)).substring(0, width))
        .collect(Collectors.joining());
  }

  /** Four records of a second each. The third signal holds their onsets. */
  private static byte[] recording(boolean bdf, int... onsets) {
    int width = bdf ? 3 : 2;
    String header =
        (bdf ? "\u00ffBIOSEMI" : "0       ")
            + padded(80, "X", "X")
            + padded(8, "01.01.20", "00.00.00", 1024)
            + padded(44, "EDF+D")
            + padded(8, 4, 1)
            + padded(4, 3)
            + padded(16, "Fz", "Cz", "EDF Annotations")
            + padded(80, "", "", "")
            + padded(8, "uV", "uV", "", -3, 3, 0, 3, -3, 1, -30_000, -30_000, 0, 30_000, 30_000, 1)
            + padded(80, "", "", "")
            + padded(8, 60, 60, 6)
            + padded(32, "", "", "");
    ByteBuffer file = ByteBuffer.allocate(1024 + 4 * 126 * width).put(header.getBytes(ISO_8859_1));
    for (int record = 0; record < 4; record++) {
      for (int i = 0; i < 120 * width; i++) {
        int sample = i / width;
        file.put(
            (byte)
                (Math.round(
                        1e4
                            * (sample < 60
                                ? X[60 * record + sample]
                                : -Y[60 * record + sample - 60]))
                    >> (8 * (i % width))));
      }
      file.put(Arrays.copyOf(("+" + onsets[record] + "\u0014\u0014").getBytes(UTF_8), 6 * width));
    }
    return file.array();
  }

  @Test
  void edfAndBdf() {
    check(recording(false, 0, 1, 2, 3), READER);
    check(recording(true, 0, 1, 2, 3), READER.withX("Fz").withY("Cz"));
    assertEquals(List.of(), codes(READER.read(List.of(input(recording(false, 0, 1, 2, 3))))));
    assertEquals(
        List.of("time-gaps"), codes(READER.read(List.of(input(recording(false, 0, 1, 50, 51))))));
  }

  /** Returns a recording with some text of its header replaced. */
  private static Input altered(int at, String text) {
    byte[] file = recording(false, 0, 1, 2, 3);
    System.arraycopy(text.getBytes(UTF_8), 0, file, at, text.length());
    return input(file);
  }

  @Test
  void edfPlusGivesTheYearInFullAndTheStep() {
    Data data =
        READER.read(
            List.of(altered(88, String.format("%-80s02.03.51", "Startdate 02-MAR-1951 X X X"))));
    assertEquals("1951-03-02", data.history().from());
    assertEquals(1 / 60.0, data.step().orElseThrow(), 1e-15);
  }

  @Test
  void twoRecordingsAreJoinedOnTheirClocks() {
    SeriesReader two = READER.withX("Fz").withY("Cz");
    BiFunction<String, String, List<Input>> starting =
        (a, b) -> List.of(altered(168, a), altered(168, b));
    double[][] apart = {Arrays.copyOfRange(X, 120, 240), Arrays.copyOf(Y, 120)};
    Samples.assertSeries(two.read(starting.apply("31.12.9923.59.59", "01.01.0000.00.01")), apart);
    assertRefused(
        () -> two.read(starting.apply("01.01.2010.00.00", "02.01.2010.00.00")),
        "no instant in common",
        "withTime(\"elapsed\")");
    Samples.assertSeries(
        two.withTime("elapsed").read(starting.apply("01.01.2010.00.00", "02.01.2010.00.00")), X, Y);
    assertRefused(
        () -> two.read(starting.apply("01.01.8510.00.00", "01.01.2010.00.00")),
        "anonymised",
        "withTime(\"elapsed\")");
    assertRefused(
        () -> two.read(starting.apply("01.01.8510.00.00", "01.01.8510.00.02")),
        "anonymised",
        "withTime(\"clock\")");
    Samples.assertSeries(
        two.withTime("clock").read(starting.apply("01.01.8510.00.00", "01.01.8510.00.02")), apart);
    assertEquals(
        List.of("times-differ"),
        codes(two.read(List.of(altered(88, "Startdate X X X X"), altered(88, "Startdate X")))));
  }

  @Test
  void anUnusedChannelAndExtraRecordsAreNotLostInSilence() {
    // The second signal's physical maximum becomes its minimum.
    Samples.assertSeries(READER.read(List.of(altered(256 + 112 * 3 + 8, "3 "))), X);
    assertTrue(
        READER
            .readEach(altered(256 + 112 * 3 + 8, "3 "))
            .get(1)
            .error()
            .contains("range of signal 2 is empty"));
    Data three = READER.read(List.of(altered(236, "3")));
    assertEquals(List.of(180, "extra-bytes"), List.of(three.length(), codes(three).get(0)));
  }

  @Test
  void otherFormatsAreRefusedByName() {
    Map.of(
            "PAR1\u0015",
            "Parquet",
            "\u0089HDF\r\n",
            "truncated HDF5",
            "CDF\1",
            "is truncated",
            "\u00d0\u00cf\u0011\u00e0",
            "is damaged or truncated",
            "SIMPLE  =   T",
            "FITS",
            "RDX3\nX\n",
            "R data",
            "X\n\0\0\0\3",
            "R data",
            "version https://git-lfs",
            "git lfs pull",
            "PK\3\4",
            "is truncated",
            "GIF89a\0\0",
            "no format that mfx knows")
        .forEach(
            (magic, name) ->
                assertRefused(() -> READER.read(List.of(input(magic.getBytes(ISO_8859_1)))), name));
  }

  @Test
  void aWorkbookOf1904WithAHiddenSheetAndJapaneseDates() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
      for (boolean hidden : new boolean[] {true, false}) {
        var sheet = book.newWorksheet("" + hidden);
        sheet.setVisibilityState(
            hidden
                ? org.dhatim.fastexcel.VisibilityState.HIDDEN
                : org.dhatim.fastexcel.VisibilityState.VISIBLE);
        for (int i = 0; i < ROWS; i++) {
          sheet.value(i, 0, 366 + i);
          sheet.style(i, 0).format("yyyy\u5e74m\u6708d\u65e5").set();
          sheet.value(i, 1, hidden ? Y[i] : X[i]);
        }
      }
    }
    Map<String, byte[]> members = new HashMap<>();
    try (var zip =
        org.apache.commons.compress.archivers.zip.ZipFile.builder()
            .setByteArray(bytes.toByteArray())
            .get()) {
      for (var entry : Collections.list(zip.getEntries())) {
        members.put(
            entry.getName(),
            new String(zip.getInputStream(entry).readAllBytes(), UTF_8)
                .replace("date1904=\"false\"", "date1904=\"1\"")
                .getBytes(UTF_8));
      }
    }
    Data data = READER.read(List.of(input(zip(members))));
    assertSeries(data, X);
    assertEquals("1905-01-01", data.place(0));
  }
}
