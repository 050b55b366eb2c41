package mfx.dispatch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import mfx.api.BoxLayout;
import mfx.api.Config;
import mfx.api.Cross;
import mfx.api.InvalidInputException;
import mfx.api.PluginException;
import mfx.api.Plugins;
import mfx.api.Settings;
import mfx.api.Split;
import mfx.api.Warning;
import mfx.boxes.PortableSeries;
import mfx.discovery.Log;
import mfx.discovery.PluginCalls;
import mfx.residuals.Plan;
import mfx.series.Sample;
import mfx.spi.Backend;
import mfx.spi.Boxes;
import mfx.spi.Controls;
import mfx.spi.Feature;
import mfx.spi.Job;
import mfx.spi.Moments;
import mfx.spi.PlainTrend;
import mfx.spi.Series;
import mfx.spi.Stage;
import mfx.spi.Workers;

/**
 * Gets the moments of some series and pairs at every stage of a plan: from a backend, and from
 * portable code where that declines.
 */
public final class Dispatch {
  private static final String PORTABLE = "portable code";

  /** Takes a pair's moments as they arrive, so that a large job need not keep them. */
  public interface PairSink {
    void accept(int stage, int pair, Moments cross, Moments signed);
  }

  private final Context context;
  private final Plan plan;
  private final Pool workers;
  private final List<Series> series;
  private final List<Job.Pair> pairs;
  private final PairSink sink;
  private final List<Controls> controls;

  private final Delivered delivered;
  private final String[] devices;
  private final Set<Feature> needs = EnumSet.noneOf(Feature.class);
  private Plugins.Installed<Backend> backend;

  /** Runs the job. */
  public Dispatch(
      Context context,
      Plan plan,
      Pool workers,
      List<Sample> samples,
      List<Job.Pair> pairs,
      List<Controls> controls,
      PairSink sink) {
    this.controls = controls;
    Settings settings = context.settings();
    boolean split = settings.split() != Split.NONE;
    this.context = context;
    this.plan = plan;
    this.workers = workers;
    this.pairs = List.copyOf(pairs);
    this.sink = sink;
    series = samples.stream().map(Sample::series).toList();
    delivered = new Delivered(samples.size(), pairs.size(), plan.stageCount(), split);
    needs.addAll(
        settings.boxes() == BoxLayout.BOTH
            ? Set.of()
            : Set.of(
                settings.boxes() == BoxLayout.FRONT
                    ? Feature.FRONT_BOXES
                    : Feature.OVERLAPPING_BOXES));
    needs.addAll(controls.isEmpty() ? Set.of() : Set.of(Feature.CONTROLS));
    needs.addAll(split ? Set.of(Feature.SPLIT) : Set.of());
    devices = new String[plan.stageCount()];
    if (plan.field()) {
      if (!needs.isEmpty()) {
        throw new InvalidInputException(
            "withBoxes, withControl and withSplit are for series. Leave them out for a field.");
      }
      needs.add(Feature.FIELDS);
    }
    // A device's start-up is paid once, so what counts is the whole of which this job is one block.
    long work =
        (long)
            ((double) series.get(0).length()
                * plan.stageCount()
                * Math.max(pairs.size(), (series.size() + 1) / 2)
                / workers.jobShare()
                * settings.repeats());
    backend =
        BackendChoice.choose(context.plugins(), settings, work, needs, workers.failures.keySet());
    while (true) {
      try {
        run();
        return;
      } catch (PluginException | InvalidInputException failure) {
        backend = successor(work, failure);
      }
    }
  }

  /** Under {@code auto}, another backend takes over from one that fails. */
  private Plugins.Installed<Backend> successor(long work, RuntimeException failure) {
    if (!context.settings().backend().equals("auto")) {
      throw failure;
    }
    String message =
        "The backend "
            + backend.name()
            + " failed, so another one finished the job. "
            + failure.getMessage();
    workers.failures.put(backend.name(), new Warning("backend-failed", message));
    try {
      Plugins.Installed<Backend> next =
          BackendChoice.choose(
              context.plugins(), context.settings(), work, needs, workers.failures.keySet());
      Log.warnOnce(message);
      return next;
    } catch (PluginException none) {
      throw failure;
    }
  }

  /** Returns what a result should say about backends that failed. */
  public List<Warning> warnings() {
    return List.copyOf(workers.failures.values());
  }

  private void run() {
    boolean takes = BackendChoice.takes(backend, needs);
    List<Integer> taken = new ArrayList<>();
    List<Integer> left = new ArrayList<>();
    for (int i = 0; i < plan.stageCount(); i++) {
      boolean isData =
          plan.field()
              ? plan.fieldTrends().get(i).stage().isPresent()
              : !(plan.stages().get(i).trend() instanceof PlainTrend plain && plain.isPerBox());
      (takes && isData ? taken : left).add(i);
    }
    if (!taken.isEmpty()) {
      finish(
          taken,
          PluginCalls.blame(
              backend,
              () ->
                  Objects.requireNonNull(
                      plan.field()
                          ? backend
                              .plugin()
                              .runFields(
                                  new Share<>(
                                      taken, i -> plan.fieldTrends().get(i).stage().orElseThrow()))
                          : backend.plugin().run(new Share<>(taken, plan.stages()::get)))));
    }
    if (!left.isEmpty()) {
      Log.debug(
          left.size()
              + " scales run on portable code, since "
              + backend.name()
              + " does not take them.");
      if (plan.field()) {
        context.plugins().fieldExtension().run(new Share<>(left, plan.fieldTrends()::get));
      } else {
        PortableSeries.run(new Share<>(left, plan.stages()::get));
      }
      finish(left, PORTABLE);
    }
  }

  private void finish(List<Integer> stages, String device) {
    for (int stage : stages) {
      devices[stage] = device;
      if (!delivered.isComplete(stage)) {
        throw new PluginException(
            PluginCalls.describe(backend) + " left out the moments of a scale.");
      }
    }
  }

  public String backend() {
    return backend.name();
  }

  public String device(int stage) {
    return devices[stage];
  }

  /** Returns a series' moments by stage. */
  public Moments[] moments(int index) {
    return delivered.moments(index);
  }

  private Moments checked(Moments moments) {
    double total = moments.sum() + moments.logSum();
    for (double power : moments.powers()) {
      total += power;
    }
    if (!Double.isFinite(total)) {
      throw new PluginException(
          PluginCalls.describe(backend) + " returned " + total + " as a moment.");
    }
    return moments;
  }

  /** Some of the stages, as a job of their own. */
  private final class Share<S> implements Job<S>, Workers {
    private final List<Integer> indexes;
    private final List<S> stages = new ArrayList<>();

    private final IntFunction<S> source;

    /** Where its group's stages start. */
    private int offset;

    @Override
    public Job<S> side(boolean up) {
      Share<S> side = new Share<>(indexes, source);
      side.offset = delivered.offset(up);
      return side;
    }

    @Override
    public Set<Feature> features() {
      return Collections.unmodifiableSet(needs);
    }

    @Override
    public Optional<Controls> controls(int index) {
      return controls.isEmpty() ? Optional.empty() : Optional.of(controls.get(index));
    }

    @Override
    public Boxes boxes(Stage stage) {
      Boxes both = stage.boxes(plan.shape()[0]);
      return needs.contains(Feature.FRONT_BOXES)
          ? new Boxes(both.residuals() - both.rest(), both.size())
          : both;
    }

    Share(List<Integer> indexes, IntFunction<S> stage) {
      source = stage;
      this.indexes = indexes;
      for (int index : indexes) {
        stages.add(stage.apply(index));
      }
    }

    @Override
    public void acceptSeries(int stage, int index, Moments moments) {
      delivered.moments(index)[offset + indexes.get(stage)] = checked(moments);
    }

    @Override
    public void acceptPair(int stage, int pair, Moments cross, Moments signed) {
      sink.accept(offset + indexes.get(stage), pair, checked(cross), checked(signed));
      delivered.markPair(offset + indexes.get(stage), pair);
    }

    @Override
    public List<Series> series() {
      return series;
    }

    @Override
    public int[] shape() {
      return plan.shape().clone();
    }

    @Override
    public List<Job.Pair> pairs() {
      return pairs;
    }

    @Override
    public List<S> stages() {
      return Collections.unmodifiableList(stages);
    }

    @Override
    public double[] q() {
      return context.settings().q();
    }

    @Override
    public int windowStep() {
      return Math.max(0, plan.windowStep());
    }

    @Override
    public Cross cross() {
      return context.settings().cross();
    }

    @Override
    public Config config() {
      return context.settings().config();
    }

    @Override
    public Workers workers() {
      return this;
    }

    @Override
    public int threads() {
      return workers.threads();
    }

    @Override
    public void forEach(int count, Supplier<IntConsumer> worker) {
      workers.forEach(count, worker);
    }

    @Override
    public void advance(double share) {
      workers.advance(share * stages.size() / plan.stageCount());
    }
  }
}
