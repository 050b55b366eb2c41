package mfx.plan;

import static mfx.api.Advice.option;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import mfx.api.BoxLayout;
import mfx.api.InvalidInputException;
import mfx.api.Mean;
import mfx.api.Message;
import mfx.api.Plugins;
import mfx.api.Scales;
import mfx.api.Settings;
import mfx.api.Split;
import mfx.spi.Boxes;
import mfx.spi.FieldExtension;
import mfx.spi.FieldStage;
import mfx.spi.FieldTrend;
import mfx.spi.MovingFilter;
import mfx.spi.Stage;
import mfx.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Turns settings and a shape into a plan. */
public final class Planner {
  private static final List<String> SERIES_METHODS =
      List.of("backward", "centered", "forward", "dfa:order=1");
  private static final int FEWEST_DEFAULT_SCALES = 3;
  private static final Message TOO_SMALL_CURE =
      Message.format("Give more data, or choose smaller scales using %s.", option("scales"));

  /**
   * One method at one scale: a stage of a series or a trend of a field, with the boxes on each
   * axis.
   */
  private record Step(@Nullable Stage stage, @Nullable FieldTrend fieldTrend, Boxes[] boxes) {}

  /** The shape that boxes must fit into: that of the data, or of their longest segment. */
  private final int[] shape;

  private final @Nullable FieldExtension extension;
  private final Plan plan;

  /** Whether the data are the mixed differences of a field. */
  private final boolean differences;

  private Planner(
      int[] whole, @Nullable FieldExtension extension, int[] starts, boolean differences) {
    this.differences = differences;
    int[] segments = new int[starts.length];
    Arrays.setAll(segments, k -> (k + 1 < starts.length ? starts[k + 1] : whole[0]) - starts[k]);
    shape = starts.length > 1 ? new int[] {Arrays.stream(segments).max().orElseThrow()} : whole;
    this.extension = extension;
    plan =
        new Plan(
            whole,
            extension != null,
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            0,
            segments);
  }

  /**
   * Returns the plan, once it is sure that every method can be fitted.
   *
   * @param differences whether the data are the mixed differences of a field
   * @param starts the first point of each segment
   * @param faults is told of what a detrender's own code throws later, while the plan runs
   */
  public static Plan plan(
      Settings settings,
      Plugins plugins,
      int[] shape,
      boolean field,
      boolean differences,
      int[] starts,
      Consumer<RuntimeException> faults) {
    if (field && (settings.boxes() != BoxLayout.BOTH || settings.split() != Split.NONE)) {
      throw InvalidInputException.of(
          "%s and %s are for series. Leave them out for a field.",
          option("boxes"), option("split"));
    }
    Planner planner =
        new Planner(shape, field ? plugins.fieldExtension() : null, starts, differences);
    Set<String> labels = new HashSet<>();
    for (String text :
        !settings.methods().isEmpty()
            ? settings.methods()
            : field ? List.of("backward") : SERIES_METHODS) {
      Method method = new Method(text, plugins, shape.length, faults);
      if (labels.add(method.label())) {
        Scales scales = settings.scales().orElse(null);
        int[] defaults = scales == null ? planner.defaultScales(method) : new int[0];
        try {
          planner.add(
              method,
              scales != null ? scales : Scales.of(defaults),
              scales == null,
              settings.mean());
        } catch (InvalidInputException e) {
          throw e.withPrefix("Method '" + method.label() + "': ");
        }
      }
    }
    for (MethodPlan method : planner.plan.methods()) {
      settings.fit().indexesIn(method.scales(), field ? 0 : shape[0]);
    }
    return planner.plan;
  }

  /** Returns ten scales a decade, up to a quarter of the shortest axis. */
  private int[] defaultScales(Method method) {
    int shortest = Integer.MAX_VALUE;
    int least =
        extension != null
            ? extension.smallestDefaultScale(shape.length)
            : plan.shape()[0] < 400 || shape[0] < 200 ? 8 : 20;
    for (int axis = 0; axis < shape.length; axis++) {
      shortest = Math.min(shortest, shape[axis]);
      least = Math.max(least, method.smallestScale(axis));
    }
    int[] scales = new int[100];
    int count = 0;
    for (int k = 3; ; k++) {
      long scale = Math.round(Math.pow(10, k / 10.0));
      if (scale < least || (count > 0 && scale == scales[count - 1])) {
        continue;
      }
      if (4 * scale > shortest && count >= FEWEST_DEFAULT_SCALES) {
        break;
      }
      scales[count++] = (int) scale;
    }
    if (4L * scales[count - 1] > shortest) {
      throw InvalidInputException.of(
          "%s, but the default scales need at least %s%s. %s",
          size(),
          4L * scales[count - 1],
          plan.field() ? " cells on every axis" : " points",
          TOO_SMALL_CURE);
    }
    return Arrays.copyOf(scales, count);
  }

  private String size() {
    if (differences) {
      return "Mixed differences take one cell from each axis, which leaves the shape "
          + Numbers.shape(shape);
    }
    return plan.field()
        ? "The field has the shape " + Numbers.shape(shape)
        : (plan.isSegmented() ? "The longest segment has " : "The series has ")
            + shape[0]
            + " points";
  }

  /**
   * Adds a method's stages. With {@code trim}, the largest scales are dropped if they leave no
   * whole box.
   */
  private void add(Method method, Scales wanted, boolean trim, Mean mean) {
    Deque<Step> steps = new ArrayDeque<>();
    // The largest scale comes first, so that an error about the length names a length that is
    // enough for all.
    for (int i = wanted.count() - 1; i >= 0; i--) {
      Step step = step(method, wanted.sides(i));
      int axis = 0;
      while (axis < shape.length && step.boxes[axis].residuals() >= step.boxes[axis].size()) {
        axis++;
      }
      if (axis == shape.length) {
        steps.addFirst(step);
      } else if (!trim || !steps.isEmpty() || i < FEWEST_DEFAULT_SCALES) {
        throw tooShort(
            wanted.sides(i),
            (long) shape[axis] - step.boxes[axis].residuals() + step.boxes[axis].size(),
            axis);
      }
    }
    int first = plan.stageCount();
    int[][] sides = new int[steps.size()][];
    double[] meanResiduals = new double[sides.length];
    double[] independent = new double[sides.length];
    boolean movingFilter = false;
    for (int i = 0; i < sides.length; i++) {
      Step step = steps.removeFirst();
      sides[i] = wanted.sides(i);
      independent[i] = 1;
      for (Boxes boxes : step.boxes) {
        independent[i] *= (double) boxes.residuals() / boxes.size();
      }
      if (step.stage != null) {
        plan.stages().add(step.stage);
        if (plan.isSegmented()) {
          independent[i] = segmentBoxes(step.stage);
        }
        if (step.stage.trend() instanceof MovingFilter filter) {
          movingFilter = true;
          meanResiduals[i] = Math.abs(filter.rampResidual());
        }
      } else if (step.fieldTrend != null) {
        plan.fieldTrends().add(step.fieldTrend);
        if (step.fieldTrend.stage().orElse(null) instanceof FieldStage.Filter filter) {
          movingFilter = true;
          meanResiduals[i] = meanResidual(filter);
        }
      }
    }
    plan.methods()
        .add(
            new MethodPlan(
                method.label(),
                Scales.ofSides(sides),
                first,
                meanResiduals,
                independent,
                movingFilter,
                baseline(first, sides.length, mean)));
  }

  /**
   * Returns the baseline of some stages. It takes a pass over each window, so it is worked out on
   * first use.
   */
  private Supplier<double[]> baseline(int first, int count, Mean mean) {

    AtomicReference<double[]> known = new AtomicReference<>();
    IntToDoubleFunction at =
        i ->
            plan.field()
                ? Baseline.of(
                    plan.fieldTrends().get(i),
                    mean == Mean.KEEP
                        ? 0
                        : 1 / Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b))
                : Baseline.of(
                    plan.stages().get(i), mean == Mean.KEEP ? 0 : meanShare(plan.stages().get(i)));
    return () ->
        known.updateAndGet(
            values ->
                values != null
                    ? values
                    : IntStream.range(first, first + count).mapToDouble(at).toArray());
  }

  /** Returns how many boxes fit without overlap into the segments that hold at least one. */
  private double segmentBoxes(Stage stage) {
    double count = 0;
    for (int length : plan.segments()) {
      Boxes boxes = stage.boxes(length);
      count += boxes.perSide() > 0 ? (double) boxes.residuals() / boxes.size() : 0;
    }
    return count;
  }

  /**
   * Returns the variance of the mean that was removed, which is 1 / length, averaged over the boxes
   * of all segments.
   */
  private double meanShare(Stage stage) {
    if (!plan.isSegmented()) {
      return 1.0 / shape[0];
    }
    double sum = 0;
    double count = 0;
    for (int length : plan.segments()) {
      int boxes = Math.max(0, stage.boxes(length).count());
      sum += (double) boxes / length;
      count += boxes;
    }
    return sum / count;
  }

  private Step step(Method method, int[] given) {
    if (given.length != 1 && given.length != shape.length) {
      throw InvalidInputException.of(
          "The scale %s has %s sides, but the data have %s%s",
          Numbers.shape(given),
          given.length,
          shape.length,
          shape.length == 1 ? " axis." : " axes.");
    }
    int[] sides = new int[shape.length];
    for (int axis = 0; axis < shape.length; axis++) {
      sides[axis] = given[given.length == 1 ? 0 : axis];
      // A scale far beyond the data must not reach a detrender, which might allocate that much.
      if (sides[axis] > Math.max(shape[axis], 1 << 16)) {
        throw tooShort(given, sides[axis], axis);
      }
    }
    if (extension == null) {
      Stage stage = method.stage(0, sides[0]);
      return new Step(stage, null, new Boxes[] {stage.boxes(shape[0])});
    }
    FieldTrend trend = method.fieldTrend(sides, extension);
    Boxes[] boxes = new Boxes[shape.length];
    Arrays.setAll(boxes, axis -> trend.boxes(axis, shape[axis]));
    return new Step(null, trend, boxes);
  }

  private InvalidInputException tooShort(int[] sides, long needed, int axis) {
    return InvalidInputException.of(
        "%s, but the scale %s needs at least %s%s. %s",
        size(),
        Numbers.shape(sides),
        needed,
        plan.field() ? " cells on axis " + (axis + 1) : " points",
        TOO_SMALL_CURE);
  }

  private static double meanResidual(FieldStage.Filter filter) {
    double sum = 1;
    double trend = 1;
    for (FieldStage.Axis axis : filter.axes()) {
      sum *= axis.trend().size();
      trend *= Arrays.stream(axis.trend().toArray()).sum();
    }
    return Math.abs(sum - trend);
  }
}
