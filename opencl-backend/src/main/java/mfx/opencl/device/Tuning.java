package mfx.opencl.device;

import mfx.api.Config;
import mfx.api.InvalidInputException;
import mfx.spi.Weights;

/**
 * How the kernels are shaped for a device.
 *
 * @param team the work items that share one sum
 * @param lanes the numbers that one item takes at a time
 * @param chunk the boxes whose moments one item sums
 */
public record Tuning(Precision precision, int groupSize, int team, int lanes, int chunk) {
  /** The most numbers that one work item adds up sequentially. */
  public static final int RUN = 256;

  /** The number of blocks that one round of a prefix scan combines. */
  public static final int FAN = 8;

  /** The number of a box's pieces that one round of a tree reduction combines. */
  public static final int JOIN = 16;

  /** The side of the tile that one group transposes. */
  public static final int TILE = 16;

  static Tuning of(Device device, Config config) {
    int forced =
        (int) config.count("mfx.opencl.workgroup", 0, Math.min(device.maxGroupSize(), 1024));
    if (Integer.bitCount(forced) > 1) {
      throw new InvalidInputException(
          "mfx.opencl.workgroup is " + forced + ", but must be a power of two.");
    }
    Precision precision = device.precision(config);
    // A CPU runs the work items of a group one after another, so it is fastest when each item
    // computes a whole sum.
    if (forced == 0 && device.type().equals("cpu")) {
      return new Tuning(
          precision,
          Math.min(16, Integer.highestOneBit(device.maxGroupSize())),
          1,
          precision == Precision.DOUBLE ? 8 : 1,
          precision == Precision.DOUBLE ? 256 : 32);
    }
    int groupSize =
        forced > 0 ? forced : Integer.highestOneBit(Math.min(128, device.maxGroupSize()));
    return new Tuning(precision, groupSize, Math.min(16, groupSize), 1, 32);
  }

  /**
   * Returns the points that one item scans. Where items run side by side, they are one vector's
   * worth, so that reads coalesce.
   */
  public int block() {
    return team > 1 ? 4 : 64;
  }

  /**
   * Returns the most orders q whose sums one work item keeps in registers. A GPU has fewer to
   * spare.
   */
  public int rungs() {
    return team > 1 ? 8 : 16;
  }

  Tuning halved() {
    return new Tuning(precision, groupSize / 2, Math.min(team, groupSize / 2), lanes, chunk);
  }

  String options() {
    return String.format(
        "-cl-std=CL1.2 -w -DWG=%s -DTEAM=%s -DLANES=%s -DCHUNK=%s -DBLOCK=%s -DTILE=%s -DRUN=%s"
            + " -DFAN=%s -DJOIN=%s -DRUNGS=%s -DMAX_LEVELS=%s -DPAIRED=%s",
        groupSize,
        team,
        lanes,
        chunk,
        block(),
        TILE,
        RUN,
        FAN,
        JOIN,
        rungs(),
        Weights.MAX_DEGREE + 1,
        precision == Precision.PAIRED ? 1 : 0);
  }
}
