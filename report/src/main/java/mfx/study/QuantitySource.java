package mfx.study;

import java.util.List;
import java.util.function.ToDoubleFunction;
import mfx.api.Fluctuations;
import mfx.api.MethodResult;
import mfx.api.Scaling;
import mfx.simulation.Inference;
import mfx.simulation.Interval;
import mfx.simulation.Statistic;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.jspecify.annotations.Nullable;

/**
 * The part of a result from which a {@link Quantity} is read. Each reading is null where the
 * quantity does not apply.
 *
 * @param part 0 for x with itself, 1 for x with y, and 2 for y with itself
 * @param inference the tests of this method, or null if it had none
 */
record QuantitySource(MethodResult method, int part, @Nullable Inference inference) {
  private static final int CROSS = 1;

  Scaling scaling() {
    return part == 0 ? method.xx() : part == CROSS ? method.xy() : method.yy();
  }

  /** Returns the index of the order nearest 2. */
  private int two() {
    double[] q = method.q();
    int best = 0;
    for (int k = 1; k < q.length; k++) {
      best = Math.abs(q[k] - 2) < Math.abs(q[best] - 2) ? k : best;
    }
    return best;
  }

  /** Returns the squared correlation of ln F(2,s) with ln s over the fitted scales. */
  double rSquared() {
    int two = two();
    if (method.q()[two] == 2) {
      return scaling().rSquared()[two];
    }
    SimpleRegression line = new SimpleRegression();
    double[] scales = method.scales().values();
    List<Fluctuations.Summary> boxes = scaling().fluctuations().summaries();
    for (int i = 0; i < scales.length; i++) {
      if (scales[i] >= method.fitMin() && scales[i] <= method.fitMax()) {
        line.addData(Math.log(scales[i]), Math.log(Math.abs(boxes.get(i).rms())));
      }
    }
    return Double.isNaN(scaling().hurst()) ? Double.NaN : line.getRSquare();
  }

  @Nullable Double baseline() {
    double baseline = part == CROSS ? Double.NaN : scaling().hNull();
    return Double.isNaN(baseline) ? null : baseline;
  }

  @Nullable Double asymmetry() {
    return method.up().isEmpty()
        ? null
        : new QuantitySource(method.up().orElseThrow(), part, null).scaling().hurst()
            - new QuantitySource(method.down().orElseThrow(), part, null).scaling().hurst();
  }

  @Nullable Double meanRho() {
    if (part != CROSS) {
      return null;
    }
    double[] rho = method.rho(method.q()[two()]);
    double[] scales = method.scales().values();
    double sum = 0;
    int count = 0;
    for (int i = 0; i < scales.length; i++) {
      if (scales[i] >= method.fitMin() && scales[i] <= method.fitMax()) {
        sum += rho[i];
        count++;
      }
    }
    return sum / count;
  }

  @Nullable Double hurstInterval(ToDoubleFunction<Interval> end) {
    // The tests of a pair always have q = 2 among their orders.
    return part == CROSS
        ? interval(Statistic.H, two(), end)
        : interval(Statistic.HURST, part / 2, end);
  }

  @Nullable Double widthInterval(ToDoubleFunction<Interval> end) {
    return interval(
        part == 0 ? Statistic.WIDTH_XX : part == CROSS ? Statistic.WIDTH : Statistic.WIDTH_YY,
        0,
        end);
  }

  private @Nullable Double interval(
      Statistic statistic, int index, ToDoubleFunction<Interval> end) {
    List<Interval> intervals =
        inference == null ? List.of() : inference.intervals(method.method(), statistic);
    return intervals.isEmpty() ? null : end.applyAsDouble(intervals.get(index));
  }

  @Nullable Double lambda2() {
    return inference == null
            || inference.intermittency().isEmpty()
            || !method.method().equals(inference.result().headline().method())
        ? null
        : inference.intermittency().get(part).lambda2();
  }
}
