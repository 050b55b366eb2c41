package mfx.simulation;

import java.util.List;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.Fit;
import mfx.api.MethodResult;
import mfx.api.Result;
import mfx.api.Split;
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
    Link link = link(headline);
    Draws comparable =
        drew(Surrogate.UNLINKED) && sources.areSeries() ? draws.withMeasuredMemory() : draws;
    boolean settles = count >= Inference.ENOUGH && analysis.settings().isScreening();
    return new Inference(
        link != null && settles
            ? observed.withDataWarnings(
                LinkRanking.settled(observed.dataWarnings(), link, headline.meanRho()))
            : observed,
        comparable,
        skipped,
        new Inference.Figures(List.of(scores), intermittency, link, rhoError));
  }

  private boolean drew(Surrogate kind) {
    return draws.rows().containsKey(kind);
  }

  /** Returns ρ at q = 2 of what the patterns leave of the pair, for each scale of a method. */
  private double[] remainingRho(MethodResult method) {
    return analysis
        .withMethods(method.method())
        .withScales(method.scales())
        .withFit(Fit.ALL)
        .withQ(2)
        .withScreening(false)
        .withLags()
        .withSplit(Split.NONE)
        .analyze(data.withValues(sources.remainders().values()))
        .headline()
        .rho(2);
  }

  private @Nullable Link link(MethodResult headline) {
    if (!drew(Surrogate.UNLINKED) || Double.isNaN(headline.meanRho())) {
      return null;
    }
    List<double[]> unlinked = draws.of(Surrogate.UNLINKED, headline, Statistic.RHO);
    double own = LinkRanking.p(headline, headline.rho(2), unlinked);
    if (!sources.areSeries()) {
      return new Link(own, own, List.of());
    }
    Remainders remainders = sources.remainders();

    return new Link(
        remainders.isExhausted() ? 1 : LinkRanking.p(headline, remainingRho(headline), unlinked),
        own,
        own <= Band.LEVEL
            ? SharedPatterns.of(remainders, data, headline.fitMin(), headline.fitMax())
            : List.of());
  }
}
