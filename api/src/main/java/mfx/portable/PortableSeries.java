package mfx.portable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mfx.api.Cross;
import mfx.spi.BoxBasis;
import mfx.spi.BoxValues;
import mfx.spi.Boxes;
import mfx.spi.Controls;
import mfx.spi.Directions;
import mfx.spi.Feature;
import mfx.spi.Job;
import mfx.spi.Residuals;
import mfx.spi.Series;
import mfx.spi.Stage;
import org.jspecify.annotations.Nullable;

/**
 * Runs a job on series in plain Java. The layout says which boxes there are, the controls what
 * their residuals are, and the split where their values go.
 */
public final class PortableSeries {
  /** The name that a result gives as its device when this class ran. */
  public static final String LABEL = "portable code";

  private final Job<Stage> job;
  private final Stage stage;
  private final Series seriesX;
  private final Series seriesY;
  private final boolean pair;
  private final Residuals x;
  private final Residuals y;
  private final @Nullable Controls controls;
  private final List<Residuals> controlResiduals = new ArrayList<>();
  private final @Nullable Directions directions;

  /** The collection of all boxes or, with a split, those of the rising and the falling ones. */
  private final List<BoxValues> values = new ArrayList<>();

  private PortableSeries(Job<Stage> job, Stage stage, int index, Job.Pair members) {
    this.job = job;
    this.stage = stage;
    seriesX = job.series().get(members.x());
    seriesY = job.series().get(members.y());
    pair = members.x() != members.y();
    x = Residuals.of(stage, seriesX);
    y = pair ? Residuals.of(stage, seriesY) : x;
    controls = job.controls(index).orElse(null);
    for (Series control : controls == null ? List.<Series>of() : controls.series()) {
      controlResiduals.add(Residuals.of(stage, control));
    }
    directions = job.features().contains(Feature.SPLIT) ? Directions.of(seriesX) : null;
    for (Job<Stage> side :
        directions == null ? List.of(job) : List.of(job.side(true), job.side(false))) {
      values.add(BoxValues.of(side));
    }
  }

  public static void run(Job<Stage> job) {
    run(job, IntStream.range(0, job.stages().size()).boxed().toList());
  }

  /** Runs the stages with these indexes. */
  public static void run(Job<Stage> job, List<Integer> indexes) {
    List<Job.Pair> pairs = job.pairsAndSingles();
    int stages = indexes.size();
    int tasks = Math.multiplyExact(pairs.size(), stages);
    // The largest scales can take longest, so they start first.
    job.workers()
        .forEach(
            tasks,
            () ->
                task -> {
                  int stage = indexes.get(stages - 1 - task % stages);
                  PortableSeries run =
                      new PortableSeries(
                          job, job.stages().get(stage), task / stages, pairs.get(task / stages));
                  run.addBoxes(1.0 / pairs.size() / job.stages().size());
                  run.values.forEach(
                      side -> side.deliver(stage, task / stages, pairs.get(task / stages)));
                });
  }

  /** Returns whether overlapping boxes cost O(s) each at a stage. */
  public static boolean overlapIsSlow(Stage stage, boolean controlled, boolean absolute) {
    return controlled
        || !(Overlaps.isPointwise(stage.trend())
            || (Overlaps.isLowPolynomial(stage.trend()) && !absolute));
  }

  private void addBoxes(double share) {
    Boxes boxes = job.boxes(stage);
    if (!job.features().contains(Feature.OVERLAPPING_BOXES)) {
      for (int box = 0; box < boxes.count(); box++) {
        add(boxes.start(box), null);
      }
      job.workers().advance(share);
      return;
    }
    Overlaps overlaps = new Overlaps(stage, seriesX.length(), this::add);
    int starts = boxes.residuals() - boxes.size() + 1;
    for (int from = 0; from < starts; from += boxes.size()) {
      int to = Math.min(starts, from + boxes.size());
      if (controls == null && Overlaps.isPointwise(stage.trend())) {
        overlaps.pointwise(x, y, from);
      } else if (controls == null && Overlaps.isLowPolynomial(stage.trend())) {
        overlaps.polynomial(
            seriesX,
            seriesY,
            ((BoxBasis) stage.trend()).degree(),
            pair && job.cross() == Cross.ABS && job.q().length > 0,
            from);
      } else {
        IntStream.range(from, to).forEach(start -> add(start, null));
      }
      job.workers().advance(share * (to - from) / starts);
    }
  }

  /** Adds a box from its four means or, without them, from its own data. */
  private void add(int start, double @Nullable [] means) {
    // One block of long boxes can take seconds, so cancellation is checked within it.
    if ((start & 63) == 0 && stage.scale() > 1000) {
      job.workers().advance(0);
    }
    int first = start + stage.trend().past();
    BoxValues side =
        values.get(directions == null || directions.isUp(first, stage.scale()) ? 0 : 1);
    if (means != null) {
      side.add(means[0], means[1], means[2], means[3]);
      return;
    }
    double[] ex = x.box(start);
    double[] ey = pair ? y.box(start) : ex;
    if (controls != null) {
      List<double[]> ez = controlResiduals.stream().map(control -> control.box(start)).toList();
      double[] b = new double[2 * ez.size()];
      controls.coefficients(first, stage.scale(), b, 0, controls.scratch());
      subtract(ex, b, 0, ez);
      subtract(ey, b, ez.size(), pair ? ez : List.of());
    }
    side.add(ex, ey);
  }

  /** Removes the controls' share from a box. If only rounding is left, the box becomes flat. */
  private static void subtract(double[] residuals, double[] b, int at, List<double[]> controls) {
    double before = squares(residuals);
    for (int k = 0; k < controls.size(); k++) {
      Controls.subtract(residuals, b[at + k], controls.get(k), residuals.length);
    }
    if (squares(residuals) <= Controls.EXPLAINED * before) {
      Arrays.fill(residuals, 0);
    }
  }

  private static double squares(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value * value;
    }
    return sum;
  }
}
