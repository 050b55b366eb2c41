package mfx.commands;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * With a flag, a file that needs it gives the result of its clean twin. Without the flag, it does
 * not.
 */
class ReadingFlagsTest {
  private static final int N = 420;
  private static final double[] A = noise(1);
  private static final double[] B = noise(2);
  private static final double[] C = noise(3);
  private static final List<String> PAIRS =
      List.of("analyze", "rolling --window 300", "compare --at 2001-08-01 --surrogates 19");
  private static final List<String> MANY = List.of("each", "matrix");
  private static final List<String> ALL = Stream.concat(PAIRS.stream(), MANY.stream()).toList();
  private static final List<String> SINGLE =
      List.of("analyze", "each", "rolling --window 300", "compare --at 201 --surrogates 19");

  @TempDir Path folder;

  /** The flag that is left out to show its effect is the first of the words. */
  record Case(String words, List<String> commands, String given, String clean) {
    String flag() {
      return words.split(" ", -1)[0].substring(2);
    }

    @Override
    public String toString() {
      return words;
    }
  }

  private static double[] noise(int seed) {
    Random random = new Random(seed);
    return DoubleStream.generate(() -> Math.rint(1000 * random.nextGaussian()) / 1000)
        .limit(N)
        .toArray();
  }

  private static LocalDate day(int i) {
    return LocalDate.of(2001, 1, 1).plusDays(i);
  }

  private static String lines(String header, int from, int to, IntFunction<String> line) {
    return header
        + IntStream.range(from, to)
            .mapToObj(i -> line.apply(i) + "\n")
            .collect(Collectors.joining());
  }

  private static String dated(int from, int to, IntToDoubleFunction a, IntToDoubleFunction b) {
    return lines(
        "date,a,b\n", from, to, i -> day(i) + "," + a.applyAsDouble(i) + "," + b.applyAsDouble(i));
  }

  private static double weekly(double[] values, int i) {
    return values[i]
        - IntStream.range(0, N / 7)
            .mapToDouble(week -> values[7 * week + i % 7])
            .average()
            .orElseThrow();
  }

  static List<Case> cases() {
    String clean = dated(0, N, i -> A[i], i -> B[i]);
    String three = lines("date,c,b,a\n", 0, N, i -> day(i) + "," + C[i] + "," + B[i] + "," + A[i]);
    String twice =
        lines(
            "time,a,b\n",
            0,
            N,
            i ->
                day(i) + " 06:00," + C[i] + "," + A[i] + "\n" + day(i) + " 18:00," + A[i] + ","
                    + B[i]);
    String stacked =
        lines(
            "date,name,noise,v\n",
            0,
            N,
            i -> day(i) + ",a," + C[i] + "," + A[i] + "\n" + day(i) + ",b," + -C[i] + "," + B[i]);
    String holed = dated(0, N, i -> i == 9 ? -1.5 : A[i], i -> B[i]);
    String single = lines("a\n", 0, N, i -> "" + A[i]);
    String trials = lines("a\n", 0, N, i -> (i == N / 2 ? "NA\n" : "") + A[i]);
    IntToDoubleFunction beats =
        i -> 800 + Math.rint(100 * Math.sin(i / 9.0) + 10 * A[i] * (i > 47 && i < 53 ? 0 : 1));
    return List.of(
        new Case("--x a --y b", PAIRS, three, clean),
        new Case("--y b --x a", PAIRS, three, clean),
        new Case("--columns a,b", MANY, three, clean),
        new Case(
            "--time none",
            List.of("analyze", "each", "matrix"),
            lines("date,a,b\n", 0, N, i -> day(N - i) + "," + A[i] + "," + B[i]),
            clean),
        new Case("--by name --value v", ALL, stacked, clean),
        new Case("--value v --by name", ALL, stacked, clean),
        new Case("--every 1d", ALL, twice, clean),
        new Case(
            "--aggregate sum --every 1d",
            ALL,
            twice,
            dated(0, N, i -> C[i] + A[i], i -> A[i] + B[i])),
        new Case("--from 2001-01-11", ALL, clean, dated(10, N, i -> A[i], i -> B[i])),
        new Case("--to 2001-12-31", ALL, clean, dated(0, 365, i -> A[i], i -> B[i])),
        new Case(
            "--transform diff",
            ALL,
            clean,
            dated(1, N, i -> A[i] - A[i - 1], i -> B[i] - B[i - 1])),
        new Case(
            "--missing interpolate",
            ALL,
            holed.replace(",-1.5,", ",,"),
            dated(0, N, i -> i == 9 ? (A[8] + A[10]) / 2 : A[i], i -> B[i])),
        new Case("--na -1.5", ALL, holed, holed.replace(",-1.5,", ",,")),
        new Case("--deseason 7", ALL, clean, dated(0, N, i -> weekly(A, i), i -> weekly(B, i))),
        new Case(
            "--despike",
            SINGLE,
            lines("a\n", 0, N, i -> "" + (i == 50 ? 400 : beats.applyAsDouble(i))),
            lines(
                "a\n",
                0,
                N,
                i ->
                    ""
                        + (i == 50
                            ? (beats.applyAsDouble(49) + beats.applyAsDouble(51)) / 2
                            : beats.applyAsDouble(i)))),
        new Case(
            "--date-order mdy",
            List.of("analyze", "each", "matrix"),
            lines(
                "date,a,b\n",
                0,
                288,
                i ->
                    (1 + i % 12)
                        + "/"
                        + (1 + i / 12 % 12)
                        + "/"
                        + (2001 + i / 144)
                        + ","
                        + A[i / 144 * 144 + i % 12 * 12 + i / 12 % 12]
                        + ","
                        + B[i / 144 * 144 + i % 12 * 12 + i / 12 % 12]),
            dated(0, 288, i -> A[i], i -> B[i])),
        new Case(
            "--wrapped",
            SINGLE,
            lines("", 0, N / 3, i -> A[3 * i] + " " + A[3 * i + 1] + " " + A[3 * i + 2]),
            single),
        new Case("--delimiter ~", ALL, clean.replace(',', '~'), clean),
        new Case(
            "--decimal comma --delimiter none",
            SINGLE,
            single.replace("a\n", "").replaceAll("(?m)^(-?\\d)$", "$1.0").replace('.', ','),
            single),
        new Case("--skip 3", SINGLE, "7\n-9\n8\n" + single.substring(2), single),
        new Case(
            "--table 2",
            ALL,
            dated(0, N, i -> C[i], i -> A[i]).replace("a,b", "u,v") + "\n\nSecond\n" + clean,
            clean),
        new Case(
            "--along 2",
            List.of("each"),
            lines(
                "",
                0,
                2 * 60,
                row ->
                    IntStream.range(0, 100)
                        .mapToObj(i -> "" + A[row + 3 * i])
                        .collect(Collectors.joining(","))),
            lines(
                    "",
                    0,
                    100,
                    i ->
                        IntStream.range(0, 2 * 60)
                            .mapToObj(row -> "" + A[row + 3 * i])
                            .collect(Collectors.joining(",")))
                + "|--along 1"),
        new Case("--rate 10 --fit 2s:4s", SINGLE, single, single + "|--fit 20:40"),
        new Case(
            "--pool 2",
            List.of("analyze", "each"),
            lines("a,b\n", 0, N / 2, i -> A[i] + "," + A[N / 2 + i]),
            trials + "|--missing split"));
  }

  private double[] exponents(String command, String content, String words) throws IOException {
    String[] parts = content.split("\\|", -1);
    Files.writeString(folder.resolve("in.csv"), parts[0]);
    return Run.of(
            folder,
            command
                + " @in.csv --method dfa --q 2 "
                + words
                + " "
                + (parts.length > 1 ? parts[1] : ""))
        .exponents();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theFlagMakesTheFileReadAsItsTwin(Case one) throws IOException {
    String without = one.words.replaceFirst("^--\\S+( (?!--)\\S+)?", "");
    for (String command : one.commands) {
      double[] expected = exponents(command, one.clean, "");
      assertTrue(expected.length > 0);
      assertArrayEquals(expected, exponents(command, one.given, one.words), 1e-9, command);
      double[] other;
      try {
        other =
            exponents(
                command,
                one.given,
                one.flag().equals("decimal") ? "--decimal point" + without : without);
      } catch (InvalidInputException e) {
        other = new double[] {Double.NaN};
      }
      assertFalse(
          other.length == expected.length
              && Math.abs(other[0] - expected[0]) < 1e-9
              && Math.abs(other[other.length - 1] - expected[other.length - 1]) < 1e-9,
          command + " needs no " + one.flag());
    }
  }

  @Test
  void encodingAndSheet() throws IOException {
    Files.write(
        folder.resolve("in.csv"),
        lines("цена\n", 0, N, i -> "" + A[i]).getBytes(java.nio.charset.Charset.forName("KOI8-R")));
    assertEquals(
        "цена",
        Run.of(folder, "analyze @in.csv --encoding KOI8-R")
            .json()
            .at("/input/series/0/column")
            .asText());
    try (java.util.zip.ZipOutputStream zip =
        new java.util.zip.ZipOutputStream(Files.newOutputStream(folder.resolve("two.zip")))) {
      for (String name : List.of("first", "second")) {
        zip.putNextEntry(new java.util.zip.ZipEntry(name + ".csv"));
        zip.write(
            lines(name + "\n", 0, N, i -> "" + A[i])
                .getBytes(java.nio.charset.StandardCharsets.UTF_8));
      }
    }
    assertEquals(
        "second",
        Run.of(folder, "analyze @two.zip --sheet 2").json().at("/input/series/0/column").asText());
  }
}
