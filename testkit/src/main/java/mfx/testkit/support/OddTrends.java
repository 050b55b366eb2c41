package mfx.testkit.support;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import mfx.api.Plugins;
import mfx.spi.Arguments;
import mfx.spi.BoxBasis;
import mfx.spi.Detrender;
import mfx.spi.MovingFilter;
import mfx.spi.PlainTrend;
import mfx.spi.Trend;

/** Every form of trend that the built-in detrenders leave out, as a third party might write it. */
public record OddTrends(String name, IntFunction<Trend> byScale) implements Detrender {
  public static final List<OddTrends> ALL =
      List.of(
          new OddTrends(
              "kit-tabulated",
              scale ->
                  MovingFilter.of(
                      scale / 3,
                      IntStream.range(0, scale)
                          .mapToDouble(k -> Math.exp(2.0 * k / scale))
                          .toArray())),
          new OddTrends("kit-narrow", scale -> MovingFilter.average(scale / 2, 1)),
          new OddTrends(
              "kit-parabola",
              scale ->
                  MovingFilter.polynomial(
                      scale / 2, scale - 1 - scale / 2, 1, 0, -1.0 / scale / scale)),
          new OddTrends(
              "kit-wave",
              scale ->
                  BoxBasis.of(
                      scale, i -> Math.sin(6.0 * i / scale), i -> 3 + Math.cos(6.0 * i / scale))),
          new OddTrends(
              "kit-sloped-wave",
              scale -> BoxBasis.of(scale, i -> i, i -> 2 * i + 1, i -> Math.sin(6.0 * i / scale))),
          new OddTrends(
              "kit-bridge",
              scale ->
                  PlainTrend.perBox(
                      z ->
                          IntStream.range(0, scale)
                              .mapToDouble(
                                  t -> z[t] - z[0] - (z[scale - 1] - z[0]) * t / (scale - 1))
                              .toArray())),
          new OddTrends(
              "kit-plain",
              scale ->
                  PlainTrend.of(
                      scale,
                      profile ->
                          IntStream.range(scale, profile.length)
                              .mapToDouble(t -> profile[t] - profile[t - scale])
                              .toArray())));

  public static Plugins added(Plugins plugins) {
    Plugins all = plugins;
    for (Detrender detrender : ALL) {
      all = all.with(detrender);
    }
    return all;
  }

  @Override
  public Trend trend(int scale, Arguments arguments) {
    return byScale.apply(scale);
  }
}
