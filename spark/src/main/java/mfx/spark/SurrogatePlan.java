package mfx.spark;

import java.io.Serializable;
import java.util.List;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.simulation.Surrogate;
import mfx.simulation.SurrogateTest;

/**
 * The number, the seed and the kinds of the surrogates to draw. An empty list of kinds means all
 * that suit the data.
 */
record SurrogatePlan(int count, long seed, List<Surrogate> kinds) implements Serializable {
  SurrogateTest test(Analysis analysis) {
    return SurrogateTest.of(analysis, count, seed).withTests(kinds.toArray(Surrogate[]::new));
  }

  /** Checks that these data can be tested, without drawing any surrogate. */
  void check(Analysis analysis, Data data) {
    SurrogateTest test = test(analysis);
    test.kinds(data).forEach(kind -> test.draw(data, kind, 0, 0));
  }
}
