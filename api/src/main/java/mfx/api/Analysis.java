package mfx.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.backends.Call;
import mfx.discovery.Log;
import mfx.engine.Analyser;
import mfx.engine.LagAnalyser;
import mfx.engine.MatrixAnalyser;
import mfx.plan.MethodPlan;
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
  private final @Nullable Executor executor;
  private final DoubleConsumer progress;
  private final BooleanSupplier cancelled;

  private Analysis(
      Settings settings,
      Plugins plugins,
      @Nullable Executor executor,
      DoubleConsumer progress,
      BooleanSupplier cancelled) {
    this.settings = settings;
    this.plugins = plugins;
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
      Log.warnOnce(problem);
    }
    return new Analysis(new Settings(config), plugins, null, share -> {}, () -> false);
  }

  private Analysis with(Consumer<Settings> change) {
    Settings copy = settings.copy();
    change.accept(copy);
    return new Analysis(copy, plugins, executor, progress, cancelled);
  }

  private Call newCall() {
    return new Call(settings, plugins, new Pool(settings.threads(), executor, cancelled), progress);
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
    return withScalesFor(fits, length, 20);
  }

  /** Does the same for some series or fields. Every analysis does this for its own fit range. */
  public Analysis withScalesFor(List<Fit> fits, Data data) {
    int[] shape = data.shape();
    return withScalesFor(
        fits,
        Arrays.stream(shape).min().orElseThrow(),
        data.isField() && fits.stream().anyMatch(fit -> fit.min() > 0)
            ? plugins.fieldExtension().smallestDefaultScale(shape.length)
            : 20);
  }

  private Analysis withScalesFor(List<Fit> fits, int length, int smallestDefault) {
    boolean reaches = fits.stream().anyMatch(fit -> fit.min() > 0 && fit.min() < smallestDefault);
    return reaches && settings.scales == null ? withScales(Fit.scalesFor(fits, length)) : this;
  }

  private Call newCall(int length) {
    return withScalesFor(List.of(settings.fit), length).newCall();
  }

  private Call newCall(Data data) {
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
    CheckedData.of(data, settings.mean(), "", newCall().pool);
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
    return new Analysis(settings, plugins, Objects.requireNonNull(executor), progress, cancelled);
  }

  /**
   * Reports the share of each call that is done. It never falls, ends at 1, and arrives from one
   * thread at a time.
   */
  public Analysis withProgress(DoubleConsumer progress) {
    return new Analysis(settings, plugins, executor, Objects.requireNonNull(progress), cancelled);
  }

  /** Cancels a call soon after this condition, which any thread may test, becomes true. */
  public Analysis withCancellation(BooleanSupplier cancelled) {
    return new Analysis(settings, plugins, executor, progress, Objects.requireNonNull(cancelled));
  }

  /** Analyses one series: MF-DMA and MF-DFA. */
  public Result analyze(double[] x) {
    return analyzeEach(List.of(x)).get(0);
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
    List<Result> results = Analyser.all(all.isEmpty() ? newCall() : newCall(all.get(0)), all);
    if (settings().lags.length == 0) {
      return results;
    }
    Analysis plain = withLags().withSplit(Split.NONE).withProgress(share -> {}).withoutOrders();
    return IntStream.range(0, all.size())
        .mapToObj(i -> lagged(plain, all.get(i), results.get(i)))
        .toList();
  }

  @SuppressWarnings("deprecation")
  private Result lagged(Analysis plain, Data data, Result result) {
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
      throw new InvalidInputException(
          String.format(
              "There are %s series x and %s series y, but each x needs one y.",
              xs.size(), ys.size()));
    }
    return analyzeAll(wrap(xs, ys));
  }

  /** Analyses each window of {@code window} points, moving by {@code step}. */
  public List<Window> rolling(double[] x, int window, int step) {
    return Analyser.rolling(newCall(window), Data.of(x), window, step);
  }

  /** Analyses a pair in each window of {@code window} points, moving by {@code step}. */
  public List<Window> rolling(double[] x, double[] y, int window, int step) {
    Data.requireLength("y", y, "x", x.length);
    return Analyser.rolling(newCall(window), Data.of(x, y), window, step);
  }

  /**
   * Analyses one series or a pair in each window of {@code window} points, moving by {@code step}.
   */
  public List<Window> rolling(Data data, int window, int step) {
    return Analyser.rolling(newCall(window), data, window, step);
  }

  /**
   * Returns h_xy(q) and ρ(q,s) of every unordered pair, in a matrix for each method. Series are
   * detrended for a whole block of pairs at once.
   */
  public List<PairMatrix> matrix(List<double[]> series) {
    return matrices(series, List.of(), List.of());
  }

  /** Does the same for all the series of some data, which messages then name. */
  public List<PairMatrix> matrix(Data data) {
    return matrices(uncontrolled(data), List.of(), data.names());
  }

  /** Returns the same for each series of the first data with each of the second. */
  public List<PairMatrix> matrix(Data xs, Data ys) {
    return matrices(uncontrolled(xs), uncontrolled(ys), names(xs, ys));
  }

  /** Returns the same for each series of the first list with each of the second. */
  public List<PairMatrix> matrix(List<double[]> xs, List<double[]> ys) {
    return matrices(xs, nonEmpty(ys), List.of());
  }

  /**
   * Returns only ρ at q = 2 of every unordered pair, which is much faster than {@link
   * #matrix(List)}.
   */
  public List<PairMatrix> correlations(List<double[]> series) {
    return withoutOrders().matrices(series, List.of(), List.of());
  }

  /** Returns the same for each series of the first list with each of the second. */
  public List<PairMatrix> correlations(List<double[]> xs, List<double[]> ys) {
    return withoutOrders().matrices(xs, nonEmpty(ys), List.of());
  }

  /** Does the same for all the series of some data, which messages then name. */
  public List<PairMatrix> correlations(Data data) {
    return withoutOrders().matrices(uncontrolled(data), List.of(), data.names());
  }

  /** Returns the same for each series of the first data with each of the second. */
  public List<PairMatrix> correlations(Data xs, Data ys) {
    return withoutOrders().matrices(uncontrolled(xs), uncontrolled(ys), names(xs, ys));
  }

  private static List<double[]> uncontrolled(Data data) {
    if (data.controls().isPresent()) {
      throw new InvalidInputException(
          "A matrix takes no controls. Add them as series, and use its partial coefficients.");
    }
    return data.values();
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

  private List<PairMatrix> matrices(List<double[]> xs, List<double[]> ys, List<String> names) {
    List<PairMatrix> matrices = new ArrayList<>();
    for (MatrixAnalyser.Found found :
        MatrixAnalyser.run(xs.isEmpty() ? newCall() : newCall(xs.get(0).length), xs, ys, names)) {
      MethodPlan method = found.method();
      matrices.add(
          new PairMatrix(
              new MatrixTable(
                  settings,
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
