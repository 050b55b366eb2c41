package mfx.report;

import java.util.Arrays;
import java.util.Locale;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.Result;
import mfx.simulation.Cascade;
import mfx.simulation.FractionalNoise;
import mfx.simulation.SeriesPair;
import mfx.simulation.SurrogateTest;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

/** The sentences that users quote, on processes whose nature is known. */
class AnswersTest {
  private static final Analysis DFA = Analysis.defaults().withMethods("dfa");

  private static String tested(Data data) {
    return Shown.text(Report.of(SurrogateTest.of(DFA, 39, 1).infer(data), data));
  }

  private static Data pair(double hurstX, double hurstY, double rho) {
    SeriesPair pair = FractionalNoise.of(hurstX, hurstY, rho).sample(8192, 1);
    return Data.of(pair.x(), pair.y());
  }

  @Test
  void aLinkedGaussianPair() {
    Shown.assertSays(
        tested(pair(0.5, 0.8, 0.5)),
        "x shows no memory",
        "y has long memory",
        "are linked",
        "shows no multifractality");
  }

  @Test
  void anUnlinkedPair() {
    Shown.assertSays(tested(pair(0.2, 0.5, 0)), "x has negative memory", "show no link");
  }

  @Test
  void noiseWhoseVarianceIsACascadeIsMultifractal() {
    double[] variance = Cascade.binomial(0.25).field(14).cells();
    double[] x = FractionalNoise.of(0.5).sample(variance.length, 1).x();
    Arrays.setAll(x, t -> x[t] * Math.sqrt(variance[t]));
    Shown.assertSays(tested(Data.of(x)), "is multifractal");
  }

  @Test
  void theMarginIsThatOfA95PercentInterval() {
    Result result = DFA.analyze(pair(0.5, 0.5, 0).select(0));
    double margin =
        new NormalDistribution().inverseCumulativeProbability(0.975)
            * result.headline().xx().hError();
    Shown.assertSays(Shown.text(Report.of(result)), String.format(Locale.ROOT, "± %.2f", margin));
  }
}
