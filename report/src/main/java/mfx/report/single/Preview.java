package mfx.report.single;

import java.util.AbstractList;
import java.util.List;
import java.util.stream.IntStream;
import mfx.api.Data;
import mfx.api.Field;
import org.jspecify.annotations.Nullable;

/**
 * Enough of an input to draw it without the data: for a series, the lowest and highest value of
 * each stretch; for a field, the means of blocks, from the middle slice of a volume.
 *
 * @param rows a series' two rows, or an image's rows from the top
 * @param times when each stretch starts, in milliseconds since 1970
 * @param places where each stretch starts, in steps from the record's start, if rows are missing
 * @param given whether it shows a field as it was given, before its transform
 */
public record Preview(
    double[][] rows,
    double @Nullable [] times,
    double @Nullable [] places,
    @Nullable Boolean given) {
  private static final int STRETCHES = 400;
  private static final int SIDE = 160;

  /** Returns a preview of each series. It is worked out when read, since text output needs none. */
  public static List<Preview> of(Data data) {
    return new AbstractList<>() {
      @Override
      public Preview get(int index) {
        double[] values = data.values().get(index);
        List<Field> given = data.givenFields();
        return data.isField()
            ? ofField(
                given.isEmpty() ? Field.of(values, data.shape()) : given.get(index),
                !given.isEmpty())
            : ofSeries(values, data);
      }

      @Override
      public int size() {
        return data.values().size();
      }
    };
  }

  private static Preview ofSeries(double[] values, Data data) {
    long[] times = data.times();
    int count = Math.min(STRETCHES, values.length);
    double[][] rows = new double[2][count];
    for (int i = 0; i < count; i++) {
      int from = (int) ((long) i * values.length / count);
      double low = values[from];
      double high = low;
      for (int t = from, to = (int) ((i + 1L) * values.length / count); t < to; t++) {
        low = values[t] < low ? values[t] : low;
        high = values[t] > high ? values[t] : high;
      }
      rows[0][i] = low;
      rows[1][i] = high;
    }
    return new Preview(
        rows,
        times.length == 0
            ? null
            : IntStream.range(0, count)
                .mapToDouble(i -> times[(int) ((long) i * values.length / count)] / 1e3)
                .toArray(),
        times.length > 0 || data.position(values.length - 1) - data.position(0) == values.length - 1
            ? null
            : IntStream.range(0, count)
                .mapToDouble(i -> data.position((int) ((long) i * values.length / count)))
                .toArray(),
        null);
  }

  private static Preview ofField(Field field, boolean given) {
    int[] shape = field.shape();
    int width = shape[shape.length - 1];
    int height = shape.length == 1 ? 1 : shape[shape.length - 2];
    int slice = field.cells().length / (width * height) / 2 * width * height;
    int block = (Math.max(width, height) - 1) / SIDE + 1;
    double[][] rows = new double[(height - 1) / block + 1][(width - 1) / block + 1];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        int cells =
            Math.min(block, height - y / block * block)
                * Math.min(block, width - x / block * block);
        rows[y / block][x / block] += field.cells()[slice + y * width + x] / cells;
      }
    }
    return new Preview(rows, null, null, given ? true : null);
  }
}
