package mfx.nd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import mfx.api.Analysis;
import mfx.api.Config;
import mfx.api.Field;
import mfx.api.InvalidInputException;
import mfx.api.PluginException;
import mfx.api.Plugins;
import mfx.spi.Arguments;
import mfx.spi.Backend;
import mfx.spi.Detrender;
import mfx.spi.FieldStage;
import mfx.spi.FieldTrend;
import mfx.spi.Trend;
import mfx.testkit.BackendContract;
import mfx.testkit.support.Checks;
import mfx.testkit.support.SeriesOnly;
import mfx.testkit.support.Signals;
import org.junit.jupiter.api.Test;

/** A backend without fields gets them for nothing, and a plugin can bring its own trend. */
class PortableFieldsTest extends BackendContract {
  private static final Field X = Field.of(Signals.noise(60 * 50, 1), 60, 50);

  @Override
  protected Backend backend() {
    return new SeriesOnly();
  }

  private record OnFields(String name, Function<int[], FieldTrend> bySides) implements Detrender {
    @Override
    public Trend trend(int scale, Arguments arguments) {
      throw new InvalidInputException("It is for fields.");
    }

    @Override
    public Optional<FieldTrend> fieldTrend(int[] sides, Arguments arguments) {
      return Optional.of(bySides.apply(sides));
    }
  }

  private static Analysis with(Function<int[], FieldTrend> trend) {
    return Analysis.of(Config.load(), Plugins.installed().with(new OnFields("own", trend)))
        .withMethods("own");
  }

  @Test
  void aResultSaysThatPortableCodeRan() {
    assertEquals(
        "portable code",
        Analysis.defaults().withBackend("series-only").analyze(X).methods().get(0).device());
  }

  @Test
  void aPluginsOwnLevelIsDfaOfOrderZero() {
    Analysis own =
        with(
            sides ->
                FieldTrend.perBox(
                    sides,
                    sums -> {
                      double level = Arrays.stream(sums).sum() / sums.length;
                      return Arrays.stream(sums).map(sum -> sum - level).toArray();
                    }));
    Checks.assertAgree(Analysis.defaults().withMethods("dfa:order=0").analyze(X), own.analyze(X));
  }

  @Test
  void aPluginsOwnStageIsRunAsData() {
    Checks.assertAgree(
        Analysis.defaults().withMethods("dfa:order=2").analyze(X),
        with(sides -> FieldTrend.of(new FieldStage.Polynomial(List.of(sides[0], sides[1]), 2), 2))
            .analyze(X));
  }

  @Test
  void aBrokenTrendIsNamed() {
    String message =
        assertThrows(
                PluginException.class,
                () -> with(sides -> FieldTrend.perBox(sides, sums -> new double[3])).analyze(X))
            .getMessage();
    assertTrue(message.contains("'own'") && message.contains("3 residuals"), message);
  }
}
