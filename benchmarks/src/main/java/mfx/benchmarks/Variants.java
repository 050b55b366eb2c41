package mfx.benchmarks;

import java.util.List;
import java.util.function.Supplier;
import mfx.api.Analysis;
import mfx.api.BoxLayout;
import mfx.api.Cross;
import mfx.api.Data;
import mfx.api.Result;
import mfx.api.Split;

/** What each variant costs over the plain analysis. */
final class Variants {
  private static final int LENGTH = 1 << 20;

  private Variants() {}

  static void print() {
    Timing.heading("Method", "Plain, ms", "Front", "Split", "One control", "Overlap, with cov");
    Data pair = Data.of(Workloads.noise(LENGTH, 1), Workloads.noise(LENGTH, 2));
    Data controlled = pair.withControls(Data.of(Workloads.noise(LENGTH, 3)));
    for (String method : List.of("centered", "dfa")) {
      Analysis plain = Analysis.defaults().withBackend("cpu").withMethods(method);
      double[] millis =
          Timing.together(
              List.<Supplier<Result>>of(
                  () -> plain.analyze(pair),
                  () -> plain.withBoxes(BoxLayout.FRONT).analyze(pair),
                  () -> plain.withSplit(Split.TREND).analyze(pair),
                  () -> plain.analyze(controlled)));
      double overlap =
          Timing.once(() -> plain.withBoxes(BoxLayout.OVERLAP).withCross(Cross.COV).analyze(pair));
      Timing.row(
          method,
          millis[0],
          Timing.times(millis[1] / millis[0]),
          Timing.times(millis[2] / millis[0]),
          Timing.times(millis[3] / millis[0]),
          Timing.times(overlap / millis[0]));
    }
  }
}
