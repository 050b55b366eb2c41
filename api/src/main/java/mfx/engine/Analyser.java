package mfx.engine;

import static mfx.api.Advice.option;
import static mfx.text.Numbers.rounded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import mfx.api.BoxLayout;
import mfx.api.Cross;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.api.Result;
import mfx.api.Split;
import mfx.api.Warning;
import mfx.api.Window;
import mfx.backends.Call;
import mfx.backends.Dispatch;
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

/** Runs a batch of series or pairs through a backend, and builds their results. */
public final class Analyser {
  /** Overlapping boxes of more points than this in all take some seconds. */
  private static final double LONG_RUN = 1e9;

  private final Call call;
  private final Plan plan;

  private Analyser(Call call, Data data, int[] shape) {
    this.call = call;
    plan = call.plan(shape, data.isField());
    int controls = data.controls().map(drivers -> drivers.values().size()).orElse(0);
    for (Stage stage : controls == 0 ? List.<Stage>of() : plan.stages()) {
      if (stage.scale() < controls + 3) {
        throw new InvalidInputException(
            String.format(
                "The scale %s is too small to regress on %s controls. Use scales of at least %s.",
                stage.scale(), controls, controls + 3));
      }
    }
  }

  /** Returns a sentence if the data will take far longer than usual. */
  public static Optional<String> caution(Call call, Data data) {
    double points = 0;
    boolean absolute = data.values().size() > 1 && call.settings.cross() == Cross.ABS;
    boolean controlled = data.controls().isPresent();
    for (Stage stage :
        call.settings.boxes() == BoxLayout.OVERLAP
            ? call.plan(data.shape(), data.isField()).stages()
            : List.<Stage>of()) {
      if (PortableSeries.overlapIsSlow(stage, controlled, absolute)) {
        points += (controlled ? 10.0 : 1) * data.length() * stage.scale();
      }
    }
    return points < LONG_RUN
        ? Optional.empty()
        : Optional.of(
            String.format(
                "Overlapping boxes take a pass each here, about %s billion steps. They take none"
                    + " with DMA, or with DFA-1 to DFA-3 and %s, as long as there are no controls."
                    + " Smaller scales help too.",
                rounded(points / 1e9), option("cross", Cross.COV)));
  }

  /** Analyses data of one shape as one job. */
  public static List<Result> all(Call call, List<Data> all) {
    if (all.isEmpty()) {
      return List.of();
    }
    Data first = all.get(0);
    for (Data data : all) {
      if (data.values().size() != first.values().size()
          || !Arrays.equals(data.shape(), first.shape())
          || data.isField() != first.isField()
          || data.controls().isPresent() != first.controls().isPresent()) {
        throw new InvalidInputException(
            String.format(
                "%s and %s differ in shape, in their number of series or in having controls."
                    + " Analyse them in separate calls.",
                first, data));
      }
    }
    Analyser analyser = new Analyser(call, first, first.shape());
    List<CheckedData> checked =
        call.pool.map(
            all.size(), i -> analyser.check(all.get(i), all.size() == 1 ? "" : "[" + i + "]"));
    return call.finish(
        analyser.analyse(
            analyser.plan,
            checked,
            i -> {
              List<Warning> warnings = new ArrayList<>(all.get(i).warnings());
              warnings.addAll(analyser.screen(checked.get(i), all.get(i)));
              return warnings;
            }));
  }

  private CheckedData check(Data data, String index) {
    return CheckedData.of(data, call.settings.mean(), index, call.pool);
  }

  /**
   * Returns the warnings from a look at the data. Data with controls get none, since a control
   * removes cycles and trends.
   */
  private List<Warning> screen(CheckedData checked, Data data) {
    List<Warning> warnings = new ArrayList<>();
    call.pool
        .map(
            checked.controls() == null ? checked.series().size() : 0,
            i -> Screening.of(checked.series().get(i), data, plan, call.settings))
        .forEach(warnings::addAll);
    return warnings;
  }

  /**
   * Analyses moving windows in batches of bounded size. A window whose values fail the checks has
   * no result.
   */
  public static List<Window> rolling(Call call, Data data, int window, int step) {
    int length = data.length();
    if (window < 1 || window > length || step < 1) {
      throw new InvalidInputException(
          String.format(
              "The window is %s and the step %s, but the window must be from 1 to the length, %s,"
                  + " and the step at least 1.",
              window, step, length));
    }
    if (call.settings.lags().length > 0 || data.isField()) {
      throw new InvalidInputException(
          "Moving windows take neither fields nor "
              + option("lags")
              + ". Analyse one span at a time.");
    }
    Analyser analyser = new Analyser(call, data, new int[] {window});
    // Cycles, drift and outliers belong to the whole series, and are sought once.
    List<Warning> screened = analyser.screen(analyser.check(data, ""), data);
    Data untimed =
        data.controls().map(Data.of(data.values())::withControls).orElse(Data.of(data.values()));
    int count = (length - window) / step + 1;
    int batch = Math.max(1, Math.min(step < window / 100 ? 4096 : 256, (1 << 22) / window));
    List<Window> windows = new ArrayList<>();
    for (int first = 0; first < count; first += batch) {
      int size = Math.min(batch, count - first);
      int start = first * step;
      call.startJob((double) size / count);
      List<Optional<CheckedData>> cut =
          call.pool.map(
              size,
              w ->
                  analyser.checkWindow(untimed.slice(start + w * step, start + w * step + window)));
      List<CheckedData> sound = cut.stream().flatMap(Optional::stream).toList();
      // With windows missing, the rest are not evenly spaced, and so share no boxes.
      Plan spaced = analyser.plan.inWindows(sound.size() == size ? step : -1);
      Iterator<Result> results =
          (sound.isEmpty() ? List.<Result>of() : analyser.analyse(spaced, sound, w -> screened))
              .iterator();
      for (int w = 0; w < size; w++) {
        windows.add(
            new Window(
                start + w * step,
                start + w * step + window,
                cut.get(w).map(unused -> results.next())));
      }
    }
    return call.finish(List.copyOf(windows));
  }

  private Optional<CheckedData> checkWindow(Data window) {
    try {
      return Optional.of(check(window, ""));
    } catch (InvalidInputException e) {
      // Analysis.check gives the reason to whoever reports this window.
      return Optional.empty();
    }
  }

  private List<Result> analyse(
      Plan planned, List<CheckedData> batch, IntFunction<List<Warning>> warnings) {
    double[] q = call.settings.q();
    Supplier<MomentTable> table =
        () -> new MomentTable(plan.stageCount(), call.settings.split() != Split.NONE, q);
    List<Series> series = new ArrayList<>();
    List<Job.Pair> pairs = new ArrayList<>();
    List<Controls> controls = new ArrayList<>();
    List<MomentTable> cross = new ArrayList<>();
    List<MomentTable> signed = new ArrayList<>();
    for (CheckedData data : batch) {
      if (data.series().size() == 2) {
        pairs.add(new Job.Pair(series.size(), series.size() + 1));
        cross.add(table.get());
        signed.add(table.get());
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
        Dispatch.run(
            call, new Work(planned, series, pairs, controls, call.settings.hasOwnSpectra(), sink));
    ResultBuilder builder = new ResultBuilder(call, q, planned, run);
    return List.copyOf(
        call.pool.map(
            batch.size(),
            i ->
                builder.of(
                    batch.get(i).series(),
                    pairs.isEmpty()
                        ? PairMoments.ofOne(run.series().get(i))
                        : new PairMoments(
                            run.series().get(2 * i),
                            run.series().get(2 * i + 1),
                            cross.get(i),
                            signed.get(i)),
                    warnings.apply(i))));
  }
}
