package mfx.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import mfx.api.Data;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;

/** Records of 4,096 points with calendars, trends, steps and holes, whose true nature is known. */
final class Confounders {
  static final int LENGTH = 4096;

  /** A record, the question that is put to it, and the true answer. */
  record Case(
      String name,
      Question question,
      boolean truth,
      BiFunction<Integer, UniformRandomProvider, Data> draw) {
    Data sample(int run) {
      return draw.apply(run, Randomness.stream(run, name.hashCode()));
    }
  }

  private static final Processes.Model WHITE = Processes.fgn(0.5);
  static final IntToDoubleFunction WEEKEND = t -> t % 7 > 4 ? 1 : 0;

  private Confounders() {}

  static double[] plus(double[] x, IntToDoubleFunction term) {
    return IntStream.range(0, x.length).mapToDouble(t -> x[t] + term.applyAsDouble(t)).toArray();
  }

  static double[] times(double[] x, IntToDoubleFunction factor) {
    return IntStream.range(0, x.length).mapToDouble(t -> x[t] * factor.applyAsDouble(t)).toArray();
  }

  static double sine(int t, double period) {
    return Math.sin(2 * Math.PI * t / period);
  }

  /** Returns two series of a process, with a correlation, that both carry one pattern. */
  static Data pair(Processes.Model process, double rho, int run, IntToDoubleFunction shared) {
    Data plain = Calibration.pair(process, LENGTH, rho, run);
    return Data.of(plain.values().stream().map(x -> plus(x, shared)).toList());
  }

  /** Drops a share of the points at random. The rest keep their places in time. */
  static Data withHoles(Data data, double share, UniformRandomProvider random) {
    int[] kept =
        IntStream.range(0, data.length()).filter(t -> random.nextDouble() > share).toArray();
    return Data.of(
            data.values().stream()
                .map(x -> Arrays.stream(kept).mapToDouble(t -> x[t]).toArray())
                .toList())
        .withPositions(kept);
  }

  private static Case link(
      String name, boolean truth, BiFunction<Integer, UniformRandomProvider, Data> draw) {
    return new Case(name, Question.LINK, truth, draw);
  }

  private static double[] autoregression(
      double first, double second, UniformRandomProvider random) {
    double[] x =
        new Whitening.Autoregression(first, second).colour(Processes.noise(2 * LENGTH, random));
    return Arrays.copyOfRange(x, LENGTH, x.length);
  }

  /** The cases that the recipes were chosen on. */
  static final List<Case> USUAL =
      List.of(
          link("a shared weekend", false, (run, random) -> pair(WHITE, 0, run, WEEKEND)),
          link(
              "a shared trend",
              false,
              (run, random) -> pair(WHITE, 0, run, t -> 40.0 * t / LENGTH)),
          link(
              "a shared step",
              false,
              (run, random) -> {
                double at = LENGTH * random.nextDouble(0.2, 0.8);
                return pair(WHITE, 0, run, t -> t > at ? 1.5 : 0);
              }),
          link(
              "two resonances",
              false,
              (run, random) -> {
                double first = 1.96 * Math.cos(Math.PI / 25);
                return Data.of(
                    autoregression(first, -0.96, random), autoregression(first, -0.96, random));
              }),
          link(
              "ρ = 0.2 under a shared weekend",
              true,
              (run, random) -> pair(WHITE, 0.2, run, WEEKEND)),
          new Case(
              "fGn 0.7 with a weekend",
              Question.MEMORY,
              true,
              (run, random) -> Data.of(plus(Processes.fgn(0.7).sample(LENGTH, run), WEEKEND))),
          new Case(
              "a cycle in the variance",
              Question.MULTIFRACTALITY,
              false,
              (run, random) ->
                  Data.of(times(Processes.noise(LENGTH, random), t -> 1 + 0.3 * sine(t, 288)))),
          new Case(
              "the multifractal walk under such a cycle",
              Question.MULTIFRACTALITY,
              true,
              (run, random) ->
                  Data.of(
                      times(
                          Processes.WALK.sample(LENGTH, run),
                          t -> 1 + 1.5 * Math.pow(t % 390 / 195.0 - 1, 2)))));

  /** Cases that had no part in choosing or tuning the recipes. */
  static final List<Case> UNSEEN =
      List.of(
          link(
              "two shared tides, on fGn 0.7",
              false,
              (run, random) ->
                  pair(Processes.fgn(0.7), 0, run, t -> 2 * sine(t, 12.42) + sine(t, 25.82))),
          link(
              "a shared monthly sawtooth, with 5% of rows missing",
              false,
              (run, random) ->
                  withHoles(pair(Processes.ARMA, 0, run, t -> t % 30.44 / 10), 0.05, random)),
          link(
              "shared exponential growth, on t₃ noise",
              false,
              (run, random) -> pair(Processes.STUDENT, 0, run, t -> Math.exp(4.0 * t / LENGTH))),
          link(
              "a shared outage and weekend, on GARCH",
              false,
              (run, random) -> {
                double at = LENGTH * random.nextDouble(0.2, 0.7);
                return pair(
                    Processes.GARCH,
                    0,
                    run,
                    t -> WEEKEND.applyAsDouble(t) - (t > at && t < at + 400 ? 2 : 0));
              }),
          link(
              "counts with a shared daily rate",
              false,
              (run, random) ->
                  Data.of(
                      IntStream.range(0, 2)
                          .mapToObj(
                              m ->
                                  IntStream.range(0, LENGTH)
                                      .mapToDouble(
                                          t ->
                                              PoissonSampler.of(random, Math.exp(1 + sine(t, 24)))
                                                  .sample())
                                      .toArray())
                          .toList())),
          link(
              "a shared trend in 8 segments with their own offsets",
              false,
              (run, random) -> {
                double[] offsets = Processes.noise(8, random);
                return pair(WHITE, 0, run, t -> 30.0 * t / LENGTH + 5 * offsets[t / 512])
                    .withSegments(IntStream.range(0, 8).map(k -> 512 * k).toArray());
              }),
          link(
              "a shared season whose size doubles",
              false,
              (run, random) ->
                  pair(WHITE, 0, run, t -> (1 + (double) t / LENGTH) * sine(t, 52.18))),
          link(
              "six shared steps",
              false,
              (run, random) -> {
                double[] levels = Processes.noise(7, random);
                return pair(WHITE, 0, run, t -> levels[t / 600]);
              }),
          link(
              "ρ = 0.2 under two tides, on fGn 0.7",
              true,
              (run, random) ->
                  pair(Processes.fgn(0.7), 0.2, run, t -> 2 * sine(t, 12.42) + sine(t, 25.82))),
          new Case(
              "ARMA(0.9, −0.7) with a square wave of 168",
              Question.MEMORY,
              false,
              (run, random) ->
                  Data.of(plus(Processes.ARMA.sample(LENGTH, run), t -> t % 168 < 84 ? 1 : 0))),
          new Case(
              "t₃ noise that is quieter by night, with 3% of rows missing",
              Question.MULTIFRACTALITY,
              false,
              (run, random) ->
                  withHoles(
                      Data.of(
                          times(
                              Processes.STUDENT.sample(LENGTH, run), t -> t % 144 < 48 ? 0.5 : 1)),
                      0.03,
                      random)));
}
