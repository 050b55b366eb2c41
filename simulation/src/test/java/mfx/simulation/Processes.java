package mfx.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.TSampler;

/**
 * Processes whose nature is known. Each gives a series from a length and a source of randomness.
 */
final class Processes {
  private static final int BURN_IN = 3000;

  /** What is true of a process. A part is null where there is no plain answer. */
  record Model(
      String name,
      Boolean longMemory,
      Boolean multifractal,
      double hurst,
      BiFunction<Integer, UniformRandomProvider, double[]> draw) {
    double[] sample(int length, long seed) {
      return draw.apply(length, Randomness.stream(seed, name.hashCode(), length));
    }
  }

  private Processes() {}

  private static Model shortMemory(
      String name,
      Boolean multifractal,
      BiFunction<Integer, UniformRandomProvider, double[]> draw) {
    return new Model(name, false, multifractal, Double.NaN, draw);
  }

  private static Model longMemory(
      String name, BiFunction<Integer, UniformRandomProvider, double[]> draw) {
    return new Model(name, true, false, Double.NaN, draw);
  }

  private static Model uncorrelated(
      String name,
      Boolean multifractal,
      BiFunction<Integer, UniformRandomProvider, double[]> draw) {
    return new Model(name, false, multifractal, 0.5, draw);
  }

  static Model fgn(double hurst) {
    return new Model(
        "fGn " + hurst, hurst > 0.5, false, hurst, (n, random) -> fgn(hurst, n, random));
  }

  static final Model STUDENT =
      uncorrelated("t₃ noise", false, (n, random) -> TSampler.of(random, 3).samples(n).toArray());
  static final Model GARCH = uncorrelated("GARCH(0.08, 0.9)", null, Processes::garch);
  static final Model ARMA =
      shortMemory("ARMA(0.9, −0.7)", false, (n, random) -> arma(0.9, 0, -0.7, n, random));
  static final Model STEEP = longMemory("h = 1.2", (n, random) -> powerLaw(1.2, n, random));
  static final Model STEP =
      shortMemory(
          "a step in the mean",
          false,
          (n, random) -> {
            double at = n * random.nextDouble(0.3, 0.7);
            return plus(
                noise(n, random),
                1,
                IntStream.range(0, n).mapToDouble(t -> t > at ? 1 : 0).toArray());
          });
  static final Model WALK =
      uncorrelated(
          "multifractal walk, λ² = 0.02",
          true,
          (n, random) -> {
            Fourier fourier = new Fourier(2 * n);
            double[] covariance =
                fourier.forward(
                    IntStream.range(0, 2 * n)
                        .mapToDouble(
                            k -> 0.02 * Math.log(Math.max(1, n / (1.0 + Math.min(k, 2 * n - k)))))
                        .toArray());
            double[] spectrum = fourier.forward(noise(2 * n, random));
            Arrays.setAll(spectrum, i -> spectrum[i] * Math.sqrt(Math.max(0, covariance[i & -2])));
            return withVolatility(fourier.inverse(spectrum, n), 1, random);
          });

  /** The processes that the recipes were chosen on. */
  static final List<Model> USUAL =
      List.of(
          fgn(0.3),
          fgn(0.5),
          STUDENT,
          GARCH,
          ARMA,
          shortMemory("ARMA(0.95, −0.85)", false, (n, random) -> arma(0.95, 0, -0.85, n, random)),
          shortMemory(
              "two regimes",
              false,
              (n, random) -> plus(noise(n, random), 0.5, regimes(500, n, random))),
          shortMemory(
              "absolute GARCH",
              null,
              (n, random) -> Arrays.stream(garch(n, random)).map(Math::abs).toArray()),
          shortMemory(
              "AR(0.9) and a rhythm",
              false,
              (n, random) -> plus(arma(0.9, 0, 0, n, random), 0.5, arma(0, -0.85, 0, n, random))),
          STEP,
          uncorrelated(
              "brief volatility",
              false,
              (n, random) -> withVolatility(arma(0.8, 0, 0, n, random), 0.24, random)),
          fgn(0.6),
          fgn(0.7),
          fgn(0.9),
          longMemory(
              "fGn 0.8 under noise", (n, random) -> plus(fgn(0.8, n, random), 1, noise(n, random))),
          STEEP,
          longMemory(
              "1/f and a rhythm",
              (n, random) -> plus(powerLaw(1, n, random), 0.25, arma(0, -0.85, 0, n, random))),
          WALK,
          new Model(
              "random cascade",
              null,
              true,
              Double.NaN,
              (n, random) -> {
                double[] logs = new double[n];
                for (int size = Integer.highestOneBit(n - 1); size > 0; size /= 2) {
                  double[] shares = noise(n / size + 1, random);
                  for (int t = 0; t < n; t++) {
                    logs[t] += 0.25 * shares[t / size];
                  }
                }
                return Arrays.stream(logs).map(Math::exp).toArray();
              }));

  /** Processes that had no part in choosing the recipes. */
  static final List<Model> UNSEEN =
      List.of(
          shortMemory(
              "AR(2) with a period of 12", false, (n, random) -> arma(1.56, -0.81, 0, n, random)),
          shortMemory(
              "a moving sum of 10",
              false,
              (n, random) -> {
                double[] shocks = noise(n + 10, random);
                return IntStream.range(0, n)
                    .mapToDouble(t -> Arrays.stream(shocks, t, t + 10).sum())
                    .toArray();
              }),
          shortMemory(
              "a threshold autoregression",
              false,
              (n, random) -> {
                double[] x = noise(n, random);
                for (int t = 1; t < n; t++) {
                  x[t] += (x[t - 1] > 0 ? 0.85 : 0.2) * x[t - 1];
                }
                return x;
              }),
          shortMemory(
              "a queue's length",
              false,
              (n, random) ->
                  DoubleStream.iterate(
                          0, length -> Math.max(0, length + (random.nextDouble() < 0.35 ? 1 : -1)))
                      .skip(BURN_IN)
                      .limit(n)
                      .toArray()),
          shortMemory(
              "noise on a slow drift",
              false,
              (n, random) ->
                  plus(
                      noise(n, random), 1.0 / n, IntStream.range(0, n).asDoubleStream().toArray())),
          uncorrelated(
              "noise whose variance doubles once",
              false,
              (n, random) ->
                  withVolatility(
                      IntStream.range(0, n).mapToDouble(t -> 2 * t > n ? 1 : 0).toArray(),
                      Math.log(2) / 2,
                      random)),
          longMemory(
              "ARFIMA(1, 0.3, 0)",
              (n, random) -> new Whitening.Autoregression(0.4, 0).colour(powerLaw(0.8, n, random))),
          longMemory(
              "fGn 0.8 in whole numbers",
              (n, random) -> Arrays.stream(fgn(0.8, n, random)).map(Math::rint).toArray()),
          new Model(
              "switching multifractal",
              false,
              true,
              0.5,
              (n, random) -> {
                double[] logs = new double[n];
                for (int level = 1; level <= 10; level++) {
                  logs = plus(logs, Math.log(1.4 / 0.6) / 2, regimes(2 << level, n, random));
                }
                return withVolatility(logs, 1, random);
              }));

  static double[] noise(int length, UniformRandomProvider random) {
    return Randomness.gaussian(random, length);
  }

  static double[] plus(double[] a, double factor, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(t -> a[t] + factor * b[t]).toArray();
  }

  private static double[] fgn(double hurst, int length, UniformRandomProvider random) {
    return FractionalNoise.of(hurst).sample(length, random.nextLong()).x();
  }

  private static double[] withVolatility(
      double[] logs, double factor, UniformRandomProvider random) {
    double[] x = noise(logs.length, random);
    Arrays.setAll(x, t -> x[t] * Math.exp(factor * logs[t]));
    return x;
  }

  private static double[] arma(
      double first, double second, double theta, int length, UniformRandomProvider random) {
    double[] shocks = noise(length + BURN_IN + 1, random);
    double[] x =
        new Whitening.Autoregression(first, second)
            .colour(plus(Arrays.copyOfRange(shocks, 1, shocks.length), theta, shocks));
    return Arrays.copyOfRange(x, BURN_IN, x.length);
  }

  /** Returns zeros and ones that each last so many points on average. */
  private static double[] regimes(int lasting, int length, UniformRandomProvider random) {
    return DoubleStream.iterate(
            random.nextInt(2), state -> random.nextInt(lasting) == 0 ? 1 - state : state)
        .limit(length)
        .toArray();
  }

  private static double[] powerLaw(double h, int length, UniformRandomProvider random) {
    Fourier fourier = new Fourier(4 * length);
    double[] spectrum = fourier.forward(noise(4 * length, random));
    Arrays.setAll(spectrum, i -> i < 2 ? 0 : spectrum[i] * Math.pow(i >> 1, 0.5 - h));
    return Standardised.of(fourier.inverse(spectrum, length));
  }

  private static double[] garch(int length, UniformRandomProvider random) {
    double[] x = noise(length + BURN_IN, random);
    double variance = 1;
    for (int t = 0; t < x.length; t++) {
      x[t] *= Math.sqrt(variance);
      variance = 0.02 + 0.08 * x[t] * x[t] + 0.9 * variance;
    }
    return Arrays.copyOfRange(x, BURN_IN, x.length);
  }
}
