package mfx.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.api.Warning;

/** A made-up pair, and ways to write it down. */
final class Samples {
  static final int ROWS = 240;
  static final double[] X = noise(1);
  static final double[] Y = noise(2);
  static final SeriesReader READER = SeriesReader.defaults();

  private Samples() {}

  private static double[] noise(long seed) {
    return new Random(seed).ints(ROWS, -30_000, 30_000).mapToDouble(n -> n / 1e4).toArray();
  }

  static String rows(IntFunction<String> row) {
    return IntStream.range(0, ROWS).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
  }

  /** The format gets the time, x, y and the row's number. */
  static String rows(String format, IntFunction<LocalDateTime> time) {
    return rows(i -> String.format(Locale.US, format, time.apply(i), X[i], Y[i], i));
  }

  static String rows(String format) {
    return rows(format, Samples::day);
  }

  static LocalDateTime day(int row) {
    return LocalDateTime.of(1999, 11, 1, 0, 0).plusDays(row);
  }

  static LocalDateTime month(int row) {
    return LocalDateTime.of(1950, 1, 1, 0, 0).plusMonths(row);
  }

  static Input input(byte[] file) {
    return Input.of(new ByteArrayInputStream(file), "file");
  }

  static List<Input> inputs(String... texts) {
    return Stream.of(texts).map(text -> input(text.getBytes(UTF_8))).toList();
  }

  static Data read(SeriesReader reader, String... texts) {
    return reader.read(inputs(texts));
  }

  static Data read(String... texts) {
    return read(READER, texts);
  }

  static List<String> codes(Data data) {
    return data.warnings().stream().map(Warning::code).toList();
  }

  static void assertSeries(Data data, double[]... expected) {
    assertEquals(expected.length, data.values().size(), data.toString());
    IntStream.range(0, expected.length)
        .forEach(i -> assertArrayEquals(expected[i], data.values().get(i), 1e-12));
  }

  static void assertRefused(org.junit.jupiter.api.function.Executable read, String... words) {
    String message = assertThrows(InvalidInputException.class, read).getMessage();
    Stream.of(words).forEach(word -> assertTrue(message.contains(word), message));
  }

  /** Mangled files are read or refused with a reason; any other exception fails the test. */
  static void fuzz(byte[] original, int rounds, Consumer<Input> read) {
    read.accept(input(original));
    Random random = new Random(1);
    int refused = 0;
    for (int round = 0; round < rounds; round++) {
      byte[] file =
          Arrays.copyOf(
              original,
              random.nextInt(10) == 0 ? 1 + random.nextInt(original.length) : original.length);
      for (int changes = 1 + random.nextInt(4); changes > 0; changes--) {
        file[random.nextInt(random.nextBoolean() ? file.length : Math.min(file.length, 800))] =
            (byte)
                (random.nextBoolean()
                    ? random.nextInt()
                    : "0199-, \n\n.#x".charAt(random.nextInt(12)));
      }
      try {
        read.accept(input(file));
      } catch (InvalidInputException e) {
        refused++;
        // A failure inside our own parsers would be passed off as an unreadable file.
        assertFalse(
            original[0] >= '0'
                && !"PMB".contains("" + (char) original[0])
                && e.getMessage().startsWith("Cannot read"),
            () -> e.getMessage() + new String(file, 0, Math.min(file.length, 300), UTF_8));
      }
    }
    assertTrue(refused > 0, "nothing was refused");
  }
}
