package mfx.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import mfx.api.Analysis;
import mfx.api.BoxLayout;
import mfx.api.Cross;
import mfx.api.Data;
import mfx.api.Result;
import mfx.api.Split;
import mfx.io.SeriesReader;

/** What each variant costs over the plain analysis. */
final class Variants {
  private static final int LENGTH = 1 << 20;

  private Variants() {}

  static void print(Path scratch) throws IOException {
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
    each(scratch.resolve("many.csv"));
  }

  private static void each(Path file) throws IOException {
    List<double[]> series = Workloads.many(1000, 10_000);
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int row = 0; row < series.get(0).length; row++) {
        for (int column = 0; column < series.size(); column++) {
          out.write(
              Math.rint(1e6 * series.get(column)[row]) / 1e6
                  + (column == series.size() - 1 ? "\n" : ","));
        }
      }
    }
    Analysis analysis = Analysis.defaults().withBackend("cpu");
    SeriesReader reader = SeriesReader.defaults().withChecksums(false);
    double[] millis =
        Timing.together(
            List.<Supplier<?>>of(
                () -> reader.readAll(file),
                () -> analysis.analyzeEach(series),
                () -> Timing.output(List.of("./mfx", "each", file.toString())).orElseThrow()));
    Timing.heading(
        "1,000 series of 10,000 points",
        "Reading, warm, ms",
        "Analyses, warm, ms",
        "mfx each, whole process, ms",
        "Over their sum");
    Timing.row(
        "the default methods",
        millis[0],
        millis[1],
        millis[2],
        Timing.times(millis[2] / (millis[0] + millis[1])));
  }
}
