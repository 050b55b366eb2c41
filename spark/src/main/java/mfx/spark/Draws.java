package mfx.spark;

import java.io.Serializable;
import java.util.List;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.simulation.Surrogate;
import mfx.simulation.SurrogateTest;

/** How many surrogates of which kinds. No kinds means all that suit the data. */
record Draws(int count, long seed, List<Surrogate> kinds) implements Serializable {
  SurrogateTest test(Analysis analysis) {
    return SurrogateTest.of(analysis, count, seed).withTests(kinds.toArray(Surrogate[]::new));
  }

  /** Throws what would stop a test of these data, and draws nothing. */
  void check(Analysis analysis, Data data) {
    SurrogateTest test = test(analysis);
    test.kinds(data).forEach(kind -> test.draw(data, kind, 0, 0));
  }
}
