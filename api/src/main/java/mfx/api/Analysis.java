package mfx.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.backends.AnalysisCall;
import mfx.discovery.LibraryLog;
import mfx.engine.Analyser;
import mfx.engine.LagAnalyser;
import mfx.engine.MatrixAnalyser;
import mfx.engine.RollingAnalyser;
import mfx.plan.MethodPlan;
import mfx.plan.PlanCache;
import mfx.series.CheckedData;
import mfx.threads.Pool;
import org.jspecify.annotations.Nullable;

/**
 * Multifractal detrended cross-correlation analysis (Jiang &amp; Zhou, Phys. Rev. E 84, 016106).
 *
 * <pre>{@code
 * Result result = Analysis.defaults().analyze(x, y);
 * double h = result.method("centered").xy().h(2);
 * result.warnings().forEach(System.err::println);
 * }</pre>
 *
 * <p>An instance is immutable, and any number of threads may use it at once. It never writes to the
 * caller's arrays, and does not copy them, so they must not change during a call. Results do not
 * depend on the number of threads. Inputs are increments, such as returns.
 *
 * <p>Every call that runs an analysis throws {@link InvalidInputException} for data or settings
 * that cannot work, {@link PluginException} for a missing or broken plugin, and {@link
 * CancellationException} if it is cancelled or its thread is interrupted.
 */
public final class Analysis {
  private final Settings settings;
  private final Plugins plugins;
  private final PlanCache plans;
  private final @Nullable Executor executor;
  private final DoubleConsumer progress;
  private final BooleanSupplier cancelled;

  private Analysis(
      Settings settings,
      Plugins plugins,
      PlanCache plans,
      @Nullable Executor executor,
      DoubleConsumer progress,
      BooleanSupplier cancelled) {
    this.settings = settings;
    this.plugins = plugins;
    this.plans = plans;
    this.executor = executor;
    this.progress = progress;
    this.cancelled = cancelled;
  }

  /**
   * {@return the default analysis, with the installed plugins and the config of {@link
   * Config#load()}}
   */
  public static Analysis defaults() {
    return of(Config.load(), Plugins.installed());
  }

  /**
   * Returns the default analysis with the given config and plugins. It logs each config key that
   * nothing reads.
   *
   * @param config the settings that are not part of the method, such as the backend
   * @param plugins the backends and detrenders to choose from
   * @return the analysis
   */
  public static Analysis of(Config config, Plugins plugins) {
    for (String problem : plugins.unknownKeys(config)) {
      LibraryLog.warnOnce(problem);
    }
    return new Analysis(
        new Settings(config), plugins, new PlanCache(), null, share -> {}, () -> false);
  }

  private Analysis with(Consumer<Settings> change) {
    Settings copy = settings.copy();
    change.accept(copy);
    return new Analysis(copy, plugins, plans, executor, progress, cancelled);
  }

  private AnalysisCall newCall() {
    return new AnalysisCall(
        settings, plugins, plans, new Pool(settings.threads(), executor, cancelled), progress);
  }

  /** {@return what this analysis was told to do} */
  public Settings settings() {
    return settings;
  }

  /** {@return the plugins that it chooses from} */
  public Plugins plugins() {
    return plugins;
  }

  /**
   * Sets the methods, each as {@code NAME[:key=value,…]}: {@code dma:theta=0.5}, {@code
   * dfa:order=2}, or {@code backward}, {@code centered}, {@code forward}. On a field, {@code
   * theta=0x0.5} gives a value for each axis.
   *
   * <p>The default, and the meaning of none, is those three and DFA-1 for series, and backward for
   * fields.
   *
   * @param methods the names of the methods, with their arguments
   * @return a copy with this setting
   */
  public Analysis withMethods(String... methods) {
    return with(s -> s.methods = List.of(methods));
  }

  /**
   * Sets the scales. The default is ten a decade, from 20 (8 below 400 points) up to a quarter of
   * the length.
   *
   * @param scales the scales, in points or as durations
   * @return a copy with this setting
   */
  public Analysis withScales(Scales scales) {
    return with(s -> s.scales = Objects.requireNonNull(scales));
  }

  /**
   * Extends the default scales of a series, so that they reach down to the lowest of some fit
   * ranges and include the ends of each. Scales that were set with {@link #withScales} are not
   * changed.
   *
   * @param fits the fit ranges that will be used
   * @param length the number of points in the series
   * @return an analysis whose scales cover those ranges
   * @throws InvalidInputException if the data are too short for the ranges, or a duration cannot be
   *     converted
   */
  public Analysis withScalesFor(List<Fit> fits, int length) {
    return resolve(OptionalDouble.empty())
        .withScalesFor(inPoints(fits, OptionalDouble.empty()), length, 20);
  }

  /**
   * Extends the default scales as {@link #withScalesFor(List, int)} does, for some series or
   * fields, and converts any durations to points. Every analysis does this for its own fit range.
   *
   * @param fits the fit ranges that will be used
   * @param data one series or field, or a pair
   * @return an analysis whose scales cover those ranges
   * @throws InvalidInputException if the data are too short for the ranges, or a duration cannot be
   *     converted
   */
  public Analysis withScalesFor(List<Fit> fits, Data data) {
    int[] shape = data.shape();
    List<Fit> resolved = inPoints(fits, data.step());
    return resolve(data.step())
        .withScalesFor(
            resolved,
            data.isField() ? Arrays.stream(shape).min().orElseThrow() : data.longestSegment(),
            data.isField() && resolved.stream().anyMatch(fit -> fit.min() > 0)
                ? plugins.fieldExtension().smallestDefaultScale(shape.length)
                : 20);
  }

  private static List<Fit> inPoints(List<Fit> fits, OptionalDouble step) {
    List<Fit> resolved = new ArrayList<>(fits);
    resolved.replaceAll(fit -> fit.resolve(step));
    return resolved;
  }

  /**
   * Converts scales and a fit range that are durations to points. Every call that takes {@link
   * Data} does this itself.
   *
   * @param step the seconds between points, as {@link Data#step} gives them
   * @return an analysis whose scales and fit range are in points
   * @throws InvalidInputException if there are durations and the step is unknown, or too long for
   *     them
   */
  public Analysis resolve(OptionalDouble step) {
    Scales scales = settings.scales;
    if (!settings.fit.isDuration() && (scales == null || !scales.isDuration())) {
      return this;
    }
    return with(
        s -> {
          s.fit = s.fit.resolve(step);
          s.scales = scales == null ? null : scales.resolve(step);
        });
  }

  private Analysis withScalesFor(List<Fit> fits, int length, int smallestDefault) {
    boolean reaches = false;
    for (Fit fit : fits) {
      reaches |= fit.min() > 0 && fit.min() < smallestDefault;
    }
    return reaches && settings.scales == null ? withScales(Fit.scalesFor(fits, length)) : this;
  }

  private AnalysisCall newCall(int length) {
    return withScalesFor(List.of(settings.fit), length).newCall();
  }

  private AnalysisCall newCall(Data data) {
    return withScalesFor(List.of(settings.fit), data).newCall();
  }

  /**
   * Sets the orders: at most 2001, each from -100 to 100. They are sorted.
   *
   * @param q the orders, in any sequence
   * @return a copy with this setting
   * @throws InvalidInputException if there is no order, there are over 2001, or one is beyond ±100
   */
  public Analysis withQ(double... q) {
    return with(s -> s.q = Orders.checked(q));
  }

  /**
   * Sets a single order. Octave and MATLAB cannot pass one number as an array.
   *
   * @param order the order q
   * @return a copy with this setting
   * @throws InvalidInputException if there is no order, there are over 2001, or one is beyond ±100
   */
  public Analysis withQ(double order) {
    return withQ(new double[] {order});
  }

  /**
   * Sets evenly spaced orders. The default is -4 to 4 in steps of 0.25.
   *
   * @param min the lowest order
   * @param max the highest order
   * @param step the distance between two orders
   * @return a copy with this setting
   * @throws InvalidInputException if the range is empty, has over 2001 orders, or reaches beyond
   *     ±100
   */
  public Analysis withQRange(double min, double max, double step) {
    return with(s -> s.q = Orders.range(min, max, step));
  }

  /**
   * Sets the fit range. One that starts below the default scales extends them.
   *
   * @param fit the range of scales over which the exponents are fitted
   * @return a copy with this setting
   */
  public Analysis withFit(Fit fit) {
    return with(s -> s.fit = Objects.requireNonNull(fit));
  }

  /**
   * Sets the form of the cross box value. The default is {@link Cross#ABS}.
   *
   * @param cross how the residuals of two series combine in a box
   * @return a copy with this setting
   */
  public Analysis withCross(Cross cross) {
    return with(s -> s.cross = Objects.requireNonNull(cross));
  }

  /**
   * Says what to do with the mean. By default it is removed, with a warning if the data look like a
   * measure.
   *
   * @param mean whether the mean is removed or kept
   * @return a copy with this setting
   */
  public Analysis withMean(Mean mean) {
    return with(s -> s.mean = Objects.requireNonNull(mean));
  }

  /**
   * Says whether to search the data for cycles, drift, outliers and the like. It is on by default.
   * A simulation that never reads the warnings is quicker without it.
   *
   * @param screening false to skip the search
   * @return a copy with this setting
   */
  public Analysis withScreening(boolean screening) {
    return with(s -> s.screening = screening);
  }

  /**
   * Says whether a pair's own spectra, xx and yy, and its ρ are computed at every order, as they
   * are by default. If not, the analysis is quicker, only {@link Scaling#hurst} and ρ at q = 2 have
   * values, and the rest is NaN.
   *
   * @param wanted false to compute only the cross spectrum at every order
   * @return a copy with this setting
   */
  public Analysis withOwnSpectra(boolean wanted) {
    return with(s -> s.ownSpectra = wanted);
  }

  /**
   * Sets the layout of the boxes. The default is {@link BoxLayout#BOTH}.
   *
   * @param layout which boxes are taken at each scale
   * @return a copy with this setting
   */
  public Analysis withBoxes(BoxLayout layout) {
    return with(s -> s.boxes = Objects.requireNonNull(layout));
  }

  /**
   * Divides the boxes into groups, for an asymmetric analysis: see {@link MethodResult#up}.
   *
   * @param split how the boxes are divided
   * @return a copy with this setting
   */
  public Analysis withSplit(Split split) {
    return with(s -> s.split = Objects.requireNonNull(split));
  }

  /**
   * Adds a table of a pair's ρ by lag: see {@link MethodResult#lags}.
   *
   * @param lags the lags in points; with none, there is no such table
   * @return a copy with this setting
   * @throws InvalidInputException if there are over 2001 lags
   */
  public Analysis withLags(int... lags) {
    if (lags.length > 2001) {
      throw new InvalidInputException(
          "There are " + lags.length + " lags, but the limit is 2001. Use a longer step.");
    }
    return with(s -> s.lags = Arrays.stream(lags).distinct().sorted().toArray());
  }

  /**
   * {@return a sentence if these data will take far longer than usual, with what would be quicker}
   * It does none of the work.
   *
   * @param data one series or field, or a pair
   * @deprecated use {@link #slowness}, whose advice a front end can spell
   */
  @SuppressWarnings("InlineMeSuggester") // Its annotation would be a further dependency.
  @Deprecated
  public Optional<String> caution(Data data) {
    return slowness(data).map(Warning::message);
  }

  /**
   * {@return a warning if these data will take far longer than usual, with what would be quicker}
   * It does none of the work.
   *
   * @param data one series or field, or a pair
   */
  public Optional<Warning> slowness(Data data) {
    return Analyser.caution(newCall(data), data).map(sentence -> new Warning("slow", sentence));
  }

  /**
   * Checks the values of one series or a pair, and analyses nothing. It gives the reason why a
   * {@link Window} has no result.
   *
   * @param data one series or field, or a pair
   * @throws InvalidInputException if a series or a control is constant or not finite, or the
   *     controls are collinear
   */
  public void check(Data data) {
    CheckedData.of(data, data, 0, -1, settings.mean(), newCall().pool);
  }

  /**
   * Says how many calls of this size are expected, so that the backend {@code auto} is chosen for
   * all of them together.
   *
   * @param calls the number of calls
   * @return a copy with this setting
   * @deprecated for mfx's own use; give many data to {@link #analyzeAll} at once
   */
  @Deprecated
  public Analysis withRepeats(double calls) {
    return with(s -> s.repeats = calls > 1 ? calls : 1);
  }

  /**
   * Chooses the backend. This overrides the config.
   *
   * @param name the name of a backend, or {@code auto}
   * @return a copy with this setting
   */
  public Analysis withBackend(String name) {
    return with(s -> s.config = s.config.with("mfx.backend", name));
  }

  /**
   * Sets the most threads that work at once, the calling one included. The default is {@code
   * mfx.threads}, or one a processor.
   *
   * @param threads the number of threads
   * @return a copy with this setting
   * @throws InvalidInputException if the number is below 1
   */
  public Analysis withThreads(int threads) {
    if (threads < 1) {
      throw new InvalidInputException(
          "The number of threads is " + threads + ", but must be at least 1.");
    }
    return with(s -> s.threads = threads);
  }

  /**
   * Takes helper threads from this executor instead of mfx's own daemon threads. The calling thread
   * works too, so a busy executor only slows it.
   *
   * @param executor the source of the helper threads
   * @return a copy with this setting
   */
  public Analysis withExecutor(Executor executor) {
    return new Analysis(
        settings, plugins, plans, Objects.requireNonNull(executor), progress, cancelled);
  }

  /**
   * Sets a listener for the share of each call that is done. That share never falls, ends at 1, and
   * arrives from one thread at a time.
   *
   * @param progress receives a share from 0 to 1
   * @return a copy with this setting
   */
  public Analysis withProgress(DoubleConsumer progress) {
    return new Analysis(
        settings, plugins, plans, executor, Objects.requireNonNull(progress), cancelled);
  }

  /**
   * Cancels a call soon after this condition, which any thread may test, becomes true.
   *
   * @param cancelled returns true once the call should stop
   * @return a copy with this setting
   */
  public Analysis withCancellation(BooleanSupplier cancelled) {
    return new Analysis(
        settings, plugins, plans, executor, progress, Objects.requireNonNull(cancelled));
  }

  /**
   * Analyses one series: MF-DMA and MF-DFA.
   *
   * @param x the first series, as increments, or the first field
   * @return what each method found, with the warnings
   * @throws InvalidInputException if the data or the settings cannot work
   */
  public Result analyze(double[] x) {
    return analyze(Data.of(x));
  }

  /**
   * Analyses two series of equal length: xx, xy, yy and ρ in one pass.
   *
   * @param x the first series, as increments, or the first field
   * @param y the second, of the same length or shape
   * @return what each method found, with the warnings
   * @throws InvalidInputException if the data or the settings cannot work
   */
  public Result analyze(double[] x, double[] y) {
    return analyzeEach(List.of(x), List.of(y)).get(0);
  }

  /**
   * Analyses one field. This needs the artifact {@code mfx-nd-extension}.
   *
   * @param x the first series, as increments, or the first field
   * @return what each method found, with the warnings
   * @throws InvalidInputException if the data or the settings cannot work
   */
  public Result analyze(Field x) {
    return analyze(Data.of(x));
  }

  /**
   * Analyses two fields of equal shape. This needs the artifact {@code mfx-nd-extension}.
   *
   * @param x the first series, as increments, or the first field
   * @param y the second, of the same length or shape
   * @return what each method found, with the warnings
   * @throws InvalidInputException if the data or the settings cannot work
   */
  public Result analyze(Field x, Field y) {
    return analyze(Data.of(x, y));
  }

  /**
   * Analyses one series or field, or a pair. The result carries the data's own warnings too.
   *
   * @param data one series or field, or a pair
   * @return what each method found, with the warnings
   * @throws InvalidInputException if the data or the settings cannot work
   */
  public Result analyze(Data data) {
    return analyzeAll(List.of(data)).get(0);
  }

  /**
   * Analyses many series, pairs or fields as one job for the backend, which is quicker than a call
   * for each. The first that cannot be analysed stops the call; {@link #attemptAll} goes on
   * instead.
   *
   * @param all data with the same shape and number of series
   * @return a result for each item, in order
   * @throws InvalidInputException if the items differ in shape, or one cannot be analysed
   */
  public List<Result> analyzeAll(List<Data> all) {
    for (Data data : all.subList(Math.min(1, all.size()), all.size())) {
      if (!Analyser.areAlike(all.get(0), data)) {
        throw InvalidInputException.of(
            "%s and %s differ in shape, in their number of series or in having controls. Analyse"
                + " them in separate calls.",
            all.get(0), data);
      }
    }
    return List.of(inBatches(all, null));
  }

  /**
   * Analyses each of many data, and lets none that fails stop the rest. They may differ in any way.
   * Those of one shape are one job for the backend, which is much quicker than a call for each.
   *
   * @param all the data, each of them one series or field, or a pair
   * @return for each item, the result or the error that {@link #analyze(Data)} gives for it alone
   */
  public List<Attempt> attemptAll(List<Data> all) {
    InvalidInputException[] errors = new InvalidInputException[all.size()];
    Result[] results = inBatches(all, errors);
    return IntStream.range(0, all.size())
        .mapToObj(i -> new Attempt(results[i], errors[i]))
        .toList();
  }

  /**
   * Analyses windows of one shape that each start a step after the one before, so that a backend
   * may share their work.
   */
  List<Result> analyzeWindows(List<Data> windows, int step) {
    return windows.isEmpty()
        ? List.of()
        : Analyser.all(newCall(windows.get(0)), windows, step, null).stream()
            .map(Objects::requireNonNull)
            .toList();
  }

  /**
   * Returns the result of each item. An item that fails has its error stored, or throws it if there
   * is no array for that.
   */
  private Result[] inBatches(List<Data> all, InvalidInputException @Nullable [] errors) {
    Result[] results = new Result[all.size()];
    List<List<Integer>> batches = Analyser.batches(all);
    int done = 0;
    for (List<Integer> items : batches) {
      double before = done;
      done += items.size();
      Analysis part =
          batches.size() == 1
              ? this
              : withProgress(
                  share -> progress.accept((before + share * items.size()) / all.size()));
      List<Data> batch = new ArrayList<>();
      items.forEach(i -> batch.add(all.get(i)));
      try {
        List<@Nullable Result> found =
            Analyser.all(
                part.newCall(batch.get(0)),
                batch,
                0,
                errors == null
                    ? null
                    : (k, error) -> errors[items.get(k)] = withOtherTables(error, batch.get(k)));
        for (int k = 0; k < found.size(); k++) {
          Result result = found.get(k);
          if (result != null) {
            results[items.get(k)] = result;
          }
        }
      } catch (InvalidInputException e) {
        if (errors == null) {
          throw batch.size() == 1 ? withOtherTables(e, batch.get(0)) : e;
        }
        items.forEach(
            i -> errors[i] = errors[i] == null ? withOtherTables(e, all.get(i)) : errors[i]);
      }
    }
    for (int i = 0; settings.lags.length > 0 && i < results.length; i++) {
      try {
        if (results[i] != null) {
          results[i] = lagged(all.get(i), results[i]);
        }
      } catch (InvalidInputException e) {
        if (errors == null) {
          throw e;
        }
        errors[i] = e;
      }
    }
    return results;
  }

  /**
   * Adds to an error what else the file holds, since the wrong table or variable may have been
   * read.
   */
  private static InvalidInputException withOtherTables(InvalidInputException error, Data data) {
    for (Warning warning : data.warnings()) {
      if (warning.code().equals("several-tables")) {
        return InvalidInputException.of("%s %s", error.content(), warning.content())
            .withCause(error);
      }
    }
    return error;
  }

  @SuppressWarnings("deprecation")
  private Result lagged(Data data, Result result) {
    Analysis plain = withLags().withSplit(Split.NONE).withProgress(share -> {}).withoutOrders();
    List<MethodResult> methods = new ArrayList<>();
    for (MethodResult method : result.methods()) {
      Analysis one =
          plain.withMethods(method.method()).withScales(method.scales()).withFit(Fit.ALL);
      methods.add(method.withLags(LagAnalyser.run(one.newCall(), data, settings.lags)));
    }
    return Result.of(methods, result.cross(), result.mean(), result.dataWarnings())
        .withBoxes(result.boxes());
  }

  /**
   * Analyses each of many series of one length, as one job for the backend.
   *
   * @param xs the series, all of one length
   * @return a result for each item, in order
   * @throws InvalidInputException if the data or the settings cannot work
   */
  public List<Result> analyzeEach(List<double[]> xs) {
    return analyzeAll(wrap(xs, List.of()));
  }

  /**
   * Analyses each x with the y of the same index, as one job for the backend.
   *
   * @param xs the series, all of one length
   * @param ys the second series of each pair, of the same length
   * @return a result for each item, in order
   * @throws InvalidInputException if the data or the settings cannot work
   */
  public List<Result> analyzeEach(List<double[]> xs, List<double[]> ys) {
    if (xs.size() != ys.size()) {
      throw InvalidInputException.of(
          "There are %s series x and %s series y, but each x needs one y.", xs.size(), ys.size());
    }
    return analyzeAll(wrap(xs, ys));
  }

  /**
   * Analyses one series in a moving window.
   *
   * @param x the first series, as increments
   * @param window the number of points in a window
   * @param step the number of points from the start of one window to that of the next
   * @return the windows, in order of time
   * @throws InvalidInputException if the data or the settings cannot work
   */
  public List<Window> rolling(double[] x, int window, int step) {
    return rolling(Data.of(x), window, step);
  }

  /**
   * Analyses a pair in a moving window.
   *
   * @param x the first series, as increments
   * @param y the second series, of the same length
   * @param window the number of points in a window
   * @param step the number of points from the start of one window to that of the next
   * @return the windows, in order of time
   * @throws InvalidInputException if the data or the settings cannot work
   */
  public List<Window> rolling(double[] x, double[] y, int window, int step) {
    Data.requireLength("y", y, "x", x.length);
    return rolling(Data.of(x, y), window, step);
  }

  /**
   * Analyses one series or a pair in a moving window. Each window's warnings name its own outliers,
   * by the rows or dates of the data.
   *
   * @param data one series or a pair, in one unbroken record
   * @param window the number of points in a window
   * @param step the number of points from the start of one window to that of the next
   * @return the windows, in order of time
   * @throws InvalidInputException if the data or the settings cannot work
   */
  public List<Window> rolling(Data data, int window, int step) {
    return RollingAnalyser.run(resolve(data.step()).newCall(window), data, window, step);
  }

  /**
   * Returns h_xy(q) and ρ(q,s) of every unordered pair, in a matrix for each method. Series are
   * detrended for a whole block of pairs at once.
   *
   * @param series two series or more, of one length
   * @return a matrix for each method
   * @throws InvalidInputException if the data or the settings cannot work
   */
  public List<PairMatrix> matrix(List<double[]> series) {
    return matrices(listed(series, List.of()), List.of(), List.of());
  }

  /**
   * Analyses every unordered pair of the series of some data, as {@link #matrix(List)} does.
   * Messages call the series by their names.
   *
   * @param data two series or more, without controls
   * @return a matrix for each method
   * @throws InvalidInputException if the data or the settings cannot work
   */
  public List<PairMatrix> matrix(Data data) {
    return matrices(uncontrolled(data), List.of(), data.names());
  }

  /**
   * Analyses each series of the first data with each of the second.
   *
   * @param xs the first series of each pair, all of one length
   * @param ys the second series of each pair, of the same length
   * @return a matrix for each method
   * @throws InvalidInputException if the data or the settings cannot work
   */
  public List<PairMatrix> matrix(Data xs, Data ys) {
    return matrices(uncontrolled(xs), uncontrolled(ys).values(), names(xs, ys));
  }

  /**
   * Analyses each series of the first list with each of the second.
   *
   * @param xs the first series of each pair, all of one length
   * @param ys the second series of each pair, of the same length
   * @return a matrix for each method
   * @throws InvalidInputException if the data or the settings cannot work
   */
  public List<PairMatrix> matrix(List<double[]> xs, List<double[]> ys) {
    return matrices(listed(xs, ys), nonEmpty(ys), List.of());
  }

  /**
   * Returns only ρ at q = 2 of every unordered pair, which is much faster than {@link
   * #matrix(List)}.
   *
   * @param series two series or more, of one length
   * @return a matrix for each method
   * @throws InvalidInputException if the data or the settings cannot work
   */
  public List<PairMatrix> correlations(List<double[]> series) {
    return withoutOrders().matrices(listed(series, List.of()), List.of(), List.of());
  }

  /**
   * Finds only ρ at q = 2 of each series of the first list with each of the second.
   *
   * @param xs the first series of each pair, all of one length
   * @param ys the second series of each pair, of the same length
   * @return a matrix for each method
   * @throws InvalidInputException if the data or the settings cannot work
   */
  public List<PairMatrix> correlations(List<double[]> xs, List<double[]> ys) {
    return withoutOrders().matrices(listed(xs, ys), nonEmpty(ys), List.of());
  }

  /**
   * Finds only ρ at q = 2 of every unordered pair of the series of some data. Messages call the
   * series by their names.
   *
   * @param data two series or more, without controls
   * @return a matrix for each method
   * @throws InvalidInputException if the data or the settings cannot work
   */
  public List<PairMatrix> correlations(Data data) {
    return withoutOrders().matrices(uncontrolled(data), List.of(), data.names());
  }

  /**
   * Finds only ρ at q = 2 of each series of the first data with each of the second.
   *
   * @param xs the first series of each pair, all of one length
   * @param ys the second series of each pair, of the same length
   * @return a matrix for each method
   * @throws InvalidInputException if the data or the settings cannot work
   */
  public List<PairMatrix> correlations(Data xs, Data ys) {
    return withoutOrders().matrices(uncontrolled(xs), uncontrolled(ys).values(), names(xs, ys));
  }

  private static Data listed(List<double[]> xs, List<double[]> ys) {
    if (xs.isEmpty()) {
      throw MatrixAnalyser.tooFew(ys.size());
    }
    return Data.of(xs);
  }

  private static Data uncontrolled(Data data) {
    if (data.controls().isPresent()) {
      throw new InvalidInputException(
          "A matrix takes no controls. Add them as series, and use its partial coefficients.");
    }
    return data;
  }

  /** Returns each x alone if {@code ys} is empty, and otherwise with its y. */
  private static List<Data> wrap(List<double[]> xs, List<double[]> ys) {
    List<Data> all = new ArrayList<>();
    for (int i = 0; i < xs.size(); i++) {
      String index = xs.size() == 1 ? "" : "[" + i + "]";
      Data.requireLength("x" + index, xs.get(i), "x[0]", xs.get(0).length);
      if (!ys.isEmpty()) {
        Data.requireLength("y" + index, ys.get(i), "x" + index, xs.get(0).length);
      }
      all.add(ys.isEmpty() ? Data.of(xs.get(i)) : Data.of(xs.get(i), ys.get(i)));
    }
    return all;
  }

  private static List<String> names(Data xs, Data ys) {
    return Stream.concat(xs.names().stream(), ys.names().stream()).toList();
  }

  private Analysis withoutOrders() {
    return with(s -> s.q = new double[0]);
  }

  private static List<double[]> nonEmpty(List<double[]> ys) {
    if (ys.isEmpty()) {
      throw new InvalidInputException("The second list is empty, but needs at least one series.");
    }
    return ys;
  }

  private List<PairMatrix> matrices(Data xs, List<double[]> ys, List<String> names) {
    List<PairMatrix> matrices = new ArrayList<>();
    for (MatrixAnalyser.Found found : MatrixAnalyser.run(newCall(xs), xs, ys, names)) {
      MethodPlan method = found.method();
      matrices.add(
          new PairMatrix(
              new MatrixTable(
                  resolve(xs.step()).settings,
                  found.names(),
                  method.label(),
                  found.backend(),
                  found.device(),
                  method.scales(),
                  found.pairs(),
                  found.warnings(),
                  found.sizes(),
                  ys.isEmpty())));
    }
    return List.copyOf(matrices);
  }

  /**
   * Runs the tasks 0 … count - 1 on this analysis's threads, with its cancellation, so that work
   * built on it obeys the same settings.
   *
   * @param count the number of tasks
   * @param task runs the task with an index, on any thread
   */
  public void forEach(int count, IntConsumer task) {
    newCall().pool.forEach(count, () -> task);
  }

  /**
   * Two analyses are equal if their settings and plugins are. Executors and listeners, which change
   * no result, do not count.
   */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Analysis analysis
        && settings().equals(analysis.settings())
        && plugins().equals(analysis.plugins());
  }

  @Override
  public int hashCode() {
    return settings().hashCode();
  }

  @Override
  public String toString() {
    return "Analysis[" + settings() + "]";
  }
}
