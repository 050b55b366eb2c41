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
   * Returns the default analysis, with the installed plugins and the config of {@link
   * Config#load()}.
   */
  public static Analysis defaults() {
    return of(Config.load(), Plugins.installed());
  }

  /**
   * Returns the default analysis with the given config and plugins. It logs each config key that
   * nothing reads.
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

  /** Returns what this analysis was told to do. */
  public Settings settings() {
    return settings;
  }

  /** Returns the plugins that it chooses from. */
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
   */
  public Analysis withMethods(String... methods) {
    return with(s -> s.methods = List.of(methods));
  }

  /**
   * Sets the scales. The default is ten a decade, from 20 (8 below 400 points) up to a quarter of
   * the length.
   */
  public Analysis withScales(Scales scales) {
    return with(s -> s.scales = Objects.requireNonNull(scales));
  }

  /**
   * Lets the default scales of a series of this length reach down to the lowest of some fit ranges,
   * and include their ends. Scales that were set stay.
   */
  public Analysis withScalesFor(List<Fit> fits, int length) {
    return resolve(OptionalDouble.empty())
        .withScalesFor(inPoints(fits, OptionalDouble.empty()), length, 20);
  }

  /** Does the same for some series or fields. Every analysis does this for its own fit range. */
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

  /** Sets the orders: at most 2001, each from -100 to 100. They are sorted. */
  public Analysis withQ(double... q) {
    return with(s -> s.q = Orders.checked(q));
  }

  /** Sets a single order. Octave and MATLAB cannot pass one number as an array. */
  public Analysis withQ(double order) {
    return withQ(new double[] {order});
  }

  /** Sets evenly spaced orders. The default is -4 to 4 in steps of 0.25. */
  public Analysis withQRange(double min, double max, double step) {
    return with(s -> s.q = Orders.range(min, max, step));
  }

  /** Sets the fit range. One that starts below the default scales extends them. */
  public Analysis withFit(Fit fit) {
    return with(s -> s.fit = Objects.requireNonNull(fit));
  }

  /** Sets the form of the cross box value. The default is {@link Cross#ABS}. */
  public Analysis withCross(Cross cross) {
    return with(s -> s.cross = Objects.requireNonNull(cross));
  }

  /**
   * Says what to do with the mean. By default it is removed, with a warning if the data look like a
   * measure.
   */
  public Analysis withMean(Mean mean) {
    return with(s -> s.mean = Objects.requireNonNull(mean));
  }

  /**
   * Says whether to search the data for cycles, drift, outliers and the like. It is on by default;
   * simulations that never read the warnings can spare it.
   */
  public Analysis withScreening(boolean screening) {
    return with(s -> s.screening = screening);
  }

  /**
   * Says whether a pair's xx, yy and ρ are wanted at every order, as they are by default. If not,
   * which is quicker, they have only {@link Scaling#hurst} and ρ at q = 2, and are NaN otherwise.
   */
  public Analysis withOwnSpectra(boolean wanted) {
    return with(s -> s.ownSpectra = wanted);
  }

  /** Sets the layout of the boxes. The default is {@link BoxLayout#BOTH}. */
  public Analysis withBoxes(BoxLayout layout) {
    return with(s -> s.boxes = Objects.requireNonNull(layout));
  }

  /** Divides the boxes into groups, for an asymmetric analysis: see {@link MethodResult#up}. */
  public Analysis withSplit(Split split) {
    return with(s -> s.split = Objects.requireNonNull(split));
  }

  /**
   * Adds ρ of a pair at these lags, at most 2001: see {@link MethodResult#lags}. With none, there
   * is no such table.
   */
  public Analysis withLags(int... lags) {
    if (lags.length > 2001) {
      throw new InvalidInputException(
          "There are " + lags.length + " lags, but the limit is 2001. Use a longer step.");
    }
    return with(s -> s.lags = Arrays.stream(lags).distinct().sorted().toArray());
  }

  /**
   * Returns a sentence if these data will take far longer than usual, with what would be quicker.
   * It does none of the work.
   *
   * @deprecated use {@link #slowness}, whose advice a front end can spell
   */
  @SuppressWarnings("InlineMeSuggester") // Its annotation would be a further dependency.
  @Deprecated
  public Optional<String> caution(Data data) {
    return slowness(data).map(Warning::message);
  }

  /**
   * Returns a warning if these data will take far longer than usual, with what would be quicker. It
   * does none of the work.
   */
  public Optional<Warning> slowness(Data data) {
    return Analyser.caution(newCall(data), data).map(sentence -> new Warning("slow", sentence));
  }

  /**
   * Checks the values of one series or a pair, and analyses nothing. It gives the reason why a
   * {@link Window} has no result.
   *
   * @throws InvalidInputException if a series or a control is constant or not finite, or the
   *     controls are collinear
   */
  public void check(Data data) {
    CheckedData.of(data, data, 0, -1, settings.mean(), newCall().pool);
  }

  /**
   * Says that a call is one of about so many like it, so that {@code auto} weighs them all when it
   * chooses a backend.
   *
   * @deprecated for mfx's own use; give many data to {@link #analyzeAll} at once
   */
  @Deprecated
  public Analysis withRepeats(double calls) {
    return with(s -> s.repeats = calls > 1 ? calls : 1);
  }

  /** Names the backend, or {@code auto}, over whatever the config says. */
  public Analysis withBackend(String name) {
    return with(s -> s.config = s.config.with("mfx.backend", name));
  }

  /**
   * Sets the most threads that work at once, the calling one included. The default is {@code
   * mfx.threads}, or one a processor.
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
   */
  public Analysis withExecutor(Executor executor) {
    return new Analysis(
        settings, plugins, plans, Objects.requireNonNull(executor), progress, cancelled);
  }

  /**
   * Reports the share of each call that is done. It never falls, ends at 1, and arrives from one
   * thread at a time.
   */
  public Analysis withProgress(DoubleConsumer progress) {
    return new Analysis(
        settings, plugins, plans, executor, Objects.requireNonNull(progress), cancelled);
  }

  /** Cancels a call soon after this condition, which any thread may test, becomes true. */
  public Analysis withCancellation(BooleanSupplier cancelled) {
    return new Analysis(
        settings, plugins, plans, executor, progress, Objects.requireNonNull(cancelled));
  }

  /** Analyses one series: MF-DMA and MF-DFA. */
  public Result analyze(double[] x) {
    return analyze(Data.of(x));
  }

  /** Analyses two series of equal length: xx, xy, yy and ρ in one pass. */
  public Result analyze(double[] x, double[] y) {
    return analyzeEach(List.of(x), List.of(y)).get(0);
  }

  /** Analyses one field. This needs the artifact {@code mfx-nd-extension}. */
  public Result analyze(Field x) {
    return analyze(Data.of(x));
  }

  /** Analyses two fields of equal shape. This needs the artifact {@code mfx-nd-extension}. */
  public Result analyze(Field x, Field y) {
    return analyze(Data.of(x, y));
  }

  /** Analyses one series or field, or a pair. The result carries the data's own warnings too. */
  public Result analyze(Data data) {
    return analyzeAll(List.of(data)).get(0);
  }

  /**
   * Analyses each of many data of one shape and one number of series, as one job for the backend.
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

  /** Analyses each of many series of one length, as one job for the backend. */
  public List<Result> analyzeEach(List<double[]> xs) {
    return analyzeAll(wrap(xs, List.of()));
  }

  /** Analyses each x with the y of the same index, as one job for the backend. */
  public List<Result> analyzeEach(List<double[]> xs, List<double[]> ys) {
    if (xs.size() != ys.size()) {
      throw InvalidInputException.of(
          "There are %s series x and %s series y, but each x needs one y.", xs.size(), ys.size());
    }
    return analyzeAll(wrap(xs, ys));
  }

  /** Analyses each window of {@code window} points, moving by {@code step}. */
  public List<Window> rolling(double[] x, int window, int step) {
    return rolling(Data.of(x), window, step);
  }

  /** Analyses a pair in each window of {@code window} points, moving by {@code step}. */
  public List<Window> rolling(double[] x, double[] y, int window, int step) {
    Data.requireLength("y", y, "x", x.length);
    return rolling(Data.of(x, y), window, step);
  }

  /**
   * Analyses one series or a pair in each window of {@code window} points, moving by {@code step}.
   */
  public List<Window> rolling(Data data, int window, int step) {
    return RollingAnalyser.run(resolve(data.step()).newCall(window), data, window, step);
  }

  /**
   * Returns h_xy(q) and ρ(q,s) of every unordered pair, in a matrix for each method. Series are
   * detrended for a whole block of pairs at once.
   */
  public List<PairMatrix> matrix(List<double[]> series) {
    return matrices(listed(series, List.of()), List.of(), List.of());
  }

  /** Does the same for all the series of some data, which messages then name. */
  public List<PairMatrix> matrix(Data data) {
    return matrices(uncontrolled(data), List.of(), data.names());
  }

  /** Returns the same for each series of the first data with each of the second. */
  public List<PairMatrix> matrix(Data xs, Data ys) {
    return matrices(uncontrolled(xs), uncontrolled(ys).values(), names(xs, ys));
  }

  /** Returns the same for each series of the first list with each of the second. */
  public List<PairMatrix> matrix(List<double[]> xs, List<double[]> ys) {
    return matrices(listed(xs, ys), nonEmpty(ys), List.of());
  }

  /**
   * Returns only ρ at q = 2 of every unordered pair, which is much faster than {@link
   * #matrix(List)}.
   */
  public List<PairMatrix> correlations(List<double[]> series) {
    return withoutOrders().matrices(listed(series, List.of()), List.of(), List.of());
  }

  /** Returns the same for each series of the first list with each of the second. */
  public List<PairMatrix> correlations(List<double[]> xs, List<double[]> ys) {
    return withoutOrders().matrices(listed(xs, ys), nonEmpty(ys), List.of());
  }

  /** Does the same for all the series of some data, which messages then name. */
  public List<PairMatrix> correlations(Data data) {
    return withoutOrders().matrices(uncontrolled(data), List.of(), data.names());
  }

  /** Returns the same for each series of the first data with each of the second. */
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
