package mfx.report.single;

import static mfx.text.Numbers.fixed;

import java.util.List;
import mfx.report.document.Inline;
import mfx.report.document.Sentences;
import mfx.report.document.Sheet;
import mfx.simulation.Difference;

/**
 * How one figure differs between two groups or periods, by the headline method.
 *
 * @param statistic h_xx, h_yy, h_xy, width or rho; h is at q = 2
 * @param fit the range as it was asked for
 * @param test of b less a
 */
public record Comparison(
    String a, String b, String statistic, String fit, @Inline Difference test) {
  /**
   * Returns the sentence on this difference, without its full stop. The places are the words for a
   * and b.
   */
  public String sentence(String figure, String placeA, String placeB) {
    String size =
        String.format(
            "%s (95%% interval %s to %s, %s)",
            signed(test.difference()),
            signed(test.low()),
            signed(test.high()),
            Sentences.p(test.p()));
    if (Double.isNaN(test.p())) {
      return String.format(
          "There are too few values to compare %s between %s and %s", figure, placeA, placeB);
    }
    return test.p() <= 0.05
        ? String.format(
            "%s is %s in %s than in %s: %s",
            figure.replaceFirst("^the ", "The "),
            test.difference() > 0 ? "higher" : "lower",
            placeB,
            placeA,
            size)
        : String.format(
            "A difference in %s between %s and %s was not detected: %s",
            figure, placeA, placeB, size);
  }

  private String signed(double value) {
    return (value > 0 ? "+" : "") + fixed(value, test.high() - test.low() < 0.05 ? 3 : 2);
  }

  public static Sheet sheet(List<Comparison> all) {
    return new Sheet.Builder<>("comparisons", all)
        .column("statistic", Comparison::statistic)
        .column("fit", Comparison::fit)
        .column("a", Comparison::a)
        .column("b", Comparison::b)
        .column("b - a", one -> one.test.difference())
        .column("low", one -> one.test.low())
        .column("high", one -> one.test.high())
        .column("p", one -> one.test.p())
        .build();
  }
}
