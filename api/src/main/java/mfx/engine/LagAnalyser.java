package mfx.engine;

import static mfx.api.Advice.option;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.api.Lags;
import mfx.backends.AnalysisCall;

/** Computes ρ by lag. Each lag is analysed as a pair of shifted series. */
public final class LagAnalyser {
  private LagAnalyser() {}

  /** Returns ρ at each lag. The call must have one method, given scales, and no orders. */
  public static Lags run(AnalysisCall call, Data data, int[] lags) {
    if (data.values().size() != 2 || data.isField() || data.controls().isPresent()) {
      throw InvalidInputException.of(
          "%s needs a pair of series, and no controls, which could follow either one's time. Leave"
              + " it out.",
          option("lags"));
    }
    int length = data.longestSegment();
    long longest = Math.max(-(long) lags[0], lags[lags.length - 1]);
    if (2 * longest > length) {
      throw InvalidInputException.of(
          "A lag of %s leaves too little of the %s points%s. Give %s at most %s either way.",
          longest,
          length,
          length < data.length() ? " of the longest segment" : "",
          option("lags"),
          length / 2);
    }
    double[][] rho = new double[lags.length][];
    for (int i = 0; i < lags.length; i++) {
      try {
        rho[i] =
            MatrixAnalyser.run(call, shifted(data, lags[i]), List.of(), List.of("x", "y"))
                .get(0)
                .pairs()
                .get(0)
                .rho2();
      } catch (InvalidInputException e) {
        throw e.withPrefix("At the lag " + lags[i] + ": ");
      }
    }
    return Lags.of(lags, rho);
  }

  /** Returns x[t] and y[t + lag], over the points at which both lie in the same segment. */
  private static Data shifted(Data data, int lag) {
    int[] segments = data.segments();
    double[] x = new double[data.length()];
    double[] y = new double[data.length()];
    IntStream.Builder starts = IntStream.builder();
    int length = 0;
    for (int k = 0; k < segments.length; k++) {
      int shared =
          (k + 1 < segments.length ? segments[k + 1] : x.length) - segments[k] - Math.abs(lag);
      if (shared > 0) {
        System.arraycopy(data.values().get(0), segments[k] + Math.max(0, -lag), x, length, shared);
        System.arraycopy(data.values().get(1), segments[k] + Math.max(0, lag), y, length, shared);
        starts.add(length);
        length += shared;
      }
    }
    return Data.of(Arrays.copyOf(x, length), Arrays.copyOf(y, length))
        .withSegments(starts.build().toArray());
  }
}
