package mfx.simulation;

import java.util.List;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.MethodResult;
import mfx.api.Result;
import org.jspecify.annotations.Nullable;

/**
 * The last step of a test. It adds the figures that need the data themselves to the statistics of
 * the surrogates. Each figure comes with the kind of surrogate that asks the same question.
 */
record Judgement(Analysis analysis, Data data, Result observed, Sources sources, Draws draws) {
  Inference inference(List<Surrogate> skipped, int count, long seed) {
    MethodResult headline = observed.headline();
    Double[] scores =
        new Double[drew(Surrogate.SHORT_MEMORY) && sources.areSeries() ? sources.series.size() : 0];
    analysis.forEach(
        scores.length,
        m ->
            scores[m] =
                MemoryScore.beyondCycles(sources.series.get(m), sources.clock, headline.fitMin()));
    List<Intermittency> intermittency = List.of();
    if (sources.areSeries() && drew(Surrogate.IAAFT)) {
      intermittency =
          Intermittency.of(sources.series, sources.clock, headline.fitMin(), count, seed, analysis);
    } else if (!sources.areSeries() && drew(Surrogate.SHUFFLED)) {
      intermittency = ImageIntermittency.of(data, count, seed, analysis);
    }
    double rhoError =
        headline.isPair() && drew(Surrogate.INTERVAL)
            ? sources.replicates().fixedProductsError()
            : 0;
    Result remainders = drew(Surrogate.UNLINKED) && sources.areSeries() ? remainders() : null;
    MethodResult rest = remainders == null ? null : remainders.method(headline.method());
    Link link = link(headline, rest);
    Draws comparable = remainders == null ? draws : draws.movedToTheData(remainders);
    boolean settles = count >= Inference.ENOUGH && analysis.settings().isScreening();
    return new Inference(
        link != null && settles
            ? observed.withDataWarnings(
                LinkRanking.settled(
                    observed.dataWarnings(), link, headline, rest == null ? headline : rest))
            : observed,
        comparable,
        skipped,
        new Inference.Figures(List.of(scores), intermittency, link, rhoError));
  }

  private boolean drew(Surrogate kind) {
    return draws.rows().containsKey(kind);
  }

  /**
   * Analyses what the patterns leave of the series, in the way that the surrogates were analysed.
   */
  private Result remainders() {
    return analysis
        .withMethods(draws.tested().stream().map(MethodResult::method).toArray(String[]::new))
        .withScreening(false)
        .withLags()
        .analyze(data.withValues(sources.remainders().values()));
  }

  /**
   * Tests the link.
   *
   * @param rest the result of the remainders, or null for fields, which keep their patterns
   */
  private @Nullable Link link(MethodResult headline, @Nullable MethodResult rest) {
    if (!drew(Surrogate.UNLINKED) || Double.isNaN(headline.meanRho())) {
      return null;
    }
    List<double[]> unlinked = draws.of(Surrogate.UNLINKED, headline, Statistic.RHO);
    double own = LinkRanking.p(headline, headline.rho(2), unlinked);
    if (rest == null) {
      return new Link(own, own, List.of());
    }
    Remainders remainders = sources.remainders();
    double p = remainders.isExhausted() ? 1 : LinkRanking.p(headline, rest.rho(2), unlinked);
    return new Link(
        p,
        own,
        Math.min(own, p) <= Band.LEVEL
            ? SharedPatterns.of(remainders, data, headline.fitMin(), headline.fitMax())
            : List.of());
  }
}
