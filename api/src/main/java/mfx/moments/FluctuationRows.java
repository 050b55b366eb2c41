package mfx.moments;

import java.util.List;
import mfx.spi.Moments;

/** Gives F(q,s) and the weighted logarithms behind α, as a new array for each order. */
public interface FluctuationRows {
  int orders();

  double[] values(int order);

  double[] weightedLogs(int order);

  /** Rows that were read from a saved result. */
  record Given(double[][] allValues, double[][] allLogs) implements FluctuationRows {
    @Override
    public int orders() {
      return allValues.length;
    }

    @Override
    public double[] values(int order) {
      return allValues[order].clone();
    }

    @Override
    public double[] weightedLogs(int order) {
      return allLogs[order].clone();
    }
  }

  /**
   * Rows that are computed from the moments of each scale when they are read, in the caller's unit.
   * Most rows of moving windows and surrogates are never read.
   */
  record OfMoments(List<Moments> moments, double[] q, double unit, boolean signed)
      implements FluctuationRows {
    @Override
    public int orders() {
      return q.length;
    }

    @Override
    public double[] values(int order) {
      double[] row = new double[moments.size()];
      for (int i = 0; i < row.length; i++) {
        double size = Math.exp(MomentMath.logFluctuation(moments.get(i), q, order, signed)) / unit;
        // Flat boxes at a tiny positive q, or signs that nearly cancel, can take F out of range.
        row[i] =
            size == 0 || Double.isInfinite(size)
                ? Double.NaN
                : signed ? Math.copySign(size, moments.get(i).powers()[order]) : size;
      }
      return row;
    }

    @Override
    public double[] weightedLogs(int order) {
      double[] row = new double[moments.size()];
      double logUnit = Math.log(unit);
      for (int i = 0; i < row.length; i++) {
        double log = MomentMath.weightedLog(moments.get(i), q, order) - logUnit;
        row[i] =
            Double.isFinite(log) && !(signed && Math.abs(q[order]) < MomentMath.NEAR_ZERO)
                ? log
                : Double.NaN;
      }
      return row;
    }
  }
}
