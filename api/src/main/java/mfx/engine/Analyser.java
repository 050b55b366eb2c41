package mfx.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import mfx.api.BoxLayout;
import mfx.api.Cross;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.api.Result;
import mfx.api.Settings;
import mfx.api.Split;
import mfx.api.Warning;
import mfx.api.Window;
import mfx.boxes.PortableSeries;
import mfx.dispatch.Context;
import mfx.dispatch.Dispatch;
import mfx.dispatch.Pool;
import mfx.fit.FitRange;
import mfx.residuals.Plan;
import mfx.residuals.Planner;
import mfx.series.Collinearity;
import mfx.series.Sample;
import mfx.spi.Controls;
import mfx.spi.Job;
import mfx.spi.Moments;
import mfx.spi.Stage;
import mfx.text.Numbers;
import mfx.verdict.Screening;
import org.jspecify.annotations.Nullable;

/** Runs a batch of series or pairs through a backend, and builds their results. */
public final class Analyser {
  /** Overlapping boxes of more points than this in all take some seconds. */
  private static final double LONG_RUN = 1e9;

  private final Context context;
  private final Settings settings;
  private final Plan plan;
  private final Pool pool;

  /** One series or a pair, checked, with its controls and what has been found out about it. */
  private record Case(List<Sample> samples, @Nullable Controls controls, List<Warning> warnings) {}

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

  public static Optional<String> caution(Context context, Data data) {
    double points = 0;
    boolean absolute = data.values().size() > 1 && context.settings().cross() == Cross.ABS;
    for (Stage stage :
        context.settings().boxes() == BoxLayout.OVERLAP
            ? plan(context, data.shape(), data.isField()).stages()
            : List.<Stage>of()) {
      points +=
          PortableSeries.overlapIsSlow(stage, data.controls().isPresent(), absolute)
              ? (data.controls().isPresent() ? 10.0 : 1) * data.length() * stage.scale()
              : 0;
    }
    return points < LONG_RUN
        ? Optional.empty()
        : Optional.of(
            "Overlapping boxes take a pass each here, about "
                + Numbers.rounded(points / 1e9)
                + " billion steps. They take none with DMA, or with DFA-1 to DFA-3 and"
                + " withCross(Cross.COV), as long as there are no controls. Smaller scales help"
                + " too.");
  }

  /** Returns each x alone if {@code ys} is empty, otherwise with its y. */
  public static List<Data> wrap(List<double[]> xs, List<double[]> ys) {
    List<Data> all = new ArrayList<>();
    for (int i = 0; i < xs.size(); i++) {
      Sample.requireLength(
          name("x", i, xs.size()), xs.get(i), name("x", 0, xs.size()), xs.get(0).length);
      if (!ys.isEmpty()) {
        Sample.requireLength(
            name("y", i, xs.size()), ys.get(i), name("x", i, xs.size()), xs.get(0).length);
      }
      all.add(ys.isEmpty() ? Data.of(xs.get(i)) : Data.of(xs.get(i), ys.get(i)));
    }
    return all;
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
      if (requireOneOrTwo(data.values()).size() != first.values().size()
          || !Arrays.equals(data.shape(), first.shape())
          || data.isField() != first.isField()
          || data.controls().isPresent() != first.controls().isPresent()) {
        throw new InvalidInputException(
            first
                + " and "
                + data
                + " differ in shape, in their number of series or in having controls. Analyse them"
                + " in separate calls.");
      }
    }
    Analyser analyser = new Analyser(context, first.shape(), first.isField());
    Case[] cases = new Case[all.size()];
    analyser.pool.forEach(
        cases.length, () -> i -> cases[i] = analyser.check(all.get(i), i, cases.length));
    List<Result> results = analyser.analyse(analyser.plan, List.of(cases));
    analyser.pool.finish();
    return results;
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
  static List<Warning> screen(
      List<Sample> samples, @Nullable Data data, Plan plan, Settings settings) {
    List<Warning> warnings = new ArrayList<>();
    for (Sample sample : settings.isScreening() ? samples : List.<Sample>of()) {
      warnings.addAll(
          Screening.of(
              sample, data != null ? data : Data.of(sample.series().values()), plan, settings));
    }
    return warnings;
  }

  private Case check(Data data, int index, int count) {
    Sample[] samples = new Sample[data.values().size()];
    List<List<Warning>> screened = new ArrayList<>(Collections.nCopies(samples.length, List.of()));
    pool.forEach(
        samples.length,
        () ->
            i -> {
              samples[i] =
                  Sample.of(
                      name(i == 0 ? "x" : "y", index, count),
                      data.values().get(i),
                      data.shape(),
                      settings.mean());
              // A driver's cycle or trend is what a control is there to remove.
              screened.set(
                  i,
                  data.controls().isPresent()
                      ? List.of()
                      : screen(List.of(samples[i]), data, plan, settings));
            });
    List<Warning> warnings = new ArrayList<>(data.warnings());
    for (List<Warning> own : screened) {
      warnings.addAll(own);
    }
    return new Case(List.of(samples), controls(data, List.of(samples), 0), warnings);
  }

  private @Nullable Controls controls(Data data, List<Sample> series, int from) {
    Data drivers = data.controls().orElse(null);
    if (drivers == null) {
      return null;
    }
    int length = series.get(0).series().length();
    List<Sample> samples =
        IntStream.range(0, drivers.values().size())
            .mapToObj(
                k ->
                    Sample.of(
                        "the control " + drivers.names().get(k),
                        length == data.length()
                            ? drivers.values().get(k)
                            : Arrays.copyOfRange(drivers.values().get(k), from, from + length),
                        new int[] {length},
                        settings.mean()))
            .toList();
    for (Stage stage : plan.stages()) {
      if (stage.scale() < samples.size() + 3) {
        throw new InvalidInputException(
            "The scale "
                + stage.scale()
                + " is too small to regress on "
                + samples.size()
                + " controls. Use scales of at least "
                + (samples.size() + 3)
                + ".");
      }
    }
    Collinearity.check(samples, series);
    return Controls.of(
        samples.stream().map(Sample::series).toList(),
        series.get(0).series(),
        series.get(series.size() - 1).series());
  }

  /**
   * Analyses moving windows in batches of bounded size. A window in which a series is constant has
   * no result.
   */
  public static List<Window> rolling(Context context, Data data, int window, int step) {
    requireOneOrTwo(data.values());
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
    if (context.settings().lags().length > 0 || data.isField()) {
      throw new InvalidInputException(
          "Moving windows take neither fields nor withLags. Analyse one span at a time.");
    }
    Analyser analyser = new Analyser(context, new int[] {window}, false);
    // Cycles, drift and outliers belong to the whole series, and are sought once.
    List<Warning> screened = analyser.check(data.withWarnings(List.of()), 0, 1).warnings;
    int count = (length - window) / step + 1;
    int batch = Math.max(1, Math.min(step < window / 100 ? 4096 : 256, (1 << 22) / window));
    List<Window> windows = new ArrayList<>();
    for (int first = 0; first < count; first += batch) {
      int size = Math.min(batch, count - first);
      analyser.pool.startJob((double) size / count);
      analyser.addWindows(data, first * step, step, size, screened, windows);
    }
    analyser.pool.finish();
    return List.copyOf(windows);
  }

  private void addWindows(
      Data data, int start, int step, int count, List<Warning> screened, List<Window> windows) {
    int length = plan.shape()[0];
    @Nullable Case[] cut = new Case[count];
    pool.forEach(
        count,
        () ->
            w -> {
              int from = start + w * step;
              List<Sample> window = new ArrayList<>();
              try {
                for (double[] values : data.values()) {
                  window.add(
                      Sample.of(
                          window.isEmpty() ? "x" : "y",
                          Arrays.copyOfRange(values, from, from + length),
                          plan.shape(),
                          settings.mean()));
                }
                cut[w] = new Case(window, controls(data, window, from), screened);
              } catch (InvalidInputException constant) {
                // The whole series passed the other checks.
              }
            });
    List<Case> cases = Arrays.stream(cut).filter(Objects::nonNull).toList();
    // With windows missing, the rest are not evenly spaced, and so share nothing.
    Iterator<Result> results =
        (cases.isEmpty()
                ? List.<Result>of()
                : analyse(plan.inWindows(cases.size() == count ? step : -1), cases))
            .iterator();
    for (int w = 0; w < count; w++) {
      windows.add(
          new Window(
              start + w * step,
              start + w * step + length,
              cut[w] == null ? Optional.empty() : Optional.of(results.next())));
    }
  }

  private List<Result> analyse(Plan planned, List<Case> cases) {
    List<Sample> samples = new ArrayList<>();
    List<Job.Pair> pairs = new ArrayList<>();
    List<Controls> controls = new ArrayList<>();
    for (Case one : cases) {
      if (one.samples.size() == 2) {
        pairs.add(new Job.Pair(samples.size(), samples.size() + 1));
      }
      samples.addAll(one.samples);
      if (one.controls != null) {
        controls.add(one.controls);
      }
    }
    int slots = (settings.split() == Split.NONE ? 1 : 3) * plan.stageCount();
    Moments[][] cross = new Moments[pairs.size()][slots];
    Moments[][] signed = new Moments[pairs.size()][slots];
    Dispatch run =
        new Dispatch(
            context,
            planned,
            pool,
            samples,
            pairs,
            controls,
            (stage, pair, crossMoments, signedMoments) -> {
              cross[pair][stage] = crossMoments;
              signed[pair][stage] = signedMoments;
            });
    ResultBuilder builder = new ResultBuilder(settings, settings.q(), planned, run);
    Result[] results = new Result[cases.size()];
    pool.forEach(
        results.length,
        () ->
            i ->
                results[i] =
                    builder.of(
                        cases.get(i).samples,
                        pairs.isEmpty()
                            ? Collections.singletonList(run.moments(i))
                            : List.of(
                                run.moments(2 * i), run.moments(2 * i + 1), cross[i], signed[i]),
                        cases.get(i).warnings));
    return List.of(results);
  }
}
