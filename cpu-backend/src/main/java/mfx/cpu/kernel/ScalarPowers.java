package mfx.cpu.kernel;

/** Implements {@link PowerKernels} without SIMD. */
final class ScalarPowers implements PowerKernels {

  @Override
  public void split(
      double[] values,
      int count,
      double factor,
      double[] signs,
      double[] extremes,
      double[] lanes) {
    double smallest = Double.MAX_VALUE;
    double largest = 0;
    for (int i = 0; i < count; i++) {
      signs[i] = Math.copySign(1, values[i]);
      values[i] = Math.abs(values[i]) * factor;
      smallest = values[i] < smallest ? values[i] : smallest;
      largest = values[i] > largest ? values[i] : largest;
    }
    extremes[0] = smallest;
    extremes[1] = largest;
  }

  @Override
  public void reciprocals(double[] values, int count, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = 1 / values[i];
    }
  }

  @Override
  public void halfLogs(double[] values, int count, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = 0.5 * Math.log(values[i]);
    }
  }

  @Override
  public void exps(double[] logs, int count, double q, double shift, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = Math.exp(q * (logs[i] - shift));
    }
  }

  @Override
  public void powerSums(
      double[] weights, double[] ratios, double[] logs, int count, double[] out, double[] lanes) {
    double sum1 = 0;
    double sum2 = 0;
    double sum3 = 0;
    double sum4 = 0;
    double log1 = 0;
    double log2 = 0;
    double log3 = 0;
    double log4 = 0;
    for (int i = 0; i < count; i++) {
      // This branch keeps the loop from Java 17's auto-vectoriser, which crashes the JVM on it.
      if (weights[i] == 0) {
        continue;
      }
      double first = weights[i] * ratios[i];
      double second = first * ratios[i];
      double third = second * ratios[i];
      double fourth = third * ratios[i];
      sum1 += first;
      sum2 += second;
      sum3 += third;
      sum4 += fourth;
      log1 += first * logs[i];
      log2 += second * logs[i];
      log3 += third * logs[i];
      log4 += fourth * logs[i];
      weights[i] = fourth;
    }
    ScalarBoxes.store(out, 0, sum1, sum2, sum3, sum4);
    ScalarBoxes.store(out, 4, log1, log2, log3, log4);
  }
}
