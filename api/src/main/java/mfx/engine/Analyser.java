package mfx.engine;

import java.util.Collections;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import mfx.verdict.Screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.api.Mean;
import mfx.api.Result;
import mfx.api.Settings;
import mfx.api.Warning;
import mfx.api.Window;
import mfx.dispatch.Context;
import mfx.dispatch.Dispatch;
import mfx.dispatch.Pool;
import mfx.fit.FitRange;
import mfx.residuals.Plan;
import mfx.residuals.Planner;
import mfx.series.Sample;
import mfx.spi.Job;
import mfx.spi.Moments;

/** Runs a batch of series or pairs through a backend, and builds their results. */
public final class Analyser {
  private final Context context;
  private final Settings settings;
  private final Plan plan;
  private final Pool pool;

  private Analyser(Context context, int[] shape, boolean field) {
    this.context = context;
    settings = context.settings();
    plan = plan(context, shape, field);
    pool = new Pool(context);
  }

  /** Returns the plan, once it is sure that every method can be fitted. */
  static Plan plan(Context context, int[] shape, boolean field) {
    Plan plan = Planner.plan(context.settings(), context.plugins(), shape, field);
    for (Plan.Part part : plan.parts()) {
      FitRange.candidates(part.scales().values(), context.settings().fit(), field ? 0 : shape[0]);
    }
    return plan;
  }

  /** Analyses each x alone if {@code ys} is empty, otherwise with its y. */
  public static List<Result> series(Context context, List<double[]> xs, List<double[]> ys) {
    if (xs.isEmpty()) {
      return List.of();
    }
    int length = xs.get(0).length;
    for (int i = 0; i < xs.size(); i++) {
      Sample.requireLength(name("x", i, xs.size()), xs.get(i), name("x", 0, xs.size()), length);
      if (!ys.isEmpty()) {
        Sample.requireLength(name("y", i, xs.size()), ys.get(i), name("x", i, xs.size()), length);
      }
    }
    List<Data> all = new ArrayList<>();
for (int i = 0; i < xs.size(); i++) {
  all.add(ys.isEmpty() ? Data.of(xs.get(i)) : Data.of(xs.get(i), ys.get(i)));
}
return all(context, all);
  }

  private static String name(String letter, int index, int count) {
    return count == 1 ? letter : letter + "[" + index + "]";
  }

  public static List<Result> all(Context context, List<Data> all) {
  if (all.isEmpty()) {
    return List.of();
  }
  Data first = all.get(0);
  for (Data data : all) {
    if (requireOneOrTwo(data.values()).size() != first.values().size() || !Arrays.equals(data.shape(), first.shape()) || data.isField() != first.isField()) {
      throw new InvalidInputException(first + " and " + data + " differ in shape or in their number of series. Analyse them in separate calls.");
    }
  }
  return new Analyser(context, first.shape(), first.isField()).whole(all);
}

  private static List<double[]> requireOneOrTwo(List<double[]> values) {
    if (values.size() > 2) {
      throw new InvalidInputException(
          "The data have "
              + values.size()
              + " series, but this takes one or two. Select some, or ask for a matrix.");
    }
    return values;
  }

  /** The data, if there are any, give the points their dates. */
static List<Warning> screen(List<Sample> samples, @Nullable Data data, Plan plan, Settings settings) {
  List<Warning> warnings = new ArrayList<>();
  for (Sample sample : settings.isScreening() ? samples : List.<Sample>of()) {
    warnings.addAll(Screening.of(sample, data != null ? data : Data.of(sample.series().values()), plan, settings));
  }
  return warnings;
}

private List<Result> whole(List<Data> all) {
  int width = all.get(0).values().size();
  Sample[] samples = new Sample[width * all.size()];
  List<List<Warning>> screened = new ArrayList<>(Collections.nCopies(samples.length, List.of()));
  pool.forEach(samples.length, () -> i -> {
    Data data = all.get(i / width);
    samples[i] = Sample.of(name(i % width == 0 ? "x" : "y", i / width, all.size()), data.values().get(i % width), plan.shape(), settings.mean());
    screened.set(i, screen(List.of(samples[i]), data, plan, settings));
  });
  List<Result> results = analyse(plan, List.of(samples), width, i -> {
    List<Warning> warnings = new ArrayList<>(all.get(i).warnings());
    for (List<Warning> own : screened.subList(i * width, (i + 1) * width)) {
      warnings.addAll(own);
    }
    return warnings;
  });
  pool.finish();
    return results;
  }

  /**
   * Analyses moving windows in batches of bounded size. A window in which a series is constant has
   * no result.
   */
  public static List<Window> rolling(Context context, Data data, int window, int step) {
  List<double[]> series = requireOneOrTwo(data.values());
  int length = data.length();
  if (window < 1 || window > length || step < 1) {
      throw new InvalidInputException(
          "The window is "
              + window
              + " and the step "
              + step
              + ", but the window must be from 1 to the length, "
              + length
              + ", and the step at least 1.");
    }
    Analyser analyser = new Analyser(context, new int[] {window}, false);
    List<Sample> whole = new ArrayList<>();
for (int i = 0; i < series.size(); i++) {
  whole.add(Sample.of(i == 0 ? "x" : "y", series.get(i), new int[] {length}, Mean.KEEP));
}
// Cycles, drift and outliers belong to the whole series, and are sought once.
List<Warning> screened = screen(whole, data, analyser.plan, context.settings());
    int count = (length - window) / step + 1;
    int batch = Math.max(1, Math.min(step < window / 100 ? 4096 : 256, (1 << 22) / window));
    List<Window> windows = new ArrayList<>();
    for (int first = 0; first < count; first += batch) {
      int size = Math.min(batch, count - first);
      analyser.pool.startJob((double) size / count);
      analyser.addWindows(series, first * step, step, size, screened, windows);
    }
    analyser.pool.finish();
    return List.copyOf(windows);
  }

  private void addWindows(
      List<double[]> series, int start, int step, int count, List<Warning> screened, List<Window> windows) {
    int length = plan.shape()[0];
    List<List<Sample>> cut = new ArrayList<>(Collections.nCopies(count, List.of()));
pool.forEach(count, () -> w -> {
  List<Sample> window = new ArrayList<>();
  try {
    for (double[] values : series) {
      int from = start + w * step;
      window.add(Sample.of(window.isEmpty() ? "x" : "y", Arrays.copyOfRange(values, from, from + length), plan.shape(), settings.mean()));
    }
    cut.set(w, window);
  } catch (InvalidInputException constant) {
    // The whole series passed the other checks.
  }
});
List<Sample> samples = cut.stream().flatMap(List::stream).toList();
Plan sliding = samples.size() == count * series.size() ? plan.inWindows(step) : plan;
Iterator<Result> results = (samples.isEmpty() ? List.<Result>of() : analyse(sliding, samples, series.size(), own -> screened)).iterator();
    for (int w = 0; w < count; w++) {
      int from = start + w * step;
      windows.add(
          new Window(
              from, from + length, cut.get(w).isEmpty() ? Optional.empty() : Optional.of(results.next())));
    }
  }

  private List<Result> analyse(Plan plan, List<Sample> samples, int width, IntFunction<List<Warning>> screening) {
    int count = samples.size() / width;
    List<Job.Pair> pairs = new ArrayList<>();
    for (int i = 0; width == 2 && i < count; i++) {
      pairs.add(new Job.Pair(2 * i, 2 * i + 1));
    }
    Moments[][] cross = new Moments[count][plan.stageCount()];
    Moments[][] signed = new Moments[count][plan.stageCount()];
    Dispatch run =
        new Dispatch(
            context,
            plan,
            pool,
            samples,
            pairs,
            (stage, pair, crossMoments, signedMoments) -> {
              cross[pair][stage] = crossMoments;
              signed[pair][stage] = signedMoments;
            });
    ResultBuilder builder = new ResultBuilder(settings, settings.q(), plan, run);
    Result[] results = new Result[count];
    pool.forEach(
        count,
        () ->
            i ->
                results[i] =
                    width == 1
                        ? builder.single(samples.get(i), run.moments(i), screening.apply(i)) : builder.pair(
                            samples.get(2 * i),
                            samples.get(2 * i + 1),
                            run.moments(2 * i),
                            run.moments(2 * i + 1),
                            cross[i],
                            signed[i], screening.apply(i)));
    return List.of(results);
  }
}
