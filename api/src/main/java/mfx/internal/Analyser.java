package mfx.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import mfx.api.Field;
import mfx.api.InvalidInputException;
import mfx.api.Mean;
import mfx.api.Result;
import mfx.api.Window;
import mfx.spi.Backend;
import mfx.spi.Job;
import mfx.spi.Moments;
import mfx.spi.Stage;
import org.jspecify.annotations.Nullable;

/** Runs a batch of series or pairs through a backend, and builds their results. */
public final class Analyser<S> {
  private final Settings settings;
  private final Plan<S> plan;
  private final BiFunction<Backend, Job<S>, String> entry;
  private final Pool pool;

  private Analyser(Settings settings, Plan<S> plan, BiFunction<Backend, Job<S>, String> entry) {
    this.settings = settings;
    this.plan = plan;
    this.entry = entry;
    this.pool = new Pool(settings);
  }

  /** Analyses each x alone if {@code ys} is empty, otherwise with its y. */
  public static List<Result> series(Settings settings, List<double[]> xs, List<double[]> ys) {
    if (xs.isEmpty()) {
      return List.of();
    }
    int length = xs.get(0).length;
    for (int i = 0; i < xs.size(); i++) {
      requireLength(name("x", i, xs.size()), xs.get(i), name("x", 0, xs.size()), length);
      if (!ys.isEmpty()) {
        requireLength(name("y", i, xs.size()), ys.get(i), name("x", i, xs.size()), length);
      }
    }
    return new Analyser<>(settings, Plan.forSeries(settings, length), Backend::run).whole(xs, ys);
  }

  public static void forEach(Settings settings, int count, IntConsumer task) {
    new Pool(settings).forEach(count, () -> task);
  }

  static void requireLength(String name, double[] values, String first, int length) {
    if (values.length != length) {
      throw new InvalidInputException(
          first
              + " has "
              + length
              + " points and "
              + name
              + " has "
              + values.length
              + ", but the lengths must be equal. Align or trim them.");
    }
  }

  private static String name(String letter, int index, int count) {
    return count == 1 ? letter : letter + "[" + index + "]";
  }

  public static Result field(Settings settings, Field x, @Nullable Field y) {
    if (y != null && !Arrays.equals(x.shape(), y.shape())) {
      throw new InvalidInputException(
          "x has the shape "
              + Text.shape(x.shape())
              + " and y has "
              + Text.shape(y.shape())
              + ", but the shapes must be equal. Crop or resample one of them.");
    }
    List<double[]> ys = y == null ? List.of() : List.of(y.cells());
    return new Analyser<>(settings, Plan.forField(settings, x.shape()), Backend::runFields)
        .whole(List.of(x.cells()), ys)
        .get(0);
  }

  private List<Result> whole(List<double[]> xs, List<double[]> ys) {
    int width = ys.isEmpty() ? 1 : 2;
    Sample[] samples = new Sample[width * xs.size()];
    pool.forEach(
        samples.length,
        () ->
            i ->
                samples[i] =
                    Sample.of(
                        name(i % width == 0 ? "x" : "y", i / width, xs.size()),
                        (i % width == 0 ? xs : ys).get(i / width),
                        plan.shape(),
                        settings.effectiveMean()));
    List<Result> results = analyse(List.of(samples), width);
    pool.finish();
    return results;
  }

  /**
   * Analyses moving windows in batches of bounded size. A window in which a series is constant has
   * no result.
   */
  public static List<Window> rolling(
      Settings settings, List<double[]> series, int window, int step) {
    int length = series.get(0).length;
    for (int i = 0; i < series.size(); i++) {
      requireLength("y", series.get(i), "x", length);
    }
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
    Analyser<Stage> analyser =
        new Analyser<>(settings, Plan.forSeries(settings, window), Backend::run);
    for (int i = 0; i < series.size(); i++) {
      Sample.of(i == 0 ? "x" : "y", series.get(i), new int[] {length}, Mean.KEEP);
    }
    int count = (length - window) / step + 1;
    int batch = Math.max(1, Math.min(256, (1 << 22) / window));
    List<Window> windows = new ArrayList<>();
    for (int first = 0; first < count; first += batch) {
      int size = Math.min(batch, count - first);
      analyser.pool.startJob((double) size / count);
      analyser.addWindows(series, first * step, step, size, windows);
    }
    analyser.pool.finish();
    return List.copyOf(windows);
  }

  private void addWindows(
      List<double[]> series, int start, int step, int count, List<Window> windows) {
    int length = plan.shape()[0];
    List<Sample> samples = new ArrayList<>();
    boolean[] varies = new boolean[count];
    for (int w = 0; w < count; w++) {
      List<Sample> window = new ArrayList<>();
      try {
        for (double[] values : series) {
          int from = start + w * step;
          window.add(
              Sample.of(
                  window.isEmpty() ? "x" : "y",
                  Arrays.copyOfRange(values, from, from + length),
                  plan.shape(),
                  settings.effectiveMean()));
        }
        samples.addAll(window);
        varies[w] = true;
      } catch (InvalidInputException constant) {
        // The whole series passed the other checks.
      }
    }
    Iterator<Result> results =
        (samples.isEmpty() ? List.<Result>of() : analyse(samples, series.size())).iterator();
    for (int w = 0; w < count; w++) {
      int from = start + w * step;
      windows.add(
          new Window(
              from, from + length, varies[w] ? Optional.of(results.next()) : Optional.empty()));
    }
  }

  private List<Result> analyse(List<Sample> samples, int width) {
    int count = samples.size() / width;
    List<Job.Pair> pairs = new ArrayList<>();
    for (int i = 0; width == 2 && i < count; i++) {
      pairs.add(new Job.Pair(2 * i, 2 * i + 1));
    }
    Moments[][] cross = new Moments[count][plan.stages().size()];
    Moments[][] signed = new Moments[count][plan.stages().size()];
    Run<S> run =
        new Run<>(
            settings,
            plan,
            pool,
            samples,
            pairs,
            (stage, pair, crossMoments, signedMoments) -> {
              cross[pair][stage] = crossMoments;
              signed[pair][stage] = signedMoments;
            });
    run.execute(entry);
    Results builder = new Results(settings, plan, run.backend(), run.device());
    Result[] results = new Result[count];
    pool.forEach(
        count,
        () ->
            i ->
                results[i] =
                    width == 1
                        ? builder.single(samples.get(i), run.moments(i))
                        : builder.pair(
                            samples.get(2 * i),
                            samples.get(2 * i + 1),
                            run.moments(2 * i),
                            run.moments(2 * i + 1),
                            cross[i],
                            signed[i]));
    return List.of(results);
  }
}
