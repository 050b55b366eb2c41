package mfx.cpu.field;

import java.util.Arrays;
import mfx.cpu.kernel.Kernels;
import mfx.cpu.kernel.Spans;
import mfx.spi.Boxes;

/**
 * Adds the products of streamed residuals into the four sums of each box, a layer along the first
 * axis at a time. Each residual is visited once, however many boxes hold it.
 */
final class BoxLayers {
  private final Kernels kernels;
  private final RowPairs rows;
  private final Boxes[] boxes;
  private final Spans[] pieces;
  private final int[] pieceCounts;
  private final int last;
  private final int rowStride;

  /**
   * The four sums, accumulated over the current piece of the first axis. Each array has a row for
   * every combination of pieces on the middle axes, and a column for every position on the last
   * axis.
   */
  private final double[][] columns;

  private double[] previous;
  private double[] current;

  /** Prepares to sum the rows of a field that has at least two axes. */
  BoxLayers(RowPairs rows, BoxGrid grid, Kernels kernels) {
    this.kernels = kernels;
    this.rows = rows;
    int[] shape = grid.shape;
    last = shape.length - 1;
    boxes = grid.boxes;
    pieces = new Spans[shape.length];
    pieceCounts = new int[shape.length];
    for (int axis = 0; axis <= last; axis++) {
      pieces[axis] = Spans.pieces(boxes[axis], 0, boxes[axis].count());
      pieceCounts[axis] = pieces[axis].count();
    }
    rowStride = (boxes[last].residuals() + Kernels.PAD - 1) / Kernels.PAD * Kernels.PAD;
    columns = new double[4][BoxGrid.cells(pieceCounts, 1) / pieceCounts[last] * rowStride];
    previous = new double[4 * BoxGrid.cells(pieceCounts, 1)];
    current = new double[previous.length];
  }

  /**
   * Returns the four sums of a layer's boxes in row-major order, valid until the next call. The
   * layer must follow the last one unless {@code fresh}.
   */
  double[] layer(int index, boolean fresh) {
    if (fresh || boxes[0].sides() == 1) {
      piece(index, fresh);
    }
    if (boxes[0].sides() == 1) {
      return current;
    }
    piece(index + 1, false);
    for (int i = 0; i < previous.length; i++) {
      previous[i] += current[i];
    }
    return previous;
  }

  private void piece(int index, boolean fresh) {
    for (int i = 0; i < pieces[0].length(index); i++) {
      step(0, pieces[0].start(index) + i, fresh && i == 0, 0);
    }
    double[] sums = previous;
    previous = current;
    current = sums;
    sumColumns(sums);
    int outer = 1;
    for (int axis = 1; axis <= last; axis++) {
      if (boxes[axis].sides() == 2) {
        joinPieces(sums, outer, boxes[axis].count(), 4 * BoxGrid.cells(pieceCounts, axis + 1));
      }
      outer *= boxes[axis].count();
    }
  }

  private void step(int axis, int position, boolean fresh, int row) {
    rows.moveTo(axis, position, fresh);
    if (axis == last - 1) {
      rows.finish(boxes[last].residuals());
      kernels
          .rows()
          .addProducts(rows.x(), rows.y(), boxes[last].residuals(), columns, row * rowStride);
      return;
    }
    Spans next = pieces[axis + 1];
    for (int piece = 0, at = 0; piece < next.count(); piece++) {
      for (int i = 0; i < next.length(piece); i++, at++) {
        step(axis + 1, at, at == 0, row * next.count() + piece);
      }
    }
  }

  private void sumColumns(double[] sums) {
    double[] xx = columns[0];
    double[] yy = columns[1];
    double[] xy = columns[2];
    double[] size = columns[3];
    Spans spans = pieces[last];
    for (int row = 0, out = 0; row < xx.length; row += rowStride) {
      for (int piece = 0, at = row; piece < spans.count(); piece++) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        for (int end = at + spans.length(piece); at < end; at++) {
          a += xx[at];
          b += yy[at];
          c += xy[at];
          d += size[at];
        }
        sums[out++] = a;
        sums[out++] = b;
        sums[out++] = c;
        sums[out++] = d;
      }
    }
    for (double[] column : columns) {
      Arrays.fill(column, 0);
    }
  }

  /**
   * Adds each two neighbouring pieces along an axis, which turns count + 1 pieces into count boxes.
   */
  private static void joinPieces(double[] sums, int outer, int count, int inner) {
    for (int o = 0; o < outer; o++) {
      int from = o * (count + 1) * inner;
      int to = o * count * inner;
      for (int i = 0; i < count * inner; i++) {
        sums[to + i] = sums[from + i] + sums[from + inner + i];
      }
    }
  }
}
