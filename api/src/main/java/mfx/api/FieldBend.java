package mfx.api;

import static mfx.api.Advice.option;
import static mfx.text.Numbers.rounded;

import java.util.Optional;
import mfx.fit.Curve;
import mfx.fit.FitRange;
import mfx.fit.Line;

/**
 * Finds a gradual bend in a field's F(2,s), which the search for crossovers misses. A field has
 * very many boxes at its smallest scales and very few at its largest, so this compares the slope
 * over the smallest scales with that over a later stretch, which may end before the noisy ones.
 */
final class FieldBend {
  /** The scales whose slope is taken at each end of a stretch. */
  private static final int POINTS = 4;

  /** A smaller change of slope is within what a detrender's own bend leaves. */
  private static final double SMALLEST_CHANGE = 0.25;

  private static final double SIGMAS = 4;

  private FieldBend() {}

  /**
   * Returns the text of a warning if a field's F bends within the fit range. The {@code name} is
   * the subscript of F in that text, such as "xx".
   */
  static Optional<Message> describe(String name, Scaling scaling, FitRange range) {
    Curve curve = scaling.curve();
    double[] baseline = scaling.fluctuations().baseline();
    int from = range.from();
    if (!curve.isComplete() || baseline.length == 0 || range.to() - from < 2 * POINTS - 1) {
      return Optional.empty();
    }
    FitRange first = range.part(from, from + POINTS);
    double[] firstWeights = curve.slopeWeights(from, first.to());
    FitRange clearest = null;
    double mostSigmas = SIGMAS;
    for (int start = first.to() - 1; start <= range.to() - POINTS; start++) {
      for (int end = start + POINTS; end <= range.to(); end++) {
        FitRange later = range.part(start, end);
        double[] contrast = curve.slopeWeights(start, end);
        for (int i = from; i < first.to(); i++) {
          contrast[i] -= firstWeights[i];
        }
        // Independent cells show the detrender's own bend, which is no fault of the data.
        Line ownLater = later.powerLaw(baseline);
        double own = ownLater.slope() - first.powerLaw(baseline).slope();
        double change = Math.abs(curve.slope(later) - curve.slope(first) - own);
        double sigmas = change / curve.deviation(contrast);
        if (change > SMALLEST_CHANGE && sigmas > mostSigmas) {
          mostSigmas = sigmas;
          clearest = later;
        }
      }
    }
    return Optional.ofNullable(clearest)
        .map(
            later ->
                Message.format(
                    "%s bends: its slope is %s over the scales %s to %s, and %s over %s to"
                        + " %s. So h is only an average. Look at the log-log plot, and choose a"
                        + " straight part using %s.",
                    name,
                    rounded(curve.slope(first)),
                    rounded(first.min()),
                    rounded(first.max()),
                    rounded(curve.slope(later)),
                    rounded(later.min()),
                    rounded(later.max()),
                    option("fit", "MIN:MAX", "Fit.between(MIN, MAX)")));
  }
}
