package mfx.engine;

import static mfx.api.Advice.option;
import static mfx.text.Numbers.rounded;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import mfx.api.BoxLayout;
import mfx.api.Cross;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.api.Message;
import mfx.api.Result;
import mfx.api.Split;
import mfx.api.Warning;
import mfx.backends.AnalysisCall;
import mfx.backends.Dispatch;
import mfx.backends.SegmentDispatch;
import mfx.backends.Work;
import mfx.moments.MomentTable;
import mfx.moments.PairMoments;
import mfx.plan.Plan;
import mfx.portable.PortableSeries;
import mfx.series.CheckedData;
import mfx.spi.Controls;
import mfx.spi.Job;
import mfx.spi.Series;
import mfx.spi.Stage;
import mfx.warnings.Screening;
import org.jspecify.annotations.Nullable;

/** Runs a batch of series or pairs of one shape through a backend, and builds their results. */
public final class Analyser {
  /** Overlapping boxes that hold more points than this in all take some seconds. */
  private static final double LONG_RUN = 1e9;

  private final AnalysisCall call;
  private final Plan plan;

  /** Creates an analyser for data like these, and refuses scales that their controls rule out. */
  Analyser(AnalysisCall call, Plan plan, Data data) {
    this.call = call;
    this.plan = plan;
    int controls = data.controls().map(drivers -> drivers.values().size()).orElse(0);
    for (Stage stage : controls == 0 ? List.<Stage>of() : plan.stages()) {
      if (stage.scale() < controls + 3) {
        throw InvalidInputException.of(
            "The scale %s is too small to regress on %s controls. Use scales of at least %s.",
            stage.scale(), controls, controls + 3);
      }
    }
  }

  /** Returns a sentence if the data will take far longer than usual. */
  public static Optional<Message> caution(AnalysisCall call, Data data) {
    double points = 0;
    boolean absolute = data.values().size() > 1 && call.settings.cross() == Cross.ABS;
    boolean controlled = data.controls().isPresent();
    for (Stage stage :
        call.settings.boxes() == BoxLayout.OVERLAP ? call.plan(data).stages() : List.<Stage>of()) {
      if (PortableSeries.overlapIsSlow(stage, controlled, absolute)) {
        points += (controlled ? 10.0 : 1) * data.length() * stage.scale();
      }
    }
    return points < LONG_RUN
        ? Optional.empty()
        : Optional.of(
            Message.format(
                "Overlapping boxes take a pass each here, about %s billion steps. They take none"
                    + " with DMA, or with DFA-1 to DFA-3 and %s, as long as there are no controls."
                    + " Smaller scales help too.",
                rounded(points / 1e9), option("cross", Cross.COV)));
  }

  /**
   * Returns whether two data have the same shape and number of series, and both or neither have
   * controls.
   */
  public static boolean areAlike(Data one, Data other) {
    return one.values().size() == other.values().size()
        && Arrays.equals(one.shape(), other.shape())
        && one.isField() == other.isField()
        && one.controls().isPresent() == other.controls().isPresent();
  }

  /**
   * Returns the indexes of the data in groups that can each be one job: they are alike, and have
   * the same segments and step.
   */
  public static List<List<Integer>> batches(List<Data> all) {
    if (all.size() == 1) {
      return List.of(List.of(0));
    }
    Map<List<Object>, List<Integer>> groups = new LinkedHashMap<>();
    for (int i = 0; i < all.size(); i++) {
      Data data = all.get(i);
      List<Object> key =
          List.of(
              data.values().size(),
              IntBuffer.wrap(data.shape()),
              data.isField(),
              data.controls().map(drivers -> drivers.values().size()),
              IntBuffer.wrap(data.segments()),
              data.step());
      groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(i);
    }
    return List.copyOf(groups.values());
  }

  /**
   * Analyses data that are alike, and have the same segments, as one job.
   *
   * @param windowStep as {@link Plan#windowStep} gives it
   * @param failures is told, on any thread, the index of each item that cannot be analysed, whose
   *     result is then null. Without it the first such item throws.
   */
  public static List<@Nullable Result> all(
      AnalysisCall call,
      List<Data> all,
      int windowStep,
      @Nullable BiConsumer<Integer, InvalidInputException> failures) {
    Analyser analyser = new Analyser(call, call.plan(all.get(0)), all.get(0));
    boolean numbered = failures == null && all.size() > 1;
    List<@Nullable CheckedData> checked =
        call.pool.<@Nullable CheckedData>map(
            all.size(),
            i ->
                guarded(
                    i,
                    failures,
                    () ->
                        CheckedData.of(
                            all.get(i),
                            all.get(i),
                            0,
                            numbered ? i : -1,
                            call.settings.mean(),
                            call.pool)));
    List<CheckedData> sound = new ArrayList<>();
    List<Integer> items = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      CheckedData one = checked.get(i);
      if (one != null) {
        sound.add(one);
        items.add(i);
      }
    }
    List<@Nullable Result> results =
        new ArrayList<>(Collections.<@Nullable Result>nCopies(all.size(), null));
    if (!sound.isEmpty()) {
      IntFunction<Result> built =
          analyser.analyse(
              analyser.plan.inWindows(windowStep),
              sound,
              1,
              true,
              k -> {
                List<Warning> warnings = new ArrayList<>(all.get(items.get(k)).warnings());
                warnings.addAll(analyser.screen(sound.get(k)));
                return warnings;
              });
      call.pool.forEach(
          sound.size(),
          () ->
              k ->
                  results.set(items.get(k), guarded(items.get(k), failures, () -> built.apply(k))));
    }
    return call.finish(results);
  }

  private static <T> @Nullable T guarded(
      int item, @Nullable BiConsumer<Integer, InvalidInputException> failures, Supplier<T> step) {
    try {
      return step.get();
    } catch (InvalidInputException e) {
      if (failures == null) {
        throw e;
      }
      failures.accept(item, e);
      return null;
    }
  }

  /**
   * Returns the warnings from a look at the data. Data with controls get none, since a control
   * removes cycles and trends.
   */
  List<Warning> screen(CheckedData checked) {
    if (checked.controls() != null || !call.settings.isScreening()) {
      return List.of();
    }
    List<Warning> warnings = new ArrayList<>();
    call.pool
        .mapIfLong(
            checked.series().size(),
            checked.series().get(0).series().length(),
            i -> Screening.of(checked.series().get(i), plan, call.settings))
        .forEach(warnings::addAll);
    return warnings;
  }

  /**
   * Runs a batch through a backend, and returns a function that builds the result of each of its
   * items on any thread.
   *
   * @param share the share of the whole call that this batch is
   * @param seekSpikes whether the series may hold spikes
   * @param screened gives the warnings about an item that were found beforehand
   */
  IntFunction<Result> analyse(
      Plan planned,
      List<CheckedData> batch,
      double share,
      boolean seekSpikes,
      IntFunction<List<Warning>> screened) {
    double[] q = call.settings.q();
    boolean split = call.settings.split() != Split.NONE;
    List<Series> series = new ArrayList<>();
    List<Job.Pair> pairs = new ArrayList<>();
    List<Controls> controls = new ArrayList<>();
    List<MomentTable> cross = new ArrayList<>();
    List<MomentTable> signed = new ArrayList<>();
    for (CheckedData data : batch) {
      if (data.series().size() == 2) {
        pairs.add(new Job.Pair(series.size(), series.size() + 1));
        cross.add(new MomentTable(planned.stageCount(), split, q));
        signed.add(new MomentTable(planned.stageCount(), split, q));
      }
      data.series().forEach(one -> series.add(one.series()));
      if (data.controls() != null) {
        controls.add(data.controls());
      }
    }
    Work.PairSink sink =
        (side, stage, pair, ofCross, ofSigned) -> {
          cross.get(pair).put(side, stage, ofCross);
          signed.get(pair).put(side, stage, ofSigned);
        };
    Dispatch.Outcome run =
        SegmentDispatch.run(
            call,
            new Work(planned, series, pairs, controls, call.settings.hasOwnSpectra(), sink, share));
    ResultBuilder builder = new ResultBuilder(call, planned, run);
    return i -> {
      PairMoments moments =
          pairs.isEmpty()
              ? PairMoments.ofOne(run.series().get(i))
              : new PairMoments(
                  run.series().get(2 * i),
                  run.series().get(2 * i + 1),
                  cross.get(i),
                  signed.get(i));
      return builder.of(
          batch.get(i).series(), moments, screened.apply(i), seekSpikes && controls.isEmpty());
    };
  }
}
