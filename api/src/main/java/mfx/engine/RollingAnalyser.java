package mfx.engine;

import static mfx.api.Advice.option;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.api.Result;
import mfx.api.Warning;
import mfx.api.Window;
import mfx.backends.AnalysisCall;
import mfx.plan.Plan;
import mfx.series.CheckedData;
import mfx.series.CheckedSeries;
import mfx.warnings.Screening;
import mfx.warnings.SpikeWarning;

/** Analyses the moving windows of one series or a pair, in batches of bounded size. */
public final class RollingAnalyser {
  private final AnalysisCall call;
  private final Data data;
  private final Plan plan;
  private final Analyser analyser;

  /** The values and controls alone. Cutting windows from these spares copying their dates. */
  private final Data bare;

  /**
   * The warnings about cycles, drift and the like, which belong to the whole series and are sought
   * once.
   */
  private final List<Warning> shared;

  private final boolean seekSpikes;

  private RollingAnalyser(AnalysisCall call, Data data, int window) {
    this.call = call;
    this.data = data;
    plan = call.plan(window);
    analyser = new Analyser(call, plan, data);
    bare = data.controls().map(Data.of(data.values())::withControls).orElse(Data.of(data.values()));
    CheckedData whole = CheckedData.of(data, data, 0, -1, call.settings.mean(), call.pool);
    shared =
        analyser.screen(whole).stream()
            .filter(warning -> !warning.code().equals("outliers"))
            .toList();
    seekSpikes =
        call.settings.isScreening() && whole.series().stream().anyMatch(SpikeWarning::hasSpikes);
  }

  /** Returns every window. One whose values fail the checks has no result. */
  public static List<Window> run(AnalysisCall call, Data data, int window, int step) {
    int length = data.length();
    if (window < 1 || window > length || step < 1) {
      throw InvalidInputException.of(
          "The window is %s and the step %s, but the window must be from 1 to the length, %s, and"
              + " the step at least 1.",
          window, step, length);
    }
    if (call.settings.lags().length > 0 || data.isField()) {
      throw InvalidInputException.of(
          "Moving windows take neither fields nor %s. Analyse one span at a time.", option("lags"));
    }
    if (data.segments().length > 1) {
      throw InvalidInputException.of(
          "Moving windows need an unbroken record, but these data have %s segments. Analyse them"
              + " whole, or one segment at a time.",
          data.segments().length);
    }
    return call.finish(new RollingAnalyser(call, data, window).windows(window, step));
  }

  private List<Window> windows(int window, int step) {
    int count = (data.length() - window) / step + 1;
    int batch = Math.max(1, Math.min(step < window / 100 ? 4096 : 256, (1 << 22) / window));
    List<Window> windows = new ArrayList<>();
    for (int first = 0; first < count; first += batch) {
      int size = Math.min(batch, count - first);
      int start = first * step;
      List<Optional<CheckedData>> cut = call.pool.map(size, w -> checked(start + w * step, window));
      List<CheckedData> sound = cut.stream().flatMap(Optional::stream).toList();
      // If some windows are missing, the rest are not evenly spaced, and so cannot share boxes.
      Iterator<Result> results =
          results(plan.inWindows(sound.size() == size ? step : -1), sound, (double) size / count)
              .iterator();
      for (int w = 0; w < size; w++) {
        windows.add(
            new Window(
                start + w * step,
                start + w * step + window,
                cut.get(w).map(unused -> results.next())));
      }
    }
    return List.copyOf(windows);
  }

  private List<Result> results(Plan spaced, List<CheckedData> sound, double share) {
    if (sound.isEmpty()) {
      return List.of();
    }
    IntFunction<Result> built =
        analyser.analyse(spaced, sound, share, seekSpikes, w -> warnings(sound.get(w)));
    return call.pool.map(sound.size(), built);
  }

  /**
   * Returns the warnings about the whole series, followed by those about a window's own outliers.
   */
  private List<Warning> warnings(CheckedData window) {
    if (window.controls() != null || !call.settings.isScreening()) {
      return shared;
    }
    List<Warning> warnings = new ArrayList<>(shared);
    for (CheckedSeries series : window.series()) {
      warnings.addAll(Screening.ofWindow(series, shared, call.settings));
    }
    return warnings;
  }

  private Optional<CheckedData> checked(int from, int window) {
    try {
      return Optional.of(
          CheckedData.of(
              bare.slice(from, from + window), data, from, -1, call.settings.mean(), call.pool));
    } catch (InvalidInputException e) {
      // Analysis.check gives the reason to whoever reports this window.
      return Optional.empty();
    }
  }
}
