package mfx.nd;

import static mfx.api.Advice.command;
import static mfx.api.Advice.option;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import mfx.api.Advice;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.Field;
import mfx.api.FieldWindow;
import mfx.api.InvalidInputException;
import mfx.api.MethodResult;
import mfx.api.Result;
import mfx.api.WindowMap;
import org.jspecify.annotations.Nullable;

/**
 * Moves a window over a field or a pair. Neighbouring windows along the last axis go to the backend
 * as one job, and only a few numbers are kept of each result.
 */
final class FieldWindows {
  private static final int MOST_WINDOWS = 1_000_000;

  /** The windows of one job are copies, which together hold at most this many cells. */
  private static final int CELLS_PER_JOB = 1 << 21;

  private static final Advice WINDOW = option("window").inJava("the side given to windows");
  private static final Advice STEP = option("step").inJava("the step given to windows");

  private final Analysis analysis;
  private final Data data;
  private final int[] shape;
  private final int side;
  private final int step;

  /** The shape of a window in the data, which is one less than its side for differences. */
  private final int[] windowShape;

  private final int[] counts;

  /** For each method, its windows so far. A constant window is null until the end. */
  private final List<List<@Nullable FieldWindow>> found = new ArrayList<>();

  private @Nullable Result sample;

  private FieldWindows(Analysis analysis, Data data, int side, int step) {
    this.analysis = analysis;
    this.data = data;
    this.side = side;
    this.step = step;
    shape = data.shape();
    int[] given = data.givenFields().isEmpty() ? shape : data.givenFields().get(0).shape();
    int shortest = Arrays.stream(given).min().orElseThrow();
    if (side < 2 || side > shortest || step < 1) {
      throw InvalidInputException.of(
          "The window is %s cells and the step %s, but %s must be from 2 to the field's shortest"
              + " side, %s, and %s at least 1.",
          side, step, WINDOW, shortest, STEP);
    }
    windowShape = new int[shape.length];
    counts = new int[shape.length];
    Arrays.setAll(windowShape, axis -> side - (given[axis] - shape[axis]));
    Arrays.setAll(counts, axis -> (given[axis] - side) / step + 1);
    if (BoxTrends.cells(counts, 0) > MOST_WINDOWS) {
      throw InvalidInputException.of(
          "There are %s windows, but the limit is %s. Make %s larger.",
          BoxTrends.cells(counts, 0), MOST_WINDOWS, STEP);
    }
  }

  static List<WindowMap> run(
      Analysis analysis,
      Data data,
      int side,
      int step,
      Function<List<Data>, List<Result>> row,
      DoubleConsumer progress) {
    if (!data.isField()) {
      throw InvalidInputException.of(
          "These data are series, not fields. Use %s.", command("rolling", "Analysis.rolling"));
    }
    analysis.check(data);
    FieldWindows windows = new FieldWindows(analysis, data, side, step);
    windows.analyseAll(row, progress);
    return windows.maps();
  }

  private void analyseAll(Function<List<Data>, List<Result>> row, DoubleConsumer progress) {
    int total = BoxTrends.cells(counts, 0);
    int perRow = counts[counts.length - 1];
    int perJob = Math.max(2, CELLS_PER_JOB / BoxTrends.cells(windowShape, 0));
    List<Data> job = new ArrayList<>();
    for (int index = 0; index < total; index++) {
      List<Field> parts = cut(start(index));
      boolean constant = parts.stream().anyMatch(FieldWindows::isConstant);
      if (!constant) {
        job.add(parts.size() == 1 ? Data.of(parts.get(0)) : Data.of(parts.get(0), parts.get(1)));
      }
      if (constant || job.size() == perJob || (index + 1) % perRow == 0) {
        analyse(row, job, index - job.size() + (constant ? 0 : 1), total);
        job.clear();
        progress.accept((index + 1.0) / total);
      }
    }
  }

  /** Analyses consecutive windows of one row, of which the first has the given index. */
  private void analyse(
      Function<List<Data>, List<Result>> row, List<Data> job, int first, int total) {
    if (job.isEmpty()) {
      return;
    }
    List<Result> results;
    try {
      results = row.apply(job);
    } catch (InvalidInputException e) {
      throw InvalidInputException.of(
              "In a window of %s cells%s: %s To give each window more cells, make %s larger.",
              side,
              windowShape[0] < side ? ", which holds " + windowShape[0] + " differences" : "",
              e.content(),
              WINDOW)
          .withCause(e);
    }
    sample = results.get(0);
    while (found.size() < results.get(0).methods().size()) {
      found.add(new ArrayList<>(Collections.nCopies(total, null)));
    }
    analysis.forEach(
        results.size(),
        i -> {
          for (int m = 0; m < found.size(); m++) {
            MethodResult method = results.get(i).methods().get(m);
            found
                .get(m)
                .set(
                    first + i,
                    new FieldWindow(
                        start(first + i),
                        method.xy().h(),
                        method.xy().hurst(),
                        method.xy().width(),
                        method.isPair() ? meanRho(method) : Double.NaN));
          }
        });
  }

  /** Returns the mean of ρ over the fit range, at the order nearest 2. */
  private static double meanRho(MethodResult method) {
    double[] q = method.q();
    int nearest = 0;
    for (int k = 1; k < q.length; k++) {
      nearest = Math.abs(q[k] - 2) < Math.abs(q[nearest] - 2) ? k : nearest;
    }
    double[] rho = method.rho(q[nearest]);
    double[] scales = method.scales().values();
    return IntStream.range(0, scales.length)
        .filter(i -> scales[i] >= method.fitMin() && scales[i] <= method.fitMax())
        .mapToDouble(i -> rho[i])
        .average()
        .orElse(Double.NaN);
  }

  private List<WindowMap> maps() {
    if (sample == null) {
      throw InvalidInputException.of(
          "Every window of %s cells is constant. Make %s larger, or %s smaller.",
          side, WINDOW, STEP);
    }
    double[] none = new double[analysis.settings().q().length];
    Arrays.fill(none, Double.NaN);
    List<WindowMap> maps = new ArrayList<>();
    for (MethodResult method : sample.methods()) {
      List<FieldWindow> windows = new ArrayList<>();
      for (FieldWindow window : found.get(maps.size())) {
        windows.add(
            window != null
                ? window
                : new FieldWindow(start(windows.size()), none, Double.NaN, Double.NaN, Double.NaN));
      }
      maps.add(
          new WindowMap(
              method.method(),
              side,
              step,
              Arrays.stream(counts).boxed().toList(),
              method.scales(),
              List.copyOf(windows)));
    }
    return List.copyOf(maps);
  }

  /** Returns the first cell, on each axis, of the window with an index in row-major order. */
  private List<Integer> start(int index) {
    Integer[] start = new Integer[counts.length];
    Arrays.setAll(start, axis -> index / BoxTrends.cells(counts, axis + 1) % counts[axis] * step);
    return List.of(start);
  }

  /** Returns a copy of one window of each field. */
  private List<Field> cut(List<Integer> start) {
    int width = windowShape[shape.length - 1];
    List<Field> parts = new ArrayList<>();
    for (double[] cells : data.values()) {
      double[] part = new double[BoxTrends.cells(windowShape, 0)];
      for (int row = 0; row < part.length / width; row++) {
        int from = start.get(shape.length - 1);
        for (int axis = shape.length - 2, rest = row; axis >= 0; rest /= windowShape[axis--]) {
          from += (start.get(axis) + rest % windowShape[axis]) * BoxTrends.cells(shape, axis + 1);
        }
        System.arraycopy(cells, from, part, row * width, width);
      }
      parts.add(Field.of(part, windowShape));
    }
    return parts;
  }

  private static boolean isConstant(Field field) {
    for (double cell : field.cells()) {
      if (cell != field.cells()[0]) {
        return false;
      }
    }
    return true;
  }
}
