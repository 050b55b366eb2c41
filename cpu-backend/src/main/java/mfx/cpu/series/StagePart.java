package mfx.cpu.series;

import java.util.ArrayList;
import java.util.List;
import mfx.cpu.kernel.Spans;
import mfx.cpu.moments.BoxMoments;
import mfx.cpu.moments.Powers;
import mfx.cpu.moments.Target;
import mfx.spi.Directions;
import mfx.spi.Feature;
import org.jspecify.annotations.Nullable;

/**
 * Collects the moments of some consecutive boxes of one stage, for each side if the boxes are
 * split. Boxes that arrive a few at a time are buffered, since raising a batch to the orders has a
 * fixed cost.
 */
final class StagePart implements BoxSink {
  private static final int FULL = 256;

  /**
   * {@code Bins} reduce the boxes to one or two thousand weighted values, so they pay only from
   * several times as many boxes.
   */
  private static final int FEWEST_BINNED = 8000;

  /**
   * Clearing and merging a part's bins costs as much as a hundred boxes, and a part has fewer than
   * that above this scale.
   */
  private static final int LARGEST_BINNED_SCALE = 300;

  private final boolean binned;
  private final @Nullable Directions directions;
  private final Detrend detrend;
  private final BoxMoments[] moments;
  private final double[][] waiting;
  private final int[] counts;

  /**
   * Creates an empty part. {@code gathers} says that boxes will arrive in several short runs, which
   * are then buffered.
   */
  StagePart(Target target, Powers powers, Detrend detrend, boolean gathers) {
    directions = target.directions();
    this.detrend = detrend;
    boolean overlapping = target.job().features().contains(Feature.OVERLAPPING_BOXES);
    int count =
        overlapping ? detrend.boxes.residuals() - detrend.boxes.size() + 1 : detrend.boxes.count();
    binned =
        powers.suitBins()
            && count >= FEWEST_BINNED
            && (overlapping || detrend.boxes.size() <= LARGEST_BINNED_SCALE);
    moments = new BoxMoments[directions == null ? 1 : 2];
    for (int side = 0; side < moments.length; side++) {
      moments[side] = new BoxMoments(powers, target.isPair(), binned);
    }
    waiting =
        new double[moments.length]
            [(gathers && !binned) || directions != null ? 4 * Math.min(FULL, count) : 0];
    counts = new int[moments.length];
  }

  @Override
  public void add(double[] sums, Spans boxes) {
    if (directions != null) {
      for (int i = 0; i < boxes.count(); i++) {
        int side = directions.isUp(boxes.start(i) + detrend.past, detrend.boxes.size()) ? 0 : 1;
        double[] held = waiting[side];
        int at = 4 * counts[side]++;
        for (int k = 0; k < 4; k++) {
          held[at + k] = sums[4 * i + k];
        }
        if (at + 4 == held.length) {
          flush(side);
        }
      }
    } else if (8 * boxes.count() > waiting[0].length) {
      moments[0].add(sums, boxes.count(), detrend.boxes.size());
    } else {
      hold(sums, boxes.count());
    }
  }

  private void hold(double[] sums, int count) {
    if (4 * (counts[0] + count) > waiting[0].length) {
      flush(0);
    }
    System.arraycopy(sums, 0, waiting[0], 4 * counts[0], 4 * count);
    counts[0] += count;
  }

  private void flush(int side) {
    moments[side].add(waiting[side], counts[side], detrend.boxes.size());
    counts[side] = 0;
  }

  /** Adds the boxes that are still buffered. It must run on the thread that added them. */
  void finish() {
    for (int side = 0; side < moments.length; side++) {
      flush(side);
      waiting[side] = new double[0];
    }
  }

  /** Delivers the parts of each of some stages. */
  static void deliverAll(Target target, List<Integer> stages, StagePart[][] parts) {
    // One part leaves nothing to merge, and waking another thread would take longer.
    if (parts[0].length == 1) {
      for (int i = 0; i < parts.length; i++) {
        deliver(target, stages.get(i), parts[i]);
      }
    } else {
      target
          .job()
          .workers()
          .forEach(parts.length, () -> i -> deliver(target, stages.get(i), parts[i]));
    }
  }

  static void deliver(Target target, int stage, StagePart... parts) {
    for (int side = 0; side < parts[0].moments.length; side++) {
      List<BoxMoments> all = new ArrayList<>();
      for (StagePart part : parts) {
        all.add(part.moments[side]);
      }
      if (parts[0].binned) {
        Detrend detrend = parts[0].detrend;
        all.add(
            BoxMoments.ofBins(
                new Powers(target.job(), detrend.kernels), all, detrend.boxes.size()));
      }
      (target.directions() == null ? target : target.side(side == 0)).deliver(stage, all);
    }
  }
}
