package mfx.report.single;

import static mfx.text.Numbers.fixed;

import java.util.List;
import java.util.function.DoubleFunction;
import mfx.report.document.Sentences;
import mfx.report.document.Sheet;
import mfx.study.Comparison;

/** The sentences and the table of differences between groups or periods. */
public final class Comparisons {
  private Comparisons() {}

  /** Returns the sentence on a difference, given the words for the figure and for a and b. */
  public static String sentence(Comparison one, String figure, String placeA, String placeB) {
    if (Double.isNaN(one.p())) {
      return String.format(
          "There are too few values to compare %s between %s and %s.", figure, placeA, placeB);
    }
    DoubleFunction<String> signed =
        value -> (value > 0 ? "+" : "") + fixed(value, one.high() - one.low() < 0.05 ? 3 : 2);
    String size =
        String.format(
            "%s (95%% interval %s to %s, %s).",
            signed.apply(one.difference()),
            signed.apply(one.low()),
            signed.apply(one.high()),
            Sentences.p(one.p()));
    return one.p() <= 0.05
        ? String.format(
            "%s is %s in %s than in %s: %s",
            figure.replaceFirst("^the ", "The "),
            one.difference() > 0 ? "higher" : "lower",
            placeB,
            placeA,
            size)
        : String.format(
            "A difference in %s between %s and %s was not detected: %s",
            figure, placeA, placeB, size);
  }

  public static Sheet<Comparison> sheet(String name, List<Comparison> all) {
    return new Sheet<>(name, all)
        .column("channel", Comparison::channel)
        .column("statistic", Comparison::statistic)
        .column("fit", Comparison::fit)
        .column("a", Comparison::a)
        .column("b", Comparison::b)
        .column("b - a", Comparison::difference)
        .column("low", Comparison::low)
        .column("high", Comparison::high)
        .column("p", Comparison::p);
  }
}
