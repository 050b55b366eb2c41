package mfx.cpu.moments;

import java.util.Arrays;
import java.util.List;
import mfx.api.Cross;
import mfx.cpu.kernel.Kernels;
import mfx.spi.Moments;

/** Accumulates the moments of one kind of box value at one scale. */
public final class PowerSums {
  /** Squares below this have lost digits to underflow. */
  private static final double TINY = 1e-290;

  private final Powers work;
  private final List<Ladder> ladders;
  private final boolean signed;
  private final double[] powers;
  private final double[] weightedLogs;
  private long boxes;
  private long used;
  private double sum;
  private double logSum;
  private double logSquareSum;
  private double high;
  private double low;

  /** Returns empty sums for the squares of one series. */
  public static PowerSums own(Powers work) {
    return new PowerSums(work, work.allLadders, false);
  }

  /** Returns empty sums for the cross box value of the job. */
  public static PowerSums cross(Powers work) {
    return new PowerSums(work, work.allLadders, work.cross == Cross.SIGNED);
  }

  /** Returns empty signed sums over the orders above zero, which ρ needs. */
  public static PowerSums rho(Powers work) {
    return new PowerSums(work, work.positiveLadders, true);
  }

  /** Returns empty sums that keep the values' total, and no powers. */
  static PowerSums total(Powers work) {
    return new PowerSums(work, List.of(), true, 0);
  }

  private PowerSums(Powers work, List<Ladder> ladders, boolean signed) {
    this(work, ladders, signed, work.q.length);
  }

  private PowerSums(Powers work, List<Ladder> ladders, boolean signed, int orders) {
    this.work = work;
    this.ladders = ladders;
    this.signed = signed;
    powers = new double[orders];
    weightedLogs = new double[orders];
  }

  boolean hasPowers() {
    return powers.length > 0;
  }

  /** Adds the box values factor × source[from + i stride]. Zero marks a flat box. */
  public void add(double[] source, int from, int stride, int count, double factor) {
    for (int done = 0; done < count; done += Powers.BATCH) {
      addBatch(source, from + done * stride, stride, Math.min(Powers.BATCH, count - done), factor);
    }
  }

  private void addBatch(double[] source, int from, int stride, int count, double factor) {
    double[] values = work.values;
    double[] signs = signed ? work.signs : Powers.ONES;
    for (int i = 0; i < count; i++) {
      values[i] = source[from + i * stride];
    }
    split(count, factor);
    boxes += count;
    int kept = count;
    if (work.totals[0] <= TINY) {
      kept = 0;
      work.totals[0] = Double.MAX_VALUE;
      for (int i = 0; i < count; i++) {
        if (!(values[i] <= TINY)) {
          work.totals[0] = Math.min(work.totals[0], values[i]);
          work.signs[kept] = work.signs[i];
          values[kept++] = values[i];
        }
      }
    }
    if (kept > 0) {
      raise(kept, signs, work.totals[1], work.totals[0]);
      if (powers.length > 0) {
        logSum += work.kernels.rows().dot(work.logs, 0, Powers.ONES, kept, work.lanes);
        logSquareSum += work.kernels.rows().dot(work.logs, 0, work.logs, kept, work.lanes);
      }
    }
  }

  /** Adds the boxes that the nodes and weights of some {@link Bins} represent. */
  void add(Bins.StandIns standIns, double factor) {
    double[] weights = standIns.weights();
    long before = used;
    for (int from = 0; from < standIns.count(); from += Powers.BATCH) {
      int count = Math.min(Powers.BATCH, standIns.count() - from);
      System.arraycopy(standIns.values(), from, work.values, 0, count);
      split(count, factor);
      for (int i = 0; i < count; i++) {
        work.signs[i] = signed ? work.signs[i] * weights[from + i] : weights[from + i];
      }
      raise(count, work.signs, work.totals[1], work.totals[0]);
      for (int i = 0; i < count; i++) {
        work.weights[i] = weights[from + i] * work.logs[i];
      }
      logSum += work.kernels.rows().dot(work.weights, 0, Powers.ONES, count, work.lanes);
      logSquareSum += work.kernels.rows().dot(work.weights, 0, work.logs, count, work.lanes);
    }
    boxes += standIns.boxes();
    used = before + standIns.boxes();
  }

  private void split(int count, double factor) {
    // The padding repeats a value, so that it changes no extreme.
    Arrays.fill(work.values, count, count + Kernels.PAD, work.values[0]);
    work.kernels.powers().split(work.values, count, factor, work.signs, work.totals, work.lanes);
  }

  /**
   * Adds the powers of the values in the scratch array, each weighted by its entry in {@code
   * signs}. It leaves their logarithms in the scratch array for the caller.
   */
  private void raise(int count, double[] signs, double largest, double smallest) {
    Kernels kernels = work.kernels;
    sum += kernels.rows().dot(work.values, 0, signs, count, work.lanes);
    if (powers.length > 0) {
      Arrays.fill(work.values, count, count + Kernels.PAD, largest);
      kernels.powers().halfLogs(work.values, count, work.logs);
      moveShifts(shift(largest), shift(smallest));
      double previousStep = 0;
      for (Ladder ladder : ladders) {
        if (ladder.step() == -previousStep && high == low) {
          kernels.powers().reciprocals(work.ratios, count, work.ratios);
        } else if (ladder.step() == 2 && high == 0) {
          // With l = ln(f) / 2, the ratio exp(2 l) between consecutive powers is the box value f,
          // so no exponential is needed.
          System.arraycopy(work.values, 0, work.ratios, 0, count + Kernels.PAD);
        } else {
          kernels
              .powers()
              .exps(work.logs, count, ladder.step(), ladder.step() > 0 ? high : low, work.ratios);
        }
        climb(ladder, signs, count);
        previousStep = ladder.step();
      }
    }
    used += count;
  }

  private double shift(double value) {
    return Math.rint(Math.getExponent(value) * (Math.log(2) / 2) / work.shiftStep) * work.shiftStep;
  }

  private void moveShifts(double batchHigh, double batchLow) {
    double newHigh = used == 0 ? batchHigh : Math.max(high, batchHigh);
    double newLow = used == 0 ? batchLow : Math.min(low, batchLow);
    for (int k = 0; used > 0 && (newHigh != high || newLow != low) && k < powers.length; k++) {
      double factor = Math.exp(work.q[k] * (work.q[k] > 0 ? high - newHigh : low - newLow));
      powers[k] *= factor;
      weightedLogs[k] *= factor;
    }
    high = newHigh;
    low = newLow;
  }

  private void climb(Ladder ladder, double[] signs, int count) {
    if (ladder.count() == 1 && ladder.base() == 0 && signs == Powers.ONES) {
      // The powers of a single order are the ratios themselves.
      powers[ladder.first()] += work.kernels.rows().dot(work.ratios, 0, signs, count, work.lanes);
      weightedLogs[ladder.first()] +=
          work.kernels.rows().dot(work.ratios, 0, work.logs, count, work.lanes);
      return;
    }
    double[] weights = work.weights;
    int direction = ladder.step() > 0 ? 1 : -1;
    double shift = direction > 0 ? high : low;
    if (ladder.base() == 0) {
      System.arraycopy(signs, 0, weights, 0, count);
    } else {
      work.kernels.powers().exps(work.logs, count, ladder.base(), shift, weights);
      for (int i = 0; signs != Powers.ONES && i < count; i++) {
        weights[i] *= signs[i];
      }
    }
    Arrays.fill(weights, count, count + Kernels.PAD, 0);

    for (int rung = 0; rung < ladder.count(); rung += 4) {
      work.kernels
          .powers()
          .powerSums(weights, work.ratios, work.logs, count, work.totals, work.lanes);
      for (int i = 0; i < Math.min(4, ladder.count() - rung); i++) {
        int k = ladder.first() + direction * (rung + i);
        powers[k] += work.totals[i];
        weightedLogs[k] += work.totals[4 + i];
      }
    }
  }

  public Moments moments() {
    return new Moments(
        boxes, boxes - used, sum, logSum, logSquareSum, high, low, powers, weightedLogs);
  }
}
