package mfx.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Mangled input gives a result or a message about the input, never a crash. */
@Tag("long")
class FuzzTest {
  private static final List<String> TOKENS =
      List.of(
          ",",
          ";",
          "\t",
          " ",
          "\n",
          "\r",
          "\"",
          "#",
          "-",
          "+",
          ".",
          "e",
          "E9999",
          ":",
          "/",
          "T",
          "Z",
          "(",
          ")",
          "%",
          "€",
          "'",
          "NaN",
          "null",
          "0",
          "99999999999999999999",
          "Dec",
          "PM",
          "\0",
          "{",
          "]",
          "[]");

  private static byte[] mangle(byte[] original, Random random) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    // Headers and first rows decide the most, so half the changes go there.
    int[] cuts =
        random
            .ints(1 + random.nextInt(4), 0, random.nextBoolean() ? original.length : 130)
            .sorted()
            .toArray();
    int at = 0;
    for (int cut : cuts) {
      out.write(original, at, Math.max(0, cut - at));
      out.writeBytes(
          random.nextInt(4) == 0
              ? new byte[] {(byte) random.nextInt()}
              : TOKENS.get(random.nextInt(TOKENS.size())).getBytes(StandardCharsets.UTF_8));
      at = Math.min(original.length, Math.max(at, cut + random.nextInt(3)));
    }
    out.write(original, at, random.nextInt(20) == 0 ? 0 : original.length - at);
    return out.toByteArray();
  }

  private static void fuzz(byte[] original, int rounds, Object... args) {
    assertEquals(0, Outcome.feeding(original, args).code());
    Random random = new Random(1);
    int refused = 0;
    for (int round = 0; round < rounds; round++) {
      byte[] input = mangle(original, random);
      Outcome run = Outcome.feeding(input, args);
      // A failure inside our own parsers would be passed off as an unreadable file.
      boolean ours =
          input[0] != (byte) 0x89 && input[0] != 'M' && run.err().contains("Cannot read");
      assertTrue(
          (run.code() == 0 || run.code() == 2) && !ours,
          () ->
              run.err()
                  + new String(input, 0, Math.min(300, input.length), StandardCharsets.UTF_8));
      refused += run.code() / 2;
    }
    assertTrue(refused > 0 && refused < rounds, refused + " refused");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%3$tF,%1$.3f,%2$.3e",
        "%3$tD 10:00:00+02:00;\"$%1$,.2f\";(%2$.1f)",
        "%3$te-%3$tb-%3$tY 1:15 %1$.4f %2$.0f",
        "%1$.3f"
      })
  void tables(String format) {
    Random random = new Random(2);
    String rows =
        IntStream.range(0, 70)
            .mapToObj(
                i ->
                    String.format(
                        Locale.US,
                        format,
                        5000 * random.nextDouble(),
                        99 * random.nextDouble(),
                        LocalDate.of(2020, 1, 1).plusDays(i)))
            .collect(Collectors.joining("\n"));
    fuzz(
        ("Title\n" + rows).getBytes(StandardCharsets.UTF_8),
        1000,
        "analyze",
        "-",
        "--method",
        "dfa",
        "--q",
        "2");
  }

  @Test
  void arrays() throws IOException {
    byte[] cells = new byte[1600];
    new Random(3).nextBytes(cells);
    fuzz(ArraysTest.npy("|u1", true, "40, 40", cells), 1000, "field", "-", "--q", "2");
    for (String format : List.of("png", "tiff")) {
      fuzz(
          ArraysTest.image(
              format, 1, 1, 1, new Random(4).ints(2000, 0, 999).asDoubleStream().toArray()),
          500,
          "field",
          "-",
          "--q",
          "2");
    }
  }

  @Test
  void savedResults() {
    byte[] saved =
        Outcome.feeding(
                Outcome.of("generate", "bfbm", "--length", 60).bytes(),
                "analyze",
                "-",
                "--method",
                "dfa",
                "--q",
                "2",
                "--format",
                "json")
            .bytes();
    fuzz(saved, 1000, "report", "-", "--fit", "all", "--format", "csv");
  }
}
