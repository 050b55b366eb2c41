package mfx.benchmarks;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Medians of warm runs, and rows of Markdown. */
final class Timing {
  private Timing() {}

  static double once(Supplier<?> work) {
    long start = System.nanoTime();
    Objects.requireNonNull(work.get());
    return (System.nanoTime() - start) / 1e6;
  }

  private static double median(Supplier<?> work, double millis, int fewest) {
    List<Double> times = new ArrayList<>();
    for (double spent = 0;
        spent < millis || times.size() < fewest;
        spent += times.get(times.size() - 1)) {
      times.add(once(work));
    }
    Collections.sort(times);
    return times.get(times.size() / 2);
  }

  /** Returns the median milliseconds after a warm-up. */
  static double warm(Supplier<?> work) {
    return together(List.of(work))[0];
  }

  /**
   * Returns the median milliseconds of each. They take turns, so that changes in a shared machine's
   * load affect all alike.
   */
  static double[] together(List<? extends Supplier<?>> works) {
    works.forEach(work -> median(work, 2500.0 / works.size(), 1));
    return inTurns(
        9, works.stream().<DoubleSupplier>map(work -> () -> median(work, 200, 1)).toList());
  }

  /** Returns the median of each measurement over so many rounds. */
  static double[] inTurns(int count, List<DoubleSupplier> measurements) {
    double[][] rounds = new double[measurements.size()][count];
    for (int round = 0; round < count; round++) {
      for (int i = 0; i < rounds.length; i++) {
        rounds[i][round] = measurements.get(i).getAsDouble();
      }
    }
    return Arrays.stream(rounds)
        .mapToDouble(times -> Arrays.stream(times).sorted().toArray()[count / 2])
        .toArray();
  }

  static void heading(String... cells) {
    System.out.println();
    row((Object[]) cells);
    System.out.println("|---".repeat(cells.length) + "|");
  }

  static void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells)
            .map(cell -> cell instanceof Double number ? digits(number) : cell.toString())
            .collect(Collectors.joining(" | ", "| ", " |")));
  }

  static String digits(double number) {
    return new BigDecimal(number).round(new MathContext(3)).toPlainString();
  }

  static String times(double ratio) {
    return digits(ratio) + "×";
  }

  /** Prepares a program to run without the variables that would slow NumPy, or are for the JVM. */
  static ProcessBuilder builder(List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command);
    builder
        .environment()
        .keySet()
        .removeAll(
            List.of("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE", "LD_PRELOAD", "GLIBC_TUNABLES"));
    return builder;
  }

  /** Returns what a program prints, or nothing if it fails. */
  static Optional<String> output(List<String> command) {
    try {
      Process process = builder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
      String text =
          new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
      return process.waitFor() == 0 ? Optional.of(text) : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    }
  }
}
