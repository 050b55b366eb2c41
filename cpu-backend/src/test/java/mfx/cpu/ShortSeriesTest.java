package mfx.cpu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mfx.api.Analysis;
import mfx.api.Config;
import mfx.api.Mean;
import mfx.api.Plugins;
import mfx.api.Result;
import mfx.api.Scales;
import mfx.testkit.support.Checks;
import mfx.testkit.support.Signals;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** DFA-1 of many short series, which run side by side in SIMD lanes. */
class ShortSeriesTest {
  /** Returns noise, walks, integrated walks and steep cascades, in very different units. */
  private static List<double[]> records(int length) {
    List<double[]> records = new ArrayList<>();
    for (int i = 0; i < 11; i++) {
      double[] x =
          i % 4 == 3
              ? Arrays.copyOf(Signals.cascade(13, 0.005 * i, 1 - 0.005 * i), length)
              : Signals.partner(length, i);
      for (int sums = 0; i % 4 < 3 && sums < i % 4; sums++) {
        for (int t = 1; t < length; t++) {
          x[t] += x[t - 1];
        }
      }
      records.add(Signals.times(x, Math.pow(1e10, i - 5)));
    }
    return records;
  }

  @ParameterizedTest
  @CsvSource({"on,301", "on,1024", "on,4999", "off,1000"})
  void aSeriesIsExactAndHasTheSameBitsInAnyBatch(String simd, int length) {
    Analysis analysis =
        Analysis.of(Config.load().with("mfx.cpu.simd", simd), Plugins.installed())
            .withMethods("dfa")
            .withMean(Mean.KEEP)
            .withQ(-4, 0, 2)
            .withScales(Scales.of(4, 5, 16, 24, 25, 97, 150, length / 2 + 1, length));
    List<double[]> records = records(length);
    List<Result> batch = analysis.withThreads(3).analyzeEach(records);
    for (int i = 0; i < records.size(); i++) {
      double[] x = records.get(i);
      assertArrayEquals(
          Checks.numbers(analysis.withThreads(1).analyze(x)), Checks.numbers(batch.get(i)));
      Checks.assertLiteral(batch.get(i), Plugins.installed(), x, x);
    }
  }
}
