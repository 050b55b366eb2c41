package mfx.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import mfx.api.InvalidInputException;
import mfx.api.Scales;
import mfx.internal.fit.FitRange;
import mfx.spi.Boxes;
import mfx.spi.FieldExtension;
import mfx.spi.FieldStage;
import mfx.spi.MovingFilter;
import mfx.spi.Stage;

/**
 * The stages of every method for data of one shape, checked before any work starts.
 *
 * @param <S> the kind of stage
 */
record Plan<S>(int[] shape, boolean field, List<Part> parts, List<S> stages) {
  private static final List<String> SERIES_METHODS =
      List.of("backward", "centered", "forward", "dfa:order=1");
  private static final int FEWEST_DEFAULT_SCALES = 3;

  /**
   * One method.
   *
   * @param firstStage where its stages start in the plan
   * @param meanResiduals by scale, the size of the residual that a mean of one leaves
   * @param independentBoxes by scale, the number of boxes that do not overlap
   */
  record Part(
      String label,
      Scales scales,
      int firstStage,
      double[] meanResiduals,
      double[] independentBoxes,
      boolean movingFilter) {}

  static Plan<Stage> forSeries(Settings settings, int length) {
    int smallest = length < 400 ? 8 : 20;
    return build(
        settings, new int[] {length}, false, SERIES_METHODS, smallest, axes -> axes.get(0));
  }

  static Plan<FieldStage> forField(Settings settings, int[] shape) {
    FieldExtension extension = settings.plugins.fieldExtension();
    return build(
        settings,
        shape,
        true,
        List.of("backward"),
        extension.smallestDefaultScale(shape.length),
        extension::stage);
  }

  private static <S> Plan<S> build(
      Settings settings,
      int[] shape,
      boolean field,
      List<String> defaults,
      int smallest,
      Function<List<Stage>, S> combine) {
    Plan<S> plan = new Plan<>(shape, field, new ArrayList<>(), new ArrayList<>());
    Set<String> labels = new HashSet<>();
    for (String text : settings.methods.isEmpty() ? defaults : settings.methods) {
      Method method = new Method(text, settings.plugins, shape.length);
      if (labels.add(method.label())) {
        Scales scales =
            settings.scales != null ? settings.scales : plan.defaultScales(method, smallest);
        FitRange.candidates(scales.values(), settings.fit, field ? 0 : shape[0]);
        try {
          plan.add(method, scales, combine);
        } catch (InvalidInputException e) {
          throw new InvalidInputException("Method '" + method.label() + "': " + e.getMessage());
        }
      }
    }
    return plan;
  }

  /** Returns the plan of one of the methods. */
  Plan<S> only(Part part) {
    Part moved =
        new Part(
            part.label(),
            part.scales(),
            0,
            part.meanResiduals(),
            part.independentBoxes(),
            part.movingFilter());
    return new Plan<>(
        shape,
        field,
        List.of(moved),
        stages.subList(part.firstStage(), part.firstStage() + part.scales().count()));
  }

  /** Ten scales a decade, up to a quarter of the shortest axis. */
  private Scales defaultScales(Method method, int smallest) {
    int shortest = Integer.MAX_VALUE;
    int least = smallest;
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
      throw new InvalidInputException(
          size()
              + ", but the default scales need at least "
              + 4L * scales[count - 1]
              + (field ? " cells on every axis" : " points")
              + ". Give more data, or choose smaller scales.");
    }
    return Scales.of(Arrays.copyOf(scales, count));
  }

  private String size() {
    return field
        ? "The field has the shape " + Text.shape(shape)
        : "The series has " + shape[0] + " points";
  }

  private void add(Method method, Scales scales, Function<List<Stage>, S> combine) {
    int first = stages.size();
    double[] meanResiduals = new double[scales.count()];
    double[] independent = new double[scales.count()];
    boolean movingFilter = false;
    // Largest first, so that a complaint about the length names the length that is enough.
    List<S> reversed = new ArrayList<>();
    for (int i = scales.count() - 1; i >= 0; i--) {
      int[] sides = scales.sides(i);
      if (sides.length != 1 && sides.length != shape.length) {
        throw new InvalidInputException(
            "The scale "
                + Text.shape(sides)
                + " has "
                + sides.length
                + " sides, but the data have "
                + shape.length
                + (shape.length == 1 ? " axis." : " axes."));
      }
      List<Stage> axes = new ArrayList<>();
      for (int axis = 0; axis < shape.length; axis++) {
        int side = sides[sides.length == 1 ? 0 : axis];
        // A scale far beyond the data must not reach a detrender, which might allocate that much.
        if (side > Math.max(shape[axis], 1 << 16)) {
          throw tooShort(sides, side, axis);
        }
        axes.add(method.stage(axis, side));
      }
      S stage = combine.apply(axes);
      independent[i] = 1;
      for (int axis = 0; axis < shape.length; axis++) {
        Boxes boxes =
            stage instanceof FieldStage onField
                ? onField.boxes(axis, shape[axis])
                : axes.get(0).boxes(shape[0]);
        if (boxes.residuals() < boxes.size()) {
          throw tooShort(sides, (long) shape[axis] - boxes.residuals() + boxes.size(), axis);
        }
        independent[i] *= (double) boxes.residuals() / boxes.size();
      }
      meanResiduals[i] = meanResidual(stage);
      movingFilter |= axes.get(0).trend() instanceof MovingFilter;
      reversed.add(stage);
    }
    Collections.reverse(reversed);
    stages.addAll(reversed);
    parts.add(new Part(method.label(), scales, first, meanResiduals, independent, movingFilter));
  }

  private InvalidInputException tooShort(int[] sides, long needed, int axis) {
    return new InvalidInputException(
        size()
            + ", but the scale "
            + Text.shape(sides)
            + " needs at least "
            + needed
            + (field ? " cells on axis " + (axis + 1) : " points")
            + ". Give more data, or choose smaller scales.");
  }

  private static double meanResidual(Object stage) {
    if (stage instanceof Stage series && series.trend() instanceof MovingFilter filter) {
      return Math.abs(filter.rampResidual());
    }
    if (stage instanceof FieldStage.Filter filter) {
      double sum = 1;
      double trend = 1;
      for (FieldStage.Axis axis : filter.axes()) {
        sum *= axis.trend().size();
        trend *= Arrays.stream(axis.trend().toArray()).sum();
      }
      return Math.abs(sum - trend);
    }
    return 0;
  }
}
