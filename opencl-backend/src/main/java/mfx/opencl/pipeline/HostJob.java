package mfx.opencl.pipeline;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import mfx.api.Config;
import mfx.api.Cross;
import mfx.spi.Job;
import mfx.spi.Moments;
import mfx.spi.Series;
import mfx.spi.Workers;
import org.jspecify.annotations.Nullable;

/**
 * A job for the boxes that are recomputed on the host. It merges the moments of all its pairs into
 * one each of xx, yy, the cross value and the signed product.
 */
final class HostJob<S> implements Job<S>, Workers {
  private final Job<?> whole;
  private final List<Series> series;
  private final int[] shape;
  private final List<S> stages;
  private final @Nullable Moments[] moments = new Moments[4];

  /** Creates a job whose series alternate between x and y. */
  HostJob(Job<?> whole, List<Series> series, int[] shape, List<S> stages) {
    this.whole = whole;
    this.series = series;
    this.shape = shape;
    this.stages = stages;
  }

  Moments[] moments() {
    return Arrays.stream(moments).map(Objects::requireNonNull).toArray(Moments[]::new);
  }

  private void add(int kind, Moments more) {
    Moments earlier = moments[kind];
    moments[kind] = earlier == null ? more : earlier.plus(more, q());
  }

  @Override
  public void acceptSeries(int stage, int index, Moments own) {
    add(index % 2, own);
  }

  @Override
  public void acceptPair(int stage, int pair, Moments cross, Moments signed) {
    add(2, cross);
    add(3, signed);
  }

  @Override
  public List<Series> series() {
    return series;
  }

  @Override
  public int[] shape() {
    return shape.clone();
  }

  private @Nullable List<Pair> pairs;

  @Override
  public List<Pair> pairs() {
    pairs =
        pairs != null
            ? pairs
            : IntStream.range(0, series.size() / 2)
                .mapToObj(i -> new Pair(2 * i, 2 * i + 1))
                .toList();
    return pairs;
  }

  @Override
  public List<S> stages() {
    return stages;
  }

  @Override
  public double[] q() {
    return whole.q();
  }

  @Override
  public Cross cross() {
    return whole.cross();
  }

  @Override
  public Config config() {
    return whole.config();
  }

  @Override
  public Workers workers() {
    return this;
  }

  /** One thread keeps the order of the sums, and so their rounding. */
  @Override
  public int threads() {
    return 1;
  }

  @Override
  public void forEach(int count, Supplier<IntConsumer> worker) {
    IntStream.range(0, count).forEach(worker.get());
  }

  @Override
  public void advance(double share) {
    // These boxes were already counted in the progress of the run on the device.
  }
}
