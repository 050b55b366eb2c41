package mfx.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import mfx.api.Config;
import mfx.api.Cross;
import mfx.api.PluginException;
import mfx.api.Plugins.Installed;
import mfx.spi.Backend;
import mfx.spi.Job;
import mfx.spi.Moments;
import mfx.spi.Series;
import mfx.spi.Workers;

/** One job for a backend, and the moments that come back. */
final class Run<S> implements Job<S> {
  /** Takes a pair's moments as they arrive, so that a large job need not keep them. */
  interface PairSink {
    void accept(int stage, int pair, Moments cross, Moments signed);
  }

  private final Settings settings;
  private final Plan<S> plan;
  private final Workers workers;
  private final List<Series> series = new ArrayList<>();
  private final List<Pair> pairs;
  private final PairSink sink;
  private final Moments[][] own;
  private final boolean[][] pairSeen;
  private final Installed<Backend> backend;
  private String device = "";

  Run(
      Settings settings,
      Plan<S> plan,
      Workers workers,
      List<Sample> samples,
      List<Pair> pairs,
      PairSink sink) {
    this.settings = settings;
    this.plan = plan;
    this.workers = workers;
    this.pairs = List.copyOf(pairs);
    this.sink = sink;
    for (Sample sample : samples) {
      series.add(sample.series());
    }
    own = new Moments[samples.size()][plan.stages().size()];
    pairSeen = new boolean[plan.stages().size()][pairs.size()];
    long work =
        (long) series.get(0).length()
            * plan.stages().size()
            * Math.max(pairs.size(), (series.size() + 1) / 2);
    backend = BackendChoice.choose(settings.plugins, settings.config, work);
  }

  /** Runs the job through {@link Backend#run} or {@link Backend#runFields}. */
  void execute(BiFunction<Backend, Job<S>, String> entry) {
    device =
        BackendChoice.blame(
            backend, () -> Objects.requireNonNull(entry.apply(backend.plugin(), this)));
    for (int stage = 0; stage < pairSeen.length; stage++) {
      boolean complete = true;
      for (boolean seen : pairSeen[stage]) {
        complete &= seen;
      }
      for (Moments[] moments : own) {
        complete &= moments[stage] != null;
      }
      if (!complete) {
        throw new PluginException(
            BackendChoice.describe(backend) + " left out the moments of a scale.");
      }
    }
  }

  String backend() {
    return backend.name();
  }

  String device() {
    return device;
  }

  /** Returns a series' moments by stage. */
  Moments[] moments(int index) {
    return own[index];
  }

  @Override
  public void acceptSeries(int stage, int index, Moments moments) {
    own[index][stage] = checked(moments);
  }

  @Override
  public void acceptPair(int stage, int pair, Moments cross, Moments signed) {
    sink.accept(stage, pair, checked(cross), checked(signed));
    pairSeen[stage][pair] = true;
  }

  private Moments checked(Moments moments) {
    double total = moments.sum() + moments.logSum();
    for (double power : moments.powers()) {
      total += power;
    }
    if (!Double.isFinite(total)) {
      throw new PluginException(
          BackendChoice.describe(backend) + " returned " + total + " as a moment.");
    }
    return moments;
  }

  @Override
  public List<Series> series() {
    return Collections.unmodifiableList(series);
  }

  @Override
  public int[] shape() {
    return plan.shape().clone();
  }

  @Override
  public List<Pair> pairs() {
    return pairs;
  }

  @Override
  public List<S> stages() {
    return Collections.unmodifiableList(plan.stages());
  }

  @Override
  public double[] q() {
    return settings.q.clone();
  }

  @Override
  public Cross cross() {
    return settings.cross;
  }

  @Override
  public Config config() {
    return settings.config;
  }

  @Override
  public Workers workers() {
    return workers;
  }
}
