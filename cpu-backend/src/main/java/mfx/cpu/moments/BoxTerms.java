package mfx.cpu.moments;

import java.util.Arrays;
import mfx.api.Cross;
import mfx.spi.Moments;

/**
 * Gives the terms that one box adds to the moments, as a row of numbers, so that moving windows can
 * add up the rows of the boxes that they share. All boxes of one kind use the same shift against
 * overflow.
 *
 * <p>For each kind of box value f, with l = ln|f| / 2, a row holds: 1 unless the box is flat, f, l,
 * l², the powers, and the weighted logarithms.
 */
public final class BoxTerms {
  /**
   * The largest natural logarithm that a power may have. A double overflows at 709, so this leaves
   * room for adding powers up.
   */
  private static final double LARGEST_EXPONENT = 600;

  private final Powers work;
  private final double[] sums;
  private final double factor;
  private final int kinds;
  private final int orders;
  private final double[] shifts;
  private boolean inRange = true;

  /** Takes the boxes' sums. Each box has four, in the order xx, yy, xy, |xy|. */
  public BoxTerms(Powers work, boolean pair, double[] sums, int size) {
    this.work = work;
    this.sums = sums;
    factor = 1.0 / size;
    kinds = pair ? 4 : 1;
    orders = work.q.length;
    shifts = new double[kinds];
    for (int kind = 0; kind < kinds; kind++) {
      double least = Double.MAX_VALUE;
      double most = 0;
      for (int box = 0; box < sums.length / 4; box++) {
        double value = Math.abs(value(box, kind));
        least = value > 0 && value < least ? value : least;
        most = value > most ? value : most;
      }
      shifts[kind] = most == 0 ? 0 : (Math.log(least) + Math.log(most)) / 4;
      inRange &=
          most == 0
              || (least > 1e-280
                  && Math.max(-work.q[0], work.q[orders - 1])
                          * (Math.log(most) - Math.log(least))
                          / 4
                      < LARGEST_EXPONENT);
    }
  }

  /** Returns whether one shift keeps every power in range. */
  public boolean isInRange() {
    return inRange;
  }

  public int width() {
    return kinds * (4 + 2 * orders);
  }

  private double value(int box, int kind) {
    int at = 4 * box;
    return factor
        * (kind < 2
            ? sums[at + kind]
            : BoxMoments.unlessFlat(
                sums[at + (kind == 2 && work.cross == Cross.ABS ? 3 : 2)], sums[at], sums[at + 1]));
  }

  public void write(int box, double[] row) {
    for (int kind = 0, at = 0; kind < kinds; kind++, at += 4 + 2 * orders) {
      double value =
          kind == 2 && work.cross == Cross.COV ? Math.abs(value(box, kind)) : value(box, kind);
      if (value == 0) {
        Arrays.fill(row, at, at + 4 + 2 * orders, 0);
        continue;
      }
      double log = Math.log(Math.abs(value)) / 2;
      row[at] = 1;
      row[at + 1] = value;
      row[at + 2] = log;
      row[at + 3] = log * log;
      double ratio = 1;
      double step = 0;
      for (Ladder ladder : kind == 3 ? work.positiveLadders : work.allLadders) {
        ratio = ladder.step() == -step ? 1 / ratio : Math.exp(ladder.step() * (log - shifts[kind]));
        step = ladder.step();
        double power =
            Math.copySign(
                ladder.base() == 0 ? 1 : Math.exp(ladder.base() * (log - shifts[kind])), value);
        for (int rung = 0, k = at + 4 + ladder.first(), direction = step > 0 ? 1 : -1;
            rung < ladder.count();
            rung++, k += direction) {
          power *= ratio;
          row[k] = power;
          row[k + orders] = power * log;
        }
      }
    }
  }

  /**
   * Returns the moments of a window from the sum of its boxes' rows. The window's normalised units
   * are {@code unitX} and {@code unitY} times those of the rows.
   */
  public Moments[] moments(double[] row, int boxes, double unitX, double unitY) {
    Moments[] moments = new Moments[kinds];
    for (int kind = 0, at = 0; kind < kinds; kind++, at += 4 + 2 * orders) {
      double scale = kind == 0 ? unitX * unitX : kind == 1 ? unitY * unitY : unitX * unitY;
      double move = Math.getExponent(scale) * (Math.log(2) / 2);
      double[] powers = Arrays.copyOfRange(row, at + 4, at + 4 + orders);
      double[] weightedLogs = Arrays.copyOfRange(row, at + 4 + orders, at + 4 + 2 * orders);
      for (int k = 0; move != 0 && k < orders; k++) {
        weightedLogs[k] += move * powers[k];
      }
      double used = row[at];
      moments[kind] =
          new Moments(
              boxes,
              boxes - (long) used,
              row[at + 1] * scale,
              row[at + 2] + used * move,
              row[at + 3] + move * (2 * row[at + 2] + used * move),
              shifts[kind] + move,
              shifts[kind] + move,
              powers,
              weightedLogs);
    }
    return moments;
  }
}
