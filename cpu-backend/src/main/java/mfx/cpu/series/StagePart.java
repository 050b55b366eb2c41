package mfx.cpu.series;

import java.util.ArrayList;
import mfx.cpu.moments.BoxMoments;
import java.util.List;
import mfx.cpu.moments.Powers;
import mfx.cpu.kernel.Spans;
import mfx.cpu.moments.Target;

/** The moments of some consecutive boxes of one stage. Short runs wait for more, since a batch has a fixed cost. */
final class StagePart implements BoxSink {
  private static final int FULL = 256;

  private final BoxMoments moments;
  private final int size;
  private double[] waiting;
  private int count;

  /** With {@code gathers}, more than one run is expected. */
  StagePart(Target target, Powers powers, int size, boolean gathers) {
    moments = new BoxMoments(powers, target.isPair());
    this.size = size;
    waiting = new double[gathers ? 4 * FULL : 0];
  }

  @Override
  public void add(double[] sums, Spans boxes) {
    if (waiting.length == 0 || 2 * boxes.count() > FULL) {
      moments.add(sums, boxes.count(), size);
      return;
    }
    if (count + boxes.count() > FULL) {
      moments.add(waiting, count, size);
      count = 0;
    }
    System.arraycopy(sums, 0, waiting, 4 * count, 4 * boxes.count());
    count += boxes.count();
  }

  /** Must run on the thread that added the boxes. */
  void finish() {
    moments.add(waiting, count, size);
    waiting = new double[0];
    count = 0;
  }

  static void deliver(Target target, int stage, StagePart... parts) {
    List<BoxMoments> all = new ArrayList<>();
    for (StagePart part : parts) {
      all.add(part.moments);
    }
    target.deliver(stage, all);
  }
}
