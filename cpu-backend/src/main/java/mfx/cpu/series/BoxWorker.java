package mfx.cpu.series;

import mfx.cpu.kernel.Fits;
import mfx.cpu.kernel.Kernels;
import mfx.cpu.kernel.Profile;
import mfx.cpu.kernel.Spans;
import mfx.cpu.kernel.Tile;
import mfx.cpu.moments.BoxMoments;
import mfx.cpu.moments.Guard;
import mfx.cpu.moments.Powers;
import mfx.cpu.moments.Target;
import mfx.spi.Boxes;

/**
 * Computes the four sums of boxes on one thread. It uses the fast loops, and recomputes a box from
 * its own data wherever their rounding could matter.
 */
final class BoxWorker {
  /**
   * Recomputing a batch of long, overlapping boxes can take seconds, so cancellation is checked
   * after this many points.
   */
  private static final int POINTS_BETWEEN_CHECKS = 1 << 20;

  private final Target target;
  private final Kernels kernels;
  final Powers powers;

  /**
   * The running sums from which every scale fits its trend. A caller sets the stretch that they
   * cover before it passes a tile.
   */
  final FitSums fitSums;

  private final Profile local = new Profile();
  private double[] sums = {};
  private double[] fits = {};
  private final double[] lanes;
  private double[] ex = {};
  private double[] ey = ex;

  BoxWorker(Target target, Kernels kernels) {
    this.target = target;
    this.kernels = kernels;
    powers = new Powers(target.job(), kernels);
    lanes = powers.lanes();
    fitSums = new FitSums(kernels);
  }

  /**
   * Adds the boxes [first, last) from a tile that covers them all. The first must be a box from the
   * front.
   */
  void addShared(Detrend detrend, Tile tile, int first, int last, BoxSink sink) {
    for (int box = first; box < last; box += Powers.BATCH) {
      int count = Math.min(Powers.BATCH, last - box);
      Spans boxes = Spans.boxes(detrend.boxes, box, count);
      if (detrend.isFused() && detrend.worksInPieces()) {
        reserveSums(count);
        detrend.sums(
            tile, Spans.pieces(detrend.boxes, box, count), new Fits(fits, 0, 0), sums, lanes);
        joinPieces(detrend.boxes, sums, count);
        addGuarded(detrend, tile, sums, boxes, sink);
      } else {
        addWhole(detrend, tile, boxes, sink);
      }
    }
  }

  /** Adds at most a batch of boxes that lie anywhere in a tile. */
  void addWhole(Detrend detrend, Tile tile, Spans boxes, BoxSink sink) {
    reserveSums(boxes.count());
    if (detrend.isFused()) {
      int size = detrend.fitSize() * boxes.count() + Kernels.PAD;
      fits = fits.length < size ? new double[size] : fits;
      detrend.moments(tile, fitSums, boxes, detrend.firstOffset(), fits, lanes);
      detrend.solve(fits, boxes);
      detrend.sums(tile, boxes, new Fits(fits, 0, detrend.firstOffset()), sums, lanes);
    } else {
      reserve(detrend.boxes.size());
      for (int i = 0; i < boxes.count(); i++) {
        detrend.residuals(tile.x(), boxes.start(i), ex, lanes);
        if (target.isPair()) {
          detrend.residuals(tile.y(), boxes.start(i), ey, lanes);
        }
        kernels.boxes().products(ex, ey, detrend.boxes.size(), sums, 4 * i, lanes);
      }
    }
    addGuarded(detrend, tile, sums, boxes, sink);
  }

  /** Adds at most a batch of DFA-1 boxes from running sums, after recomputing the doubtful ones. */
  void addLines(Detrend detrend, LineProducts products, Spans boxes, BoxSink sink) {
    reserveSums(boxes.count());
    products.sums(boxes, sums);
    for (int i = 0, points = 0; i < boxes.count(); i++) {
      if (Double.isNaN(sums[4 * i])) {
        exactSums(detrend, detrend, boxes.start(i), sums, 4 * i);
        points += boxes.length(i);
        if (points > POINTS_BETWEEN_CHECKS) {
          points = 0;
          target.job().workers().advance(0);
        }
      }
    }
    sink.add(sums, boxes);
  }

  /**
   * Turns the four sums of pieces, as {@link Spans#pieces} cuts them, into those of whole boxes.
   */
  void joinPieces(Boxes boxes, double[] sums, int count) {
    if (boxes.sides() == 2) {
      kernels.rows().addScaled(sums, 0, 1, sums, 4, 4 * count);
    }
  }

  /** Adds boxes whose four sums came from a tile, after recomputing the doubtful ones. */
  void addGuarded(Detrend detrend, Tile tile, double[] boxSums, Spans boxes, BoxSink sink) {
    Guard guard =
        Guard.of(
            detrend.boxes.size(),
            detrend.withControls(detrend.sharedError(tile.x()), tile, tile.x()),
            detrend.withControls(detrend.sharedError(tile.y()), tile, tile.y()),
            detrend.sharedFlatLimit(tile.x()),
            detrend.sharedFlatLimit(tile.y()),
            target.job().cross());
    for (int i = 0; i < boxes.count(); i++) {
      if (guard.doubts(boxSums, 4 * i)) {
        exactSums(detrend, detrend, boxes.start(i), boxSums, 4 * i);
      }
    }
    sink.add(boxSums, boxes);
  }

  /**
   * Adds the boxes [first, last), each from its own data. The first must be a box from the front.
   */
  void addExact(Detrend forX, Detrend forY, int first, int last, BoxSink sink) {
    for (int box = first; box < last; box += Powers.BATCH) {
      Spans boxes = Spans.boxes(forX.boxes, box, Math.min(Powers.BATCH, last - box));
      reserveSums(boxes.count());
      for (int i = 0; i < boxes.count(); i++) {
        exactSums(forX, forY, boxes.start(i), sums, 4 * i);
      }
      sink.add(sums, boxes);
    }
  }

  private void exactSums(Detrend forX, Detrend forY, int start, double[] out, int at) {
    reserve(forX.boxes.size());
    double flatX = forX.exactResiduals(target.x(), start, local, ex, lanes);
    double flatY =
        target.isPair() ? forY.exactResiduals(target.y(), start, local, ey, lanes) : flatX;
    kernels.boxes().products(ex, ey, forX.boxes.size(), out, at, lanes);
    BoxMoments.markFlat(out, at, flatX, flatY);
  }

  /**
   * Makes room for the four sums of some boxes, plus one more set, because n boxes can consist of n
   * + 1 pieces.
   */
  private void reserveSums(int boxes) {
    if (sums.length < 4 * (boxes + 1) + Kernels.PAD) {
      sums = new double[4 * (boxes + 1) + Kernels.PAD];
    }
  }

  private void reserve(int size) {
    if (ex.length < size + Kernels.PAD) {
      ex = new double[size + Kernels.PAD];
      ey = target.isPair() ? new double[ex.length] : ex;
    }
  }
}
