package mfx.cpu.series;

import mfx.cpu.kernel.Kernels;
import mfx.cpu.kernel.Profile;
import mfx.cpu.kernel.Spans;
import mfx.cpu.moments.BoxMoments;
import mfx.cpu.moments.Guard;
import mfx.cpu.moments.Powers;
import mfx.cpu.moments.Target;
import mfx.spi.BoxBasis;
import mfx.spi.Boxes;
import mfx.spi.MovingFilter;
import mfx.spi.Series;
import mfx.spi.Trend;

/**
 * One thread's means to turn runs of boxes into moments: fast where that is exact enough, and from
 * each box's own data where not.
 */
final class BoxWorker {
  private final Target target;
  private final Series x;
  private final Series y;
  private final Kernels kernels;
  private final Powers powers;

  /** Whoever passes {@link #addShared} a straight line fills this first. */
  final LineFits fits = new LineFits();

  private final Profile local = new Profile();
  private final double[] sums = new double[4 * (Powers.BATCH + 1) + Kernels.PAD];
  private final double[] lines = new double[sums.length];
  private final double[] lanes = Kernels.laneScratch();
  private double[] ex = new double[0];
  private double[] ey = ex;

  BoxWorker(Target target, Kernels kernels) {
    this.target = target;
    this.kernels = kernels;
    x = target.x();
    y = target.y();
    powers = new Powers(target.job(), kernels);
  }

  BoxMoments newMoments() {
    return new BoxMoments(powers, target.isPair());
  }

  /** Returns whether a trend has loops that go from the profile to the four sums in one pass. */
  static boolean isFused(Trend trend) {
    return (trend instanceof MovingFilter filter && filter.weights().degree() == 0)
        || (trend instanceof BoxBasis basis && basis.degree() == 1);
  }

  /**
   * Adds the boxes [first, last) from profiles that cover them all. The first must be a box from
   * the front.
   */
  void addShared(
      Detrend detrend,
      boolean fused,
      Profile px,
      Profile py,
      int first,
      int last,
      BoxMoments moments) {
    Boxes boxes = detrend.boxes;
    for (int box = first; box < last; box += Powers.BATCH) {
      int count = Math.min(Powers.BATCH, last - box);
      if (fused && detrend instanceof FilterDetrend average) {
        kernels.averageSums(px, py, average.filter, Spans.pieces(boxes, box, count), sums, lanes);
        joinPieces(boxes, sums, count);
      } else if (fused && detrend instanceof BasisDetrend line) {
        Spans spans = Spans.boxes(boxes, box, count);
        fits.sums(spans, line.firstOffset(), lines);
        line.solveLines(lines, count);
        kernels.lineSums(px, py, spans, line.firstOffset(), lines, 0, sums, lanes);
      } else {
        reserve(boxes.size());
        for (int i = 0; i < count; i++) {
          detrend.residuals(px, boxes.start(box + i), ex, lanes);
          if (target.isPair()) {
            detrend.residuals(py, boxes.start(box + i), ey, lanes);
          }
          kernels.products(ex, ey, boxes.size(), sums, 4 * i, lanes);
        }
      }
      addGuarded(detrend, px, py, sums, box, count, moments);
    }
  }

  /** Turns the four sums of {@link Spans#pieces} into those of their boxes. */
  static void joinPieces(Boxes boxes, double[] sums, int count) {
    for (int i = 0, end = boxes.sides() == 2 ? 4 * count : 0; i < end; i++) {
      sums[i] += sums[i + 4];
    }
  }

  /** Adds boxes whose four sums came from shared profiles, after recomputing the doubtful ones. */
  void addGuarded(
      Detrend detrend,
      Profile px,
      Profile py,
      double[] boxSums,
      int first,
      int count,
      BoxMoments moments) {
    int size = detrend.boxes.size();
    Guard guard =
        Guard.of(
            size,
            detrend.sharedError(px),
            detrend.sharedError(py),
            detrend.flatLimit(px),
            detrend.flatLimit(py),
            target.job().cross());
    for (int i = 0; i < count; i++) {
      if (guard.doubts(boxSums, 4 * i)) {
        exactSums(detrend, detrend, first + i, boxSums, 4 * i);
      }
    }
    moments.add(boxSums, count, size);
  }

  /** Adds the boxes [first, last), each from its own data. */
  void addExact(Detrend forX, Detrend forY, int first, int last, BoxMoments moments) {
    for (int box = first; box < last; box += Powers.BATCH) {
      int count = Math.min(Powers.BATCH, last - box);
      for (int i = 0; i < count; i++) {
        exactSums(forX, forY, box + i, sums, 4 * i);
      }
      moments.add(sums, count, forX.boxes.size());
    }
  }

  private void exactSums(Detrend forX, Detrend forY, int box, double[] out, int at) {
    int start = forX.boxes.start(box);
    reserve(forX.boxes.size());
    double flatX = forX.exactResiduals(x, start, local, ex, lanes);
    double flatY = target.isPair() ? forY.exactResiduals(y, start, local, ey, lanes) : flatX;
    kernels.products(ex, ey, forX.boxes.size(), out, at, lanes);
    BoxMoments.markFlat(out, at, flatX, flatY);
  }

  private void reserve(int size) {
    if (ex.length < size + Kernels.PAD) {
      ex = new double[size + Kernels.PAD];
      ey = target.isPair() ? new double[ex.length] : ex;
    }
  }
}
