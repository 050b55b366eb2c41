package mfx.engine;

import static mfx.api.Advice.option;

import java.util.Arrays;
import java.util.List;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.api.Lags;
import mfx.backends.Call;

/** ρ by lag, as one pair of shifted series for each. */
public final class LagAnalyser {
  private LagAnalyser() {}

  /** Returns ρ at each lag. The call must have one method, given scales, and no orders. */
  public static Lags run(Call call, Data data, int[] lags) {
    if (data.values().size() != 2 || data.isField() || data.controls().isPresent()) {
      throw new InvalidInputException(
          option("lags")
              + " needs a pair of series, and no controls, which could follow either one's time."
              + " Leave it out.");
    }
    int length = data.length();
    long longest = Math.max(-(long) lags[0], lags[lags.length - 1]);
    if (2 * longest > length) {
      throw new InvalidInputException(
          String.format(
              "A lag of %s leaves too little of the %s points. Give %s at most %s either way.",
              longest, length, option("lags"), length / 2));
    }
    double[][] rho = new double[lags.length][];
    for (int i = 0; i < lags.length; i++) {
      int lead = Math.max(0, lags[i]);
      int trail = Math.max(0, -lags[i]);
      List<double[]> pair =
          List.of(
              Arrays.copyOfRange(data.values().get(0), trail, length - lead),
              Arrays.copyOfRange(data.values().get(1), lead, length - trail));
      try {
        rho[i] =
            MatrixAnalyser.run(call, pair, List.of(), List.of("x", "y"))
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
}
