package mfx.report.single;

import mfx.report.document.Methods;
import mfx.report.document.Sentences;
import mfx.report.document.Source;
import mfx.simulation.Intermittency;
import mfx.study.Quantity;

/**
 * What a paragraph on methods says of the fits, the intervals and the tests behind some findings.
 */
public final class FindingsMethods {
  private FindingsMethods() {}

  public static Methods add(Methods methods, Findings findings, long seed) {
    Entry headline = findings.headline();
    methods.analysis(
        findings.methods(),
        headline.scales(),
        headline.q(),
        findings.isPair(),
        findings.input().shape().length > 1);
    methods.add(
        "The exponents h(q) were fitted "
            + Sentences.joined(
                findings.byFit().stream()
                    .map(one -> findings.input().scaleUnit().range(one.headline().fit()))
                    .toList())
            + ".");
    methods.add(
        headline.intervals() == null
            ? "The 95% intervals of single exponents are those of Gaussian data."
            : "The 95% intervals come from replicates in which the fractionally differenced data"
                + " were given random signs, which keeps fat tails and clustered volatility.");
    Conclusion conclusion = findings.conclusion();
    if (conclusion.profiles() != null) {
      methods.add(
          "The Hurst exponent along each axis came from DFA-1 of all the lines of heights along it,"
              + " as that of the fractional Gaussian noise whose expected slope equals the observed"
              + " one. Its interval is 1.25 times that of a jackknife over eight strips of lines.");
    }
    if (headline.test("signs") != null) {
      methods.add(
          "Memory was tested by ranking h(2) among copies with random signs."
              + (conclusion.memoryScore() == null
                  ? ""
                  : String.format(
                      " It was called long if an ARFIMA(p, d, 0) model also beat every ARMA(p, 1)"
                          + " by over 2 in Whittle's log-likelihood with Schwarz's penalty %s.",
                      methods.cite(Source.WHITTLE, Source.SCHWARZ))));
    }
    if (headline.test("unlinked") != null) {
      methods.add(
          conclusion.linkP() == null
              ? "The link was tested by ranking the mean ρ among replicates whose two series had"
                  + " independent signs."
              : "The link was tested by ranking the largest standardised ρ, of the mean and of each"
                  + " fitted scale, among replicates whose two series had independent signs."
                  + (headline.main().figures().has(Quantity.DELTA_H)
                          && findings.input().shape().length == 1
                      ? " Cycles, a polynomial trend and steps were first removed from both series."
                      : ""));
    }
    Conclusion.Intermittencies sizes = conclusion.intermittency();
    if (sizes != null) {
      methods.add(
          String.format(
              "Multifractality needed an intermittency λ² %s above %s and above that of random"
                  + " orders of the boxes, where λ² is the slope on ln lag of the variogram of the"
                  + " log-sizes of boxes of %s.",
              methods.cite(Source.INTERMITTENCY),
              Intermittency.LEAST,
              findings.input().shape().length > 1
                  ? sizes.x().box() + " × " + sizes.x().box() + " cells"
                  : sizes.x().box() + " points"));
    }
    if (headline.test("iaaft") != null) {
      methods.add(
          "The spectrum's width was compared with that of IAAFT surrogates "
              + methods.cite(Source.IAAFT)
              + ".");
    }
    return headline.tests().isEmpty()
        ? methods
        : methods.add(
            String.format(
                "Each test was at the 5%% level, with %s surrogates and the seed %s.",
                headline.tests().get(0).count(), seed));
  }
}
