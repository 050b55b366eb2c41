package mfx.cpu.series;

import java.util.Arrays;
import mfx.api.Cross;
import mfx.cpu.kernel.Spans;
import mfx.cpu.moments.Guard;
import mfx.cpu.moments.Target;
import mfx.spi.BoxBasis;
import mfx.spi.Series;
import mfx.spi.Stage;

/**
 * Computes Σ e_x e_y of DFA-1 boxes on one thread, without their residuals: it is Σ Z_x Z_y less
 * the products of the two fitted lines.
 *
 * <p>The sums of a box inside one of the {@link Chunks} are the difference of two rows. A longer
 * box adds up its chunks. Each chunk's profile has its own slope removed, so it is first converted
 * to a common one, called the chord, which is the mean of the chunks' anchors.
 */
final class LineProducts {
  /**
   * The number of chunks, from the current one on, whose rows are cached. One further slot holds
   * the last chunk of a box that reaches beyond them.
   */
  private static final int SLOTS = 32;

  private static final double THIRD = 1.0 / 3;

  private final Chunks chunks;
  private final int width;
  private final double[] rows;
  private final int[] held = new int[SLOTS + 1];
  private int place;

  private final Squares x;
  private final Squares y;

  /**
   * A cache for boxes that span several chunks: the first and the last chunk of the latest one, and
   * Σ Z_x Z_y over all its chunks but the last.
   */
  private int crossFrom = -1;

  private int crossTo = -1;
  private double crossBefore;

  LineProducts(Chunks chunks) {
    this.chunks = chunks;
    width = chunks.width;
    rows = new double[(Math.min(SLOTS, chunks.count - 1) + 1) * (chunks.size + 1) * width];
    Arrays.fill(held, -1);
    x = new Squares(0);
    y = width > Chunks.Y ? new Squares(1) : x;
  }

  /**
   * Returns whether a stage of a target can do without residuals. Only Σ |e_x e_y| and controls
   * need them.
   */
  static boolean suits(Stage stage, Target target) {
    return stage.trend() instanceof BoxBasis basis
        && basis.degree() == 1
        && target.controls() == null
        && !(target.isPair() && target.job().cross() == Cross.ABS && target.job().q().length > 0);
  }

  /** Says that the next boxes start at this point, or at most {@link #reach} after it. */
  void moveTo(int point) {
    place = point >> chunks.shift;
  }

  int reach() {
    return SLOTS / 2 * chunks.size;
  }

  /**
   * Returns the index of a chunk's first row in {@link #rows}, and computes its rows if they are
   * not cached.
   */
  private int rowsOf(int chunk) {
    int slot = chunk - place < SLOTS || held[chunk % SLOTS] == chunk ? chunk & (SLOTS - 1) : SLOTS;
    int at = slot * (chunks.size + 1) * width;
    if (held[slot] != chunk) {
      chunks.fill(chunk, rows, at);
      held[slot] = chunk;
    }
    return at;
  }

  /**
   * Stores the four sums of evenly spaced boxes, with |Σ e_x e_y| as the last. The first is NaN
   * where rounding may matter.
   */
  void sums(Spans boxes, double[] out) {
    int size = boxes.length(0);
    // The running sums are rounded at every point, and the slope of a small box magnifies that.
    double least = Detrend.ROUNDING * (64 + 8.0 * chunks.size / size) / Guard.TOLERANCE;
    // A box whose residuals are this small beside its values may be flat, which only its own data
    // can tell.
    double flat = Math.pow(64 * Series.FLAT * size, 2);
    double perPoint = 1.0 / size;
    double perMoment = 12 / (size * ((double) size * size - 1));
    boolean pair = width > Chunks.Y;
    for (int box = 0, chunk = -1, base = 0; box < boxes.count(); box++) {
      int start = boxes.from() + box * boxes.evenStep();
      if (start >> chunks.shift != chunk) {
        chunk = start >> chunks.shift;
        base = rowsOf(chunk);
      }
      int skipped = start & (chunks.size - 1);
      int last = (start + size - 1) >> chunks.shift;
      int taken = start + size - (last << chunks.shift);
      int low = base + skipped * width;
      int high = (last == chunk ? base : rowsOf(last)) + taken * width;
      double centre = skipped + (size + 1) * 0.5;
      x.cover(chunk, last, low, skipped, high, taken);
      double slopeX = x.moment - centre * x.sum;
      double xx = x.squares - x.sum * x.sum * perPoint - slopeX * slopeX * perMoment;
      boolean sure = xx > least * x.magnitude + flat * x.chord * x.chord;
      if (pair) {
        y.cover(chunk, last, low, skipped, high, taken);
        double slopeY = y.moment - centre * y.sum;
        double yy = y.squares - y.sum * y.sum * perPoint - slopeY * slopeY * perMoment;
        double xy =
            products(chunk, last, low, skipped, high, taken)
                - x.sum * y.sum * perPoint
                - slopeX * slopeY * perMoment;
        sure &=
            yy > least * y.magnitude + flat * y.chord * y.chord
                && 16 * xy * xy > least * x.magnitude * least * y.magnitude;
        out[4 * box + 3] = Math.abs(xy);
        out[4 * box + 2] = xy;
        out[4 * box + 1] = yy;
      }
      out[4 * box] = sure ? xx : Double.NaN;
    }
  }

  /** Returns Σ Z_x Z_y of the box that both series have just covered. */
  private double products(int from, int to, int low, int skipped, int high, int taken) {
    if (from == to) {
      return rows[high + Chunks.XY] - rows[low + Chunks.XY];
    }
    if (from != crossFrom || to != crossTo) {
      crossFrom = from;
      crossTo = to;
      crossBefore = 0;
      double levelX = 0;
      double levelY = 0;
      for (int chunk = from; chunk < to; chunk++) {
        crossBefore += products(chunks.totals, chunk * width, chunks.size, chunk, levelX, levelY);
        levelX += x.rise(chunk);
        levelY += y.rise(chunk);
      }
    }
    return crossBefore
        + products(rows, high, taken, to, x.level, y.level)
        - products(rows, low, skipped, from, 0, 0);
  }

  /** Returns Σ Z_x Z_y over a chunk's first points, from their row. */
  private double products(
      double[] sums, int at, double points, int chunk, double levelX, double levelY) {
    double tiltX = x.anchors[chunk] - x.chord;
    double tiltY = y.anchors[chunk] - y.chord;
    double ks = points * (points + 1) * 0.5;
    return sums[at + Chunks.XY]
        + (levelX * sums[at + Chunks.Y] + tiltX * sums[at + Chunks.Y + 1])
        + (levelY * (sums[at] + (levelX * points + tiltX * ks))
            + tiltY * (sums[at + 1] + ks * (levelX + tiltX * (2 * points + 1) * THIRD)));
  }

  /**
   * The sums of one series over a box. With the chord removed from the increments, a chunk's
   * profile is Z = z + level + k tilt, where the tilt is its anchor less the chord.
   */
  private final class Squares {
    private final int series;
    private final int column;
    final double[] anchors;

    /** Σ Z, Σ t Z and Σ Z², with t counted from the start of the box's first chunk. */
    double sum;

    double moment;
    double squares;

    /**
     * The size of the terms that were added, which sets their rounding error, and the chord's
     * slope.
     */
    double magnitude;

    double chord;

    /**
     * A cache for boxes that span several chunks: the first and the last chunk of the latest one,
     * the three sums over all its chunks but the last, and the profile's level after those.
     */
    private int from = -1;

    private int to = -1;
    private double sumBefore;
    private double momentBefore;
    private double squaresBefore;
    private double longChord;
    double level;

    Squares(int series) {
      this.series = series;
      column = series * Chunks.Y;
      anchors = chunks.anchors[series];
    }

    /**
     * Computes the sums of a box. It starts after {@code skipped} points of the chunk {@code
     * first}, whose row is at {@code low}, and ends after {@code taken} points of the chunk {@code
     * last}, whose row is at {@code high}.
     */
    void cover(int first, int last, int low, int skipped, int high, int taken) {
      if (first == last) {
        sum = rows[high + column] - rows[low + column];
        moment = rows[high + column + 1] - rows[low + column + 1];
        magnitude = rows[high + column + Chunks.XX];
        squares = magnitude - rows[low + column + Chunks.XX];
        chord = anchors[first];
      } else {
        if (first != from || last != to) {
          addWholeChunks(first, last);
        }
        addEnds(low + column, skipped, high + column, taken);
      }
    }

    /** Returns how far the profile rises against the chord over a chunk. */
    double rise(int chunk) {
      return (anchors[chunk] - chord) * chunks.size + chunks.ends[series][chunk];
    }

    private void addWholeChunks(int first, int last) {
      from = first;
      to = last;
      chord =
          (chunks.anchorSums[series][last + 1] - chunks.anchorSums[series][first])
              / (last + 1 - first);
      double[] totals = chunks.totals;
      double points = chunks.size;
      double ks = points * (points + 1) * 0.5;
      double kSquares = ks * (2 * points + 1) * THIRD;
      double start = 0;
      double sums = 0;
      double moments = 0;
      double products = 0;
      double offset = 0;
      for (int chunk = first, at = first * width + column;
          chunk < last;
          chunk++, at += width, offset += points) {
        double tilt = anchors[chunk] - chord;
        double own = totals[at] + (start * points + tilt * ks);
        double weighted = totals[at + 1] + (start * ks + tilt * kSquares);
        products +=
            totals[at + Chunks.XX]
                + (start * (totals[at] + own) + tilt * (totals[at + 1] + weighted));
        sums += own;
        moments += weighted + offset * own;
        start += rise(chunk);
      }
      sumBefore = sums;
      momentBefore = moments;
      squaresBefore = products;
      level = start;
      longChord = chord;
    }

    /** Adds the first points of the last chunk, and takes away those of the first. */
    private void addEnds(int low, double skipped, int high, double taken) {
      chord = longChord;
      double tilt = anchors[to] - chord;
      double ks = taken * (taken + 1) * 0.5;
      double own = rows[high] + (level * taken + tilt * ks);
      double weighted = rows[high + 1] + ks * (level + tilt * (2 * taken + 1) * THIRD);
      double whole =
          squaresBefore
              + rows[high + Chunks.XX]
              + (level * (rows[high] + own) + tilt * (rows[high + 1] + weighted));
      double firstTilt = anchors[from] - chord;
      double drift = firstTilt * skipped * (skipped + 1) * 0.5;
      double skippedMoment = rows[low + 1] + drift * (2 * skipped + 1) * THIRD;
      sum = sumBefore + own - (rows[low] + drift);
      moment = momentBefore + (weighted + ((to - from) << chunks.shift) * own) - skippedMoment;
      squares = whole - (rows[low + Chunks.XX] + firstTilt * (rows[low + 1] + skippedMoment));
      magnitude = whole + chunks.totals[from * width + column + Chunks.XX] + rows[high + Chunks.XX];
    }
  }
}
