package mfx.nd;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.Field;
import mfx.api.InvalidInputException;
import mfx.api.Profiles;
import mfx.api.Result;
import mfx.api.WindowMap;
import mfx.spi.BoxBasis;
import mfx.spi.FieldStage;
import mfx.spi.FieldTrend;
import mfx.spi.Job;
import mfx.spi.MovingFilter;
import mfx.spi.Stage;
import mfx.spi.SurfaceExtension;

/** Carries a detrender over to a field by applying it along every axis. */
public final class SeparableFields implements SurfaceExtension {
  @Override
  public String name() {
    return "nd";
  }

  @Override
  public int smallestDefaultScale(int axes) {
    return axes >= 3 ? 4 : 6;
  }

  @Override
  public FieldStage stage(List<Stage> axes) {
    if (axes.stream().allMatch(axis -> axis.trend() instanceof MovingFilter)) {
      return new FieldStage.Filter(axes.stream().map(SeparableFields::filterAxis).toList());
    }
    Set<Integer> degrees = new HashSet<>();
    for (Stage axis : axes) {
      if (!(axis.trend() instanceof BoxBasis basis)) {
        throw new InvalidInputException(
            "It cannot run on a field: a plain Java detrender works on one profile, and a field has"
                + " none. Use a moving average or dfa, or let the plugin override fieldTrend.");
      }
      if (basis.degree() < 0) {
        throw new InvalidInputException(
            "It cannot run on a field: only polynomial bases have a counterpart with several axes."
                + " Use a moving average or dfa.");
      }
      degrees.add(basis.degree());
    }
    if (degrees.size() > 1) {
      throw new InvalidInputException(
          "The fit on a field has one total degree, but the axes were given different ones. Give a"
              + " single order.");
    }
    return new FieldStage.Polynomial(
        axes.stream().map(Stage::scale).toList(), degrees.iterator().next());
  }

  /**
   * Converts a filter of the profile to weights on the cells. The trend T is a weighted mean of the
   * window's cumulative sums, so a cell's weight is the total weight of the sums that include it.
   */
  private static FieldStage.Axis filterAxis(Stage axis) {
    MovingFilter filter = (MovingFilter) axis.trend();
    for (double weight : filter.weights().toArray()) {
      if (weight < -1e-12) {
        throw new InvalidInputException(
            "It cannot run on a field: its weights are partly negative so as to cancel polynomial"
                + " trends, and the method for fields, which restarts its sums in each window,"
                + " loses that cancellation. Use a moving average or dfa.");
      }
    }
    return new FieldStage.Axis(axis.scale(), filter.weights().tailSums(), filter.future());
  }

  @Override
  public void run(Job<FieldTrend> job) {
    PortableFields.run(job);
  }

  @Override
  public Profiles profiles(Analysis analysis, Field heights) {
    return new Profiles(
        IntStream.range(0, heights.shape().length)
            .mapToObj(axis -> AxisLines.profile(analysis, heights, axis))
            .toList());
  }

  @Override
  public List<WindowMap> windows(
      Analysis analysis,
      Data data,
      int side,
      int step,
      Function<List<Data>, List<Result>> row,
      DoubleConsumer progress) {
    return FieldWindows.run(analysis, data, side, step, row, progress);
  }

  @Override
  public Field differences(Field heights) {
    int[] shape = heights.shape();
    double[] cells = heights.cells();
    for (int axis = 0; axis < shape.length; axis++) {
      if (shape[axis] < 2) {
        throw new InvalidInputException(
            "A difference needs two cells on every axis, but axis "
                + (axis + 1)
                + " has one. Drop that axis.");
      }
      int stride = BoxTrends.cells(shape, axis + 1);
      int kept = --shape[axis] * stride;
      double[] steps = new double[BoxTrends.cells(shape, 0)];
      for (int to = 0, from = 0; to < steps.length; to += kept, from += kept + stride) {
        for (int i = 0; i < kept; i++) {
          steps[to + i] = cells[from + i + stride] - cells[from + i];
        }
      }
      cells = steps;
    }
    return Field.of(cells, shape);
  }
}
