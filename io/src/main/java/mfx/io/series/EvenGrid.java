package mfx.io.series;

import static mfx.api.Advice.option;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import mfx.api.InvalidInputException;
import mfx.io.Aggregate;
import mfx.io.container.InputLimits;
import mfx.io.time.TimeAxis;
import mfx.io.time.TimeStep;
import mfx.text.Words;

/** Puts rows on an even grid of times. Each step is dated by its start. */
final class EvenGrid {
  private EvenGrid() {}

  /**
   * Returns the rows on the grid. A step with no row gets missing values if {@code keepEmpty} is
   * set, and is otherwise left out.
   */
  static Frame of(
      Frame unsorted, TimeStep step, Aggregate aggregate, boolean keepEmpty, ReadingLog log) {
    if (unsorted.axis() == null || (step.months() > 0 && !unsorted.isDated())) {
      throw InvalidInputException.of(
          "%s has no %s, which %s needs. Name their column using %s.",
          unsorted.label(),
          unsorted.axis() == null ? "times" : "dates",
          option("every"),
          option("time"));
    }
    int[] order = TimeOrder.sorted(unsorted.times());
    Frame frame =
        IntStream.range(0, order.length).allMatch(row -> order[row] == row)
            ? unsorted
            : unsorted.select(order);
    long[] periods = Arrays.stream(frame.times()).map(step::period).toArray();
    long span = periods[periods.length - 1] - periods[0] + 1;
    int filled = periods.length - TimeAxis.repeats(periods);
    if (keepEmpty && span > 1000L * filled + 100_000) {
      throw InvalidInputException.of(
          "%s would have %s steps of %s, and only %s hold a row. Give %s a longer step.",
          frame.label(), span, step, filled, option("every"));
    }
    InputLimits.checkMemory(
        "A grid of " + span + " steps", keepEmpty ? 32.0 * span * frame.series().size() : 0);
    int[] slots = new int[periods.length];
    long[] times = new long[keepEmpty ? (int) span : filled];
    Arrays.setAll(times, i -> keepEmpty ? step.start(periods[0] + i) : 0);
    for (int row = 0; row < slots.length; row++) {
      slots[row] =
          row == 0
              ? 0
              : keepEmpty
                  ? (int) (periods[row] - periods[0])
                  : slots[row - 1] + (periods[row] > periods[row - 1] ? 1 : 0);
      times[slots[row]] = step.start(periods[row]);
    }
    log.notes.add(
        String.format(
            "%s: %s rows gave %s steps of %s, each the %s of its values%s",
            frame.label(),
            frame.length(),
            filled,
            step,
            Words.of(aggregate),
            span > filled ? "; " + (span - filled) + " steps have no row." : "."));
    long lacking =
        aggregate == Aggregate.LAST
            ? 0
            : frame.series().stream().mapToLong(one -> incomplete(one.values(), slots)).sum();
    if (lacking > 0) {
      log.notes.add(
          String.format(
              "%s: %s of these %ss leave out missing values.",
              frame.label(), lacking, Words.of(aggregate)));
    }
    return frame.with(
        frame.series().stream()
            .map(series -> aggregate(series, slots, times.length, aggregate))
            .toList(),
        times);
  }

  /** Returns the number of steps in which some values are missing, but not all. */
  private static int incomplete(double[] values, int[] slots) {
    BitSet missing = new BitSet();
    BitSet present = new BitSet();
    for (int row = 0; row < slots.length; row++) {
      (Double.isNaN(values[row]) ? missing : present).set(slots[row]);
    }
    missing.and(present);
    return missing.cardinality();
  }

  private static Frame.Series aggregate(
      Frame.Series series, int[] slots, int length, Aggregate aggregate) {
    double[] values = new double[length];
    int[] counts = new int[length];
    int[] lines = new int[length];
    for (int row = 0; row < slots.length; row++) {
      lines[slots[row]] = series.lines()[row];
      if (!Double.isNaN(series.values()[row])) {
        values[slots[row]] =
            series.values()[row] + (aggregate == Aggregate.LAST ? 0 : values[slots[row]]);
        counts[slots[row]]++;
      }
    }
    for (int i = 0; i < length; i++) {
      values[i] =
          counts[i] == 0
              ? Double.NaN
              : aggregate == Aggregate.MEAN ? values[i] / counts[i] : values[i];
      lines[i] = lines[i] == 0 && i > 0 ? lines[i - 1] : lines[i];
    }
    return new Frame.Series(series.heading(), series.origin(), values, lines);
  }
}
