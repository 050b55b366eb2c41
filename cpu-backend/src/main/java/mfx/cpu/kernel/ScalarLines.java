package mfx.cpu.kernel;

/** Implements {@link LineKernels} without SIMD, for one series at a time. */
public final class ScalarLines implements LineKernels {
  @Override
  public int width() {
    return 1;
  }

  @Override
  public void runningSums(double[] values, int from, int count, double[] anchors, double[] sums) {
    double anchor = anchors[0];
    double z = 0;
    double first = 0;
    double second = 0;
    double squares = 0;
    sums[0] = 0;
    sums[1] = 0;
    sums[2] = 0;
    for (int i = from, at = SUMS; i < from + count; i++, at += SUMS) {
      z += values[i] - anchor;
      second += first;
      first += z;
      squares += z * z;
      sums[at + 2] = squares;
      sums[at + 1] = second;
      sums[at] = first;
    }
  }

  @Override
  public boolean squares(
      LineScale scale,
      double[] sums,
      double[] anchors,
      int first,
      int count,
      double[] out,
      int at) {
    int stride = SUMS * scale.size();
    double endWeight = (scale.size() - 1) / 2.0;
    double startWeight = endWeight + 1;
    double perPoint = scale.perPoint();
    double perMoment = scale.perMoment();
    double leastShare = scale.leastShare();
    double flat = anchors[0] * anchors[0] * scale.flatShare();
    boolean doubted = false;
    for (int box = 0, low = SUMS * first; box < count; box++, low += stride) {
      int high = low + stride;
      double sum = sums[high] - sums[low];
      // Summing by parts gives Σ u z from the first and the second running sum.
      double moment =
          sums[high] * endWeight + sums[low] * startWeight - (sums[high + 1] - sums[low + 1]);
      double rest =
          sums[high + 2] - sums[low + 2] - sum * sum * perPoint - moment * moment * perMoment;
      if (rest <= sums[high + 2] * leastShare + flat) {
        rest = Double.NaN;
        doubted = true;
      }
      out[at + box] = rest;
    }
    return doubted;
  }
}
