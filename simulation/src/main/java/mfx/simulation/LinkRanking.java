package mfx.simulation;

import static mfx.api.Advice.option;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mfx.api.Message;
import mfx.api.MethodResult;
import mfx.api.Warning;
import mfx.text.Numbers;

/** Ranks a pair's ρ among unlinked surrogates, and makes the warnings agree with the outcome. */
final class LinkRanking {
  /** Shared patterns are warned of if they move the mean ρ of a linked pair by more than this. */
  private static final double MOVED = 0.1;

  private LinkRanking() {}

  /**
   * Returns the p of "no link", as {@link Link} defines it.
   *
   * @param method gives the scales and the fit range
   * @param observed ρ at q = 2 for each scale
   * @param draws the same for each surrogate
   */
  static double p(MethodResult method, double[] observed, List<double[]> draws) {
    // The observation comes last. It counts towards each deviation, so that all are treated alike.
    List<double[]> all = new ArrayList<>(draws);
    all.add(observed);
    double[] scales = method.scales().values();
    double[] sums = new double[all.size()];
    double[] largest = new double[all.size()];
    for (int i = 0; i < scales.length; i++) {
      if (scales[i] >= method.fitMin() && scales[i] <= method.fitMax()) {
        int scale = i;
        double[] column = all.stream().mapToDouble(rho -> rho[scale]).toArray();
        Arrays.setAll(sums, k -> sums[k] + column[k]);
        raiseToScores(largest, column);
      }
    }
    raiseToScores(largest, sums);
    return Band.of(largest[draws.size()], Arrays.copyOf(largest, draws.size()), true).p();
  }

  /** Raises each score to the size of its value, in units of the values' root mean square. */
  private static void raiseToScores(double[] scores, double[] values) {
    double deviation =
        Math.sqrt(
            Arrays.stream(values)
                .filter(Double::isFinite)
                .map(rho -> rho * rho)
                .average()
                .orElse(0));
    Arrays.setAll(scores, k -> Math.max(scores[k], Math.abs(values[k]) / deviation));
  }

  /**
   * Returns some warnings with the test's outcome in the place of {@code no-link}, which was raised
   * by a rougher rule.
   *
   * @param data the result of the pair as it is
   * @param rest the result of the pair without its patterns
   */
  static List<Warning> settled(
      List<Warning> warnings, Link link, MethodResult data, MethodResult rest) {
    List<Warning> settled = new ArrayList<>(warnings);
    settled.removeIf(warning -> warning.code().equals("no-link"));
    Message cure =
        link.patterns().stream().anyMatch(one -> one.kind() == SharedPattern.Kind.CYCLE)
            ? Message.format(" Remove a cycle using %s.", option("deseason"))
            : Message.of("");
    if (link.isOnlyPatterns()) {
      settled.add(
          new Warning(
              "shared-pattern",
              Message.format(
                  "The series are correlated (mean rho = %s), but not beyond %s. So rho and h_xy"
                      + " describe what both follow, and are no evidence of a link between them.%s",
                  Numbers.fixed(data.meanRho(), 2), link.patternWords(), cure)));
    } else if (link.p() > Band.LEVEL) {
      settled.add(
          new Warning(
              "no-link",
              "rho is within what the unlinked surrogates give. Then h_xy is only the mean of h_xx"
                  + " and h_yy, and says nothing of a link: quote those two."));
    } else if (!link.patterns().isEmpty() && Math.abs(data.meanRho() - rest.meanRho()) > MOVED) {
      settled.add(
          new Warning(
              "shared-pattern",
              Message.format(
                  "The series are linked, but the mean rho of %s also reflects %s. Without their"
                      + " cycles, trends and steps it is %s, so quote that for the link.%s",
                  Numbers.fixed(data.meanRho(), 2),
                  link.patternWords(),
                  Numbers.fixed(rest.meanRho(), 2),
                  cure)));
    }
    return settled;
  }
}
