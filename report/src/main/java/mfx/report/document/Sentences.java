package mfx.report.document;

import static mfx.api.Advice.option;
import static mfx.text.Numbers.fixed;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import mfx.api.Advice;
import mfx.api.Crossover;
import mfx.api.Data;
import mfx.simulation.Interval;
import mfx.text.Numbers;
import mfx.text.SeriesNames;
import mfx.text.Words;
import org.jspecify.annotations.Nullable;

/** The sentences and the formats of numbers that every kind of result shares. */
public final class Sentences {
  /** The option by which a sentence advises running the tests. */
  public static final Advice SURROGATES = option("surrogates", 199);

  /** Below this many points, the tests often miss H = 0.6, ρ = 0.2 or λ² = 0.02. */
  private static final int FEW_POINTS = 4000;

  private Sentences() {}

  /** Returns the lines that state the columns, the span, the rows and the settings. */
  public static List<String> description(
      Document.Input input, Document.Invocation run, boolean field, String backend) {
    List<String> lines = new ArrayList<>();
    List<Data.Origin> series = input.series();
    List<String> names = SeriesNames.full(input.origins());
    if (series.size() > 2) {
      lines.add(
          columns(series)
              + ": "
              + Words.list(series.stream().map(Data.Origin::column).toList(), 12));
    }
    for (int i = series.size() > 2 ? series.size() : 0; i < names.size(); i++) {
      lines.add((i >= series.size() ? "control: " : i == 0 ? "x: " : "y: ") + names.get(i));
    }
    String extent =
        field
            ? Numbers.shape(input.shape()).replace("x", " x ") + " cells"
            : input.rows() + " rows" + span(input) + ", " + input.length() + " points";
    lines.add(
        String.format(
            "%s; transform %s, mean %s%s%s; backend %s",
            extent,
            input.transform(),
            run.mean(),
            series.size() > 1 ? ", cross " + run.cross() : "",
            run.boxes() == null ? "" : ", boxes " + run.boxes(),
            backend));
    lines.addAll(Objects.requireNonNullElse(input.notes(), List.of()));
    return lines;
  }

  static String span(Document.Input input) {
    return input.from() == null ? "" : " from " + input.from() + " to " + input.to();
  }

  static String columns(List<Data.Origin> series) {
    String file = series.get(0).file();
    return series.size()
        + (file.isEmpty() ? " series" : " columns of " + SeriesNames.ofFiles(series).get(file));
  }

  /** Returns a count with commas between its thousands. */
  public static String count(long number) {
    return ScaleUnit.POINTS.number((double) number);
  }

  /** Returns the exponents on each side of some crossovers, in words. */
  public static String crossovers(List<Crossover> bends, ScaleUnit unit) {
    return bends.stream()
            .map(
                bend -> fixed(bend.below(), 2) + " below a crossover near " + unit.of(bend.scale()))
            .collect(Collectors.joining(", then "))
        + ", and "
        + fixed(bends.get(bends.size() - 1).above(), 2)
        + " above it";
  }

  /**
   * Returns, after a space, the sentence that a short record's test has little power; else nothing.
   */
  public static String oftenMissed(Document.Input input, String missed) {
    return input.length() < FEW_POINTS
        ? " In " + count(input.length()) + " points, " + missed + " is often missed."
        : "";
  }

  /** Returns a value with its margin, if it has one. */
  public static String number(double value, double margin) {
    int decimals = margin < 0.005 ? 3 : 2;
    return fixed(value, decimals) + (margin >= 0 ? " ± " + fixed(margin, decimals) : "");
  }

  /**
   * Returns a value ± the longer side of its interval. The sides differ if the interval was cut at
   * a bound, as that of ρ is at 1.
   */
  public static String number(double value, @Nullable Interval interval) {
    return number(
        value,
        interval == null ? Double.NaN : Math.max(interval.high() - value, value - interval.low()));
  }

  /** Returns a p-value, with the digits that show on which side of 0.05 it is. */
  public static String p(double p) {
    return p < 0.001 ? "p < 0.001" : "p = " + fixed(p, p < 0.1 ? 3 : 2);
  }

  /** Returns some words with commas, and "and" before the last. */
  public static String joined(List<String> words) {
    int last = words.size() - 1;
    return last < 1
        ? String.join("", words)
        : String.join(", ", words.subList(0, last)) + " and " + words.get(last);
  }

  /**
   * Returns the command that repeats the run, quoted so that a POSIX shell takes every argument as
   * text.
   */
  public static String command(Document.Invocation run) {
    List<String> words = new ArrayList<>(run.command());
    if (run.refit() != null) {
      words.removeIf(word -> word.startsWith("--fit="));
      for (int at; (at = words.indexOf("--fit")) >= 0; ) {
        words.subList(at, Math.min(words.size(), at + 2)).clear();
      }
      words.addAll(
          words.contains("--") ? words.indexOf("--") : words.size(), List.of("--fit", run.refit()));
    }
    return "mfx " + words.stream().map(Words::forShell).collect(Collectors.joining(" "));
  }
}
