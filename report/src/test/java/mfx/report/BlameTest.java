package mfx.report;

import static mfx.report.Shown.assertSays;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import mfx.api.Analysis;
import mfx.api.Config;
import mfx.api.Data;
import mfx.api.PluginException;
import mfx.api.Plugins;
import mfx.simulation.FractionalNoise;
import mfx.simulation.SeriesPair;
import mfx.spi.Arguments;
import mfx.spi.Detrender;
import mfx.spi.PlainTrend;
import mfx.spi.Trend;
import org.junit.jupiter.api.Test;

/** A message names what is really at fault. */
class BlameTest {
  @Test
  void aControlThatIsZeroInSomeWindowsIsNamed() {
    SeriesPair pair = FractionalNoise.of(0.5).sample(1200, 1);
    double[] control = pair.y().clone();
    Arrays.fill(control, 0, 500, 0);
    Data data = Data.of(pair.x()).withControls(Data.of(control).withNames("rate"));
    Report report =
        Report.ofWindows(Analysis.defaults().withMethods("dfa").rolling(data, 400, 400), 400, data);
    assertSays(report.warnings().toString(), "In 1 of 3 windows", "the control rate is constant");
  }

  @Test
  void aDetrenderThatThrowsIsNotTheBackendsFaultAndRunsOnce() {
    AtomicInteger calls = new AtomicInteger();
    Detrender broken =
        new Detrender() {
          @Override
          public String name() {
            return "broken";
          }

          @Override
          public Trend trend(int scale, Arguments arguments) {
            return PlainTrend.of(
                0,
                profile -> {
                  throw new IllegalStateException("call " + calls.incrementAndGet());
                });
          }
        };
    Analysis analysis =
        Analysis.of(Config.load(), Plugins.installed().with(broken))
            .withMethods("broken")
            .withThreads(1);
    PluginException fault =
        assertThrows(
            PluginException.class,
            () -> analysis.analyze(FractionalNoise.of(0.5).sample(500, 1).x()));
    assertSays(fault.getMessage(), "'broken'", "call 1");
    assertEquals(1, calls.get());
  }
}
