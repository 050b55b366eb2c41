package mfx.io.time;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The times of the week or of the day at which a record has rows, such as the trading hours of a
 * market. Time outside them does not count, so a night or a weekend is no hole.
 */
final class OpenHours {
  private static final long WEEK = 7 * TimeAxis.DAY;
  private static final int MOST_SLOTS = 1 << 20;

  private final long step;
  private final long origin;

  /**
   * For each slot of the cycle, the number of open slots before it; and last, the number of all of
   * them.
   */
  private final int[] openBefore;

  private OpenHours(long[] times, long step, long cycle) {
    this.step = step;
    origin = times[0] - step / 2;
    int[] rows = new int[(int) (cycle / step)];
    for (long time : times) {
      rows[Math.floorMod(slot(time), rows.length)]++;
    }
    int most = Arrays.stream(rows).max().orElse(0);
    openBefore = new int[rows.length + 1];
    for (int slot = 0; slot < rows.length; slot++) {
      openBefore[slot + 1] = openBefore[slot] + (4L * rows[slot] > most ? 1 : 0);
    }
  }

  /**
   * Returns the open hours of dates with a usual step. It returns null if the record is closed for
   * under a tenth of the time, or is too short to tell.
   */
  static @Nullable OpenHours of(long[] times, long step) {
    long span = times[times.length - 1] - times[0];
    long cycle = span >= 3 * WEEK ? WEEK : TimeAxis.DAY;
    if (step <= 0
        || TimeAxis.DAY % step != 0
        || span < 2 * TimeAxis.DAY
        || cycle / step > MOST_SLOTS) {
      return null;
    }
    OpenHours hours = new OpenHours(times, step, cycle);
    // A short daily pause, such as the hour in which a monitor is calibrated, is a hole and no
    // closure.
    return 10L * hours.openBefore[hours.openBefore.length - 1] < 9 * (cycle / step) ? hours : null;
  }

  private long slot(long time) {
    return Math.floorDiv(time - origin, step);
  }

  /** Returns the number of open slots between an origin and a time. */
  long count(long time) {
    int slots = openBefore.length - 1;
    return Math.floorDiv(slot(time), slots) * openBefore[slots]
        + openBefore[Math.floorMod(slot(time), slots)];
  }
}
