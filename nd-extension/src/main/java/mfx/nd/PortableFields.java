package mfx.nd;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mfx.spi.BoxValues;
import mfx.spi.Boxes;
import mfx.spi.FieldTrend;
import mfx.spi.Job;
import mfx.spi.Series;

/**
 * Runs a job on fields in plain Java. Each box comes from its own cells, so tiny boxes are as exact
 * as large ones.
 */
final class PortableFields {
  private final int[] shape;
  private final FieldTrend trend;
  private final Boxes[] boxes;

  /** The shape of the cells that one box depends on. */
  private final int[] reach;

  private PortableFields(int[] shape, FieldTrend described) {
    this.shape = shape;
    trend =
        described.stage().map(stage -> BoxTrends.inPlainJava(stage, described)).orElse(described);
    boxes = new Boxes[shape.length];
    Arrays.setAll(boxes, axis -> trend.boxes(axis, shape[axis]));
    reach =
        IntStream.range(0, shape.length)
            .map(axis -> trend.sides()[axis] + trend.lostCells()[axis])
            .toArray();
  }

  static void run(Job<FieldTrend> job) {
    List<Job.Pair> pairs = job.pairsAndSingles();
    int stages = job.stages().size();
    int tasks = pairs.size() * stages;
    job.workers()
        .forEach(
            tasks,
            () ->
                task -> {
                  Job.Pair pair = pairs.get(task / stages);
                  new PortableFields(job.shape(), job.stages().get(task % stages))
                      .boxValues(job, pair, 1.0 / tasks)
                      .deliver(task % stages, task / stages, pair);
                });
  }

  private BoxValues boxValues(Job<FieldTrend> job, Job.Pair pair, double share) {
    BoxValues values = BoxValues.of(job);
    int count = Arrays.stream(boxes).mapToInt(Boxes::count).reduce(1, Math::multiplyExact);
    int perLayer = count / boxes[0].count();
    for (int box = 0; box < count; box++) {
      double[] ex = residuals(job.series().get(pair.x()), box);
      values.add(ex, pair.x() == pair.y() ? ex : residuals(job.series().get(pair.y()), box));
      if ((box + 1) % perLayer == 0) {
        job.workers().advance(share / boxes[0].count());
      }
    }
    return values;
  }

  /** Returns the residuals of one box. They are all zero if the box is flat. */
  private double[] residuals(Series field, int box) {
    int corner = 0;
    for (int axis = shape.length - 1, rest = box, stride = 1;
        axis >= 0;
        stride *= shape[axis], rest /= boxes[axis--].count()) {
      corner += stride * boxes[axis].start(rest % boxes[axis].count());
    }
    double[] cells = new double[BoxTrends.cells(reach, 0)];
    double largest = Math.max(Math.abs(field.mean()), copy(field, 0, corner, cells, 0));
    double[] residuals = trend.apply(cells);
    double squares = 0;
    for (double residual : residuals) {
      squares += residual * residual;
    }
    return squares > Math.pow(Series.FLAT * largest * residuals.length, 2)
        ? residuals
        : new double[residuals.length];
  }

  /** Copies cells with the mean subtracted, and returns the largest absolute value among them. */
  private double copy(Series field, int axis, int from, double[] out, int at) {
    double largest = 0;
    int step = BoxTrends.cells(shape, axis + 1);
    int outStep = BoxTrends.cells(reach, axis + 1);
    for (int i = 0; i < reach[axis]; i++) {
      if (axis == shape.length - 1) {
        largest = Math.max(largest, Math.abs(field.at(from + i)));
        out[at + i] = field.at(from + i) - field.mean();
      } else {
        largest = Math.max(largest, copy(field, axis + 1, from + i * step, out, at + i * outStep));
      }
    }
    return largest;
  }
}
