package mfx.backends;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import mfx.api.Config;
import mfx.api.Cross;
import mfx.api.PluginException;
import mfx.moments.MomentTable;
import mfx.moments.Side;
import mfx.spi.Boxes;
import mfx.spi.Controls;
import mfx.spi.Feature;
import mfx.spi.Job;
import mfx.spi.Moments;
import mfx.spi.Series;
import mfx.spi.Stage;
import mfx.spi.Workers;

/** Presents stages of some work as a job, and checks and keeps the moments that come back. */
@SuppressWarnings("EnumOrdinal") // The sides index an array that is never stored.
final class Receiver {
  final List<MomentTable> own = new ArrayList<>();
  final String[] devices;

  private final AnalysisCall call;
  private final Work work;
  private final Set<Feature> needs;
  private final String backend;

  /**
   * Whether the moments have arrived, for each side and stage. The last index runs through the
   * series and then through the pairs.
   */
  private final boolean[][][] arrived;

  /** Creates a receiver. Its messages call the backend by the words in {@code backend}. */
  Receiver(AnalysisCall call, Work work, Set<Feature> needs, String backend) {
    this.call = call;
    this.work = work;
    this.needs = needs;
    this.backend = backend;
    int stages = work.plan().stageCount();
    boolean split = needs.contains(Feature.SPLIT);
    double[] q = call.settings.q();
    work.series().forEach(series -> own.add(new MomentTable(stages, split, q)));
    devices = new String[stages];
    arrived =
        new boolean[split ? Side.values().length : 1][stages][own.size() + work.pairs().size()];
  }

  /** Returns the job of the stages with these indexes in the plan. */
  <S> Job<S> job(List<Integer> indexes, IntFunction<S> stage) {
    return new StagesJob<>(indexes, indexes.stream().map(stage::apply).toList(), Side.ALL);
  }

  /** Records what ran some stages, and throws if any of their moments is missing. */
  void complete(List<Integer> stages, String device) {
    for (int stage : stages) {
      devices[stage] = device;
      for (Side side :
          needs.contains(Feature.SPLIT) ? List.of(Side.UP, Side.DOWN) : List.of(Side.ALL)) {
        for (boolean here : arrived[side.ordinal()][stage]) {
          if (!here) {
            throw new PluginException(backend + " left out the moments of a scale.");
          }
        }
      }
    }
  }

  private Moments checked(Moments moments) {
    double total = moments.sum() + moments.logSum();
    for (double power : moments.powers()) {
      total += power;
    }
    if (!Double.isFinite(total)) {
      throw new PluginException(backend + " returned " + total + " as a moment.");
    }
    return moments;
  }

  private final class StagesJob<S> implements Job<S>, Workers {
    private final List<Integer> indexes;
    private final List<S> stages;
    private final Side side;

    StagesJob(List<Integer> indexes, List<S> stages, Side side) {
      this.indexes = indexes;
      this.stages = stages;
      this.side = side;
    }

    @Override
    public Job<S> side(boolean up) {
      return new StagesJob<>(indexes, stages, up ? Side.UP : Side.DOWN);
    }

    @Override
    public Set<Feature> features() {
      return needs;
    }

    @Override
    public Optional<Controls> controls(int index) {
      return work.controls().isEmpty() ? Optional.empty() : Optional.of(work.controls().get(index));
    }

    @Override
    public Boxes boxes(Stage stage) {
      Boxes both = stage.boxes(work.plan().shape()[0]);
      return needs.contains(Feature.FRONT_BOXES)
          ? new Boxes(both.residuals() - both.rest(), both.size())
          : both;
    }

    @Override
    public void acceptSeries(int stage, int index, Moments moments) {
      own.get(index).put(side, indexes.get(stage), checked(moments));
      arrived[side.ordinal()][indexes.get(stage)][index] = true;
    }

    @Override
    public void acceptPair(int stage, int pair, Moments cross, Moments signed) {
      work.sink().accept(side, indexes.get(stage), pair, checked(cross), checked(signed));
      arrived[side.ordinal()][indexes.get(stage)][own.size() + pair] = true;
    }

    @Override
    public List<Series> series() {
      return Collections.unmodifiableList(work.series());
    }

    @Override
    public int[] shape() {
      return work.plan().shape().clone();
    }

    @Override
    public List<Job.Pair> pairs() {
      return Collections.unmodifiableList(work.pairs());
    }

    @Override
    public List<S> stages() {
      return stages;
    }

    @Override
    public double[] q() {
      return call.settings.q();
    }

    @Override
    public boolean readsOwnOrders() {
      return work.ownOrders();
    }

    @Override
    public int windowStep() {
      return Math.max(0, work.plan().windowStep());
    }

    @Override
    public Cross cross() {
      return call.settings.cross();
    }

    @Override
    public Config config() {
      return call.settings.config();
    }

    @Override
    public Workers workers() {
      return this;
    }

    @Override
    public int threads() {
      return call.pool.threads;
    }

    @Override
    public void forEach(int count, Supplier<IntConsumer> worker) {
      call.pool.forEach(count, worker);
    }

    @Override
    public void advance(double share) {
      call.advance(work.share() * share * stages.size() / work.plan().stageCount());
    }
  }
}
