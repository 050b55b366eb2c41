package mfx.backends;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Mean;
import mfx.api.Split;
import mfx.moments.MomentTable;
import mfx.moments.Side;
import mfx.patterns.Clock;
import mfx.plan.Plan;
import mfx.spi.Controls;
import mfx.spi.Job;
import mfx.spi.Series;

/**
 * Gets the moments of series that may be divided into segments. To a backend, each segment is a
 * series of its own, and the segments of one length are one job. Their moments are then merged in a
 * fixed order, so every backend and every detrender works with segments unchanged.
 */
public final class SegmentDispatch {
  /** The most series and pairs in one job. It bounds the moments that wait to be merged. */
  private static final int MOST_TABLES = 1024;

  /** Some segments of one length, and the indexes of the stages at which they have a box. */
  private record Batch(int length, List<Integer> starts, int[] stages) {}

  /**
   * The moments of a batch. Each list runs through all series or pairs for one segment after
   * another.
   */
  private record Parts(
      Dispatch.Outcome outcome, List<MomentTable> cross, List<MomentTable> signed) {}

  private final AnalysisCall call;
  private final Work work;
  private final List<Side> sides;

  private SegmentDispatch(AnalysisCall call, Work work) {
    this.call = call;
    this.work = work;
    sides = call.settings.split() == Split.NONE ? List.of(Side.ALL) : List.of(Side.UP, Side.DOWN);
  }

  /** Runs the work, segment by segment if its plan has more than one. */
  public static Dispatch.Outcome run(AnalysisCall call, Work work) {
    return work.plan().isSegmented()
        ? new SegmentDispatch(call, work).merged()
        : Dispatch.run(call, work);
  }

  private Dispatch.Outcome merged() {
    int stages = work.plan().stageCount();
    List<MomentTable> own = tables(work.series().size(), stages);
    List<MomentTable> cross = tables(work.pairs().size(), stages);
    List<MomentTable> signed = tables(work.pairs().size(), stages);
    List<Batch> batches = batches();
    List<Dispatch.Outcome> longest = new ArrayList<>();
    int atOnce = own.size() + cross.size() > MOST_TABLES ? 1 : 4 * call.pool.threads;
    for (int first = 0; first < batches.size(); first += atOnce) {
      List<Batch> wave = batches.subList(first, Math.min(batches.size(), first + atOnce));
      List<Parts> parts = call.pool.map(wave.size(), i -> run(wave.get(i)));
      if (first == 0) {
        longest.add(parts.get(0).outcome);
      }
      for (int i = 0; i < wave.size(); i++) {
        merge(own, parts.get(i).outcome.series(), wave.get(i));
        merge(cross, parts.get(i).cross, wave.get(i));
        merge(signed, parts.get(i).signed, wave.get(i));
      }
    }
    for (int pair = 0; pair < cross.size(); pair++) {
      for (Side side : sides) {
        for (int stage = 0; stage < stages; stage++) {
          work.sink()
              .accept(
                  side,
                  stage,
                  pair,
                  cross.get(pair).at(side, stage),
                  signed.get(pair).at(side, stage));
        }
      }
    }
    // The backend and the devices are reported from the job of the longest segment, since only that
    // job is sure to run every stage.
    return new Dispatch.Outcome(longest.get(0).backend(), longest.get(0).devices(), own);
  }

  private List<MomentTable> tables(int count, int stages) {
    double[] q = call.settings.q();
    return Stream.generate(() -> new MomentTable(stages, sides.size() > 1, q))
        .limit(count)
        .toList();
  }

  /** Returns the segments that have a box at some stage, in batches, with the longest first. */
  private List<Batch> batches() {
    Plan plan = work.plan();
    Map<Integer, List<Integer>> startsByLength = new TreeMap<>(Comparator.reverseOrder());
    int start = 0;
    for (int length : plan.segments()) {
      startsByLength.computeIfAbsent(length, key -> new ArrayList<>()).add(start);
      start += length;
    }
    int size = Math.max(1, MOST_TABLES / (work.series().size() + work.pairs().size()));
    List<Batch> batches = new ArrayList<>();
    startsByLength.forEach(
        (length, starts) -> {
          int[] stages =
              IntStream.range(0, plan.stageCount())
                  .filter(i -> plan.stages().get(i).boxes(length).perSide() > 0)
                  .toArray();
          for (int i = 0; stages.length > 0 && i < starts.size(); i += size) {
            batches.add(
                new Batch(length, starts.subList(i, Math.min(starts.size(), i + size)), stages));
          }
        });
    return batches;
  }

  private Parts run(Batch batch) {
    List<Series> series = new ArrayList<>();
    List<Job.Pair> pairs = new ArrayList<>();
    List<Controls> controls = new ArrayList<>();
    for (int start : batch.starts) {
      int offset = series.size();
      work.series().forEach(whole -> series.add(segment(whole, start, batch.length)));
      work.pairs().forEach(pair -> pairs.add(new Job.Pair(offset + pair.x(), offset + pair.y())));
      for (int k = 0; k < work.controls().size(); k++) {
        Job.Pair pair = work.pairs().isEmpty() ? new Job.Pair(k, k) : work.pairs().get(k);
        controls.add(
            Controls.of(
                work.controls().get(k).series().stream()
                    .map(whole -> segment(whole, start, batch.length))
                    .toList(),
                series.get(offset + pair.x()),
                series.get(offset + pair.y())));
      }
    }
    List<MomentTable> cross = tables(pairs.size(), batch.stages.length);
    List<MomentTable> signed = tables(pairs.size(), batch.stages.length);
    Work.PairSink sink =
        (side, stage, pair, ofCross, ofSigned) -> {
          cross.get(pair).put(side, stage, ofCross);
          signed.get(pair).put(side, stage, ofSigned);
        };
    double share = work.share() * batch.starts.size() * batch.length / work.plan().shape()[0];
    Plan plan = work.plan().ofSegment(batch.length, batch.stages);
    return new Parts(
        Dispatch.run(call, new Work(plan, series, pairs, controls, work.ownOrders(), sink, share)),
        cross,
        signed);
  }

  /**
   * Cuts out a segment. It keeps the unit of the whole series, so that their moments can be added.
   */
  private Series segment(Series whole, int start, int length) {
    double[] values = Arrays.copyOfRange(whole.values(), start, start + length);
    double mean = call.settings.mean() == Mean.KEEP ? 0 : Clock.mean(values, 0, length);
    return new Series(values, whole.unit(), mean * whole.unit());
  }

  private void merge(List<MomentTable> totals, List<MomentTable> parts, Batch batch) {
    for (int i = 0; i < parts.size(); i++) {
      for (Side side : sides) {
        for (int k = 0; k < batch.stages.length; k++) {
          totals.get(i % totals.size()).add(side, batch.stages[k], parts.get(i).at(side, k));
        }
      }
    }
  }
}
