package mfx.cpu.moments;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import mfx.api.Cross;
import mfx.spi.Moments;
import mfx.spi.Series;
import org.jspecify.annotations.Nullable;

/** Accumulates the moments of xx, yy and xy at one scale. */
public final class BoxMoments {
  private final Powers work;

  /** The moments of xx and, for a pair, of yy, the cross box value and the signed one. */
  private final List<PowerSums> channels;

  /** The sums of a box that are read: one for a single series, and three or four for a pair. */
  private final Column[] columns;

  /**
   * One of a box's sums, with the channels that read it.
   *
   * @param bins the boxes that are not in those channels yet, if bins are used
   */
  private record Column(List<PowerSums> readers, @Nullable Bins bins) {
    static Column of(boolean binned, PowerSums... readers) {
      return new Column(List.of(readers), binned && readers[0].hasPowers() ? new Bins() : null);
    }
  }

  public BoxMoments(Powers powers, boolean pair) {
    this(powers, pair, false);
  }

  /**
   * Creates empty moments. With {@code binned}, most boxes go into bins, and {@link #ofBins} must
   * be added to get the moments of all boxes.
   */
  public BoxMoments(Powers powers, boolean pair, boolean binned) {
    work = powers;
    PowerSums xx = pair && !powers.ownOrders ? PowerSums.total(powers) : PowerSums.own(powers);
    if (!pair) {
      channels = List.of(xx);
      columns = new Column[] {Column.of(binned, xx)};
      return;
    }
    PowerSums yy = powers.ownOrders ? PowerSums.own(powers) : PowerSums.total(powers);
    PowerSums cross = PowerSums.cross(powers);
    PowerSums signed =
        powers.cross == Cross.SIGNED
            ? cross
            : powers.ownOrders ? PowerSums.rho(powers) : PowerSums.total(powers);
    channels = List.of(xx, yy, cross, signed);
    Column x = Column.of(binned, xx);
    Column y = Column.of(binned, yy);
    columns =
        switch (powers.cross) {
          case ABS -> new Column[] {x, y, Column.of(binned, signed), Column.of(binned, cross)};
          case COV -> new Column[] {x, y, Column.of(binned, cross, signed)};
          case SIGNED -> new Column[] {x, y, Column.of(binned, cross)};
        };
  }

  /** Returns the moments of the boxes that the parts hold in bins, merged in their order. */
  public static BoxMoments ofBins(Powers powers, List<BoxMoments> parts, double pointsPerBox) {
    BoxMoments total = new BoxMoments(powers, parts.get(0).channels.size() > 1);
    for (int i = 0; i < total.columns.length; i++) {
      Bins merged = new Bins();
      for (BoxMoments part : parts) {
        Optional.ofNullable(part.columns[i].bins).ifPresent(merged::add);
      }
      Bins.StandIns standIns = merged.standIns();
      total.columns[i].readers.forEach(reader -> reader.add(standIns, 1 / pointsPerBox));
    }
    return total;
  }

  /**
   * Returns a sum of products, or zero if it is so small relative to the two sums of squares that
   * it is only rounding error.
   */
  public static double unlessFlat(double product, double xx, double yy) {
    double size = Math.abs(product);
    // The cheap test comes first: the arithmetic mean is never under the geometric one.
    boolean flat =
        xx == 0
            || yy == 0
            || (size <= Series.FLAT * (xx + yy)
                && size <= Series.FLAT * Math.sqrt(xx) * Math.sqrt(yy));
    return flat ? 0 : product;
  }

  /**
   * Marks x or y as flat in a box, by setting its sum of squares to zero if that is at most the
   * given limit.
   */
  public static void markFlat(double[] sums, int at, double limitX, double limitY) {
    sums[at] = sums[at] <= limitX ? 0 : sums[at];
    sums[at + 1] = sums[at + 1] <= limitY ? 0 : sums[at + 1];
  }

  /** Adds boxes from their four sums, in which a flat series has a zero sum of squares. */
  public void add(double[] sums, int count, double pointsPerBox) {
    for (int column = 2; column < columns.length; column++) {
      for (int at = 0; at < 4 * count; at += 4) {
        sums[at + column] = unlessFlat(sums[at + column], sums[at], sums[at + 1]);
      }
    }
    for (int column = 0; column < columns.length; column++) {
      for (int done = 0; done < count; done += Powers.BATCH) {
        add(
            columns[column],
            sums,
            4 * done + column,
            Math.min(Powers.BATCH, count - done),
            1 / pointsPerBox);
      }
    }
  }

  private void add(Column column, double[] sums, int from, int count, double factor) {
    Bins bins = column.bins;
    int left = bins == null ? count : bins.add(sums, from, count, work.unbinned);
    for (PowerSums reader : column.readers) {
      if (bins == null) {
        reader.add(sums, from, 4, count, factor);
      } else {
        reader.add(work.unbinned, 0, 1, left, factor);
      }
    }
  }

  Moments[] moments() {
    Moments[] moments = new Moments[channels.size()];
    Arrays.setAll(moments, i -> channels.get(i).moments());
    return moments;
  }
}
