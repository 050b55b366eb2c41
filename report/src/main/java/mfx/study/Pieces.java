package mfx.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.Field;
import mfx.api.Fit;
import mfx.api.InvalidInputException;
import mfx.api.MethodResult;
import mfx.api.Scales;
import mfx.api.Split;

/** Cuts a record into pieces as large as the smallest record of a comparison. */
final class Pieces {
  private Pieces() {}

  /** Returns the mean width of the pieces, by a method and over the scales that it fitted. */
  static double meanWidth(Analysis analysis, Data data, int[] piece, MethodResult whole) {
    double[] sizes = whole.scales().values();
    Scales fitted =
        Scales.ofSides(
            IntStream.range(0, sizes.length)
                .filter(i -> sizes[i] >= whole.fitMin() && sizes[i] <= whole.fitMax())
                .mapToObj(whole.scales()::sides)
                .toArray(int[][]::new));
    Analysis own =
        analysis
            .withMethods(whole.method())
            .withScales(fitted)
            .withFit(Fit.ALL)
            .withScreening(false)
            .withSplit(Split.NONE);
    return corners(data.shape(), piece).stream()
        .mapToDouble(corner -> width(own, cut(data, corner, piece)))
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  private static double width(Analysis analysis, Data piece) {
    try {
      return analysis.analyze(piece).headline().xy().width();
    } catch (InvalidInputException e) {
      // A constant piece has no width. The whole record is warned of its flat run.
      return Double.NaN;
    }
  }

  /** Returns the first cell of each of the fewest evenly spaced pieces that cover a shape. */
  private static List<int[]> corners(int[] shape, int[] piece) {
    List<int[]> corners = List.of(new int[shape.length]);
    for (int axis = 0; axis < shape.length; axis++) {
      int count = (shape[axis] - 1) / piece[axis] + 1;
      List<int[]> more = new ArrayList<>();
      for (int[] corner : corners) {
        for (int k = 0; k < count; k++) {
          int[] next = corner.clone();
          next[axis] =
              (int) Math.rint((double) k * (shape[axis] - piece[axis]) / Math.max(1, count - 1));
          more.add(next);
        }
      }
      corners = more;
    }
    return corners;
  }

  private static Data cut(Data data, int[] corner, int[] piece) {
    if (!data.isField()) {
      return data.slice(corner[0], corner[0] + piece[0]);
    }
    int[] shape = data.shape();
    List<Field> fields = new ArrayList<>();
    for (double[] all : data.values()) {
      double[] cells = new double[Arrays.stream(piece).reduce(1, Math::multiplyExact)];
      Arrays.setAll(
          cells,
          cell -> {
            int index = 0;
            for (int axis = shape.length - 1, rest = cell, stride = 1;
                axis >= 0;
                rest /= piece[axis], stride *= shape[axis--]) {
              index += (corner[axis] + rest % piece[axis]) * stride;
            }
            return all[index];
          });
      fields.add(Field.of(cells, piece));
    }
    return fields.size() == 1 ? Data.of(fields.get(0)) : Data.of(fields.get(0), fields.get(1));
  }
}
