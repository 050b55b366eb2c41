package mfx.opencl.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.PluginException;
import mfx.opencl.device.Buffer;
import mfx.opencl.device.Session;
import mfx.spi.Boxes;
import mfx.spi.Job;
import mfx.spi.Moments;
import mfx.spi.Series;

/**
 * Runs a job on the device. As many pairs and stages share their launches as fit in its memory. A
 * stage that does not fit runs in pieces along the first axis.
 */
abstract class Pipeline<S> {
  /**
   * The relative difference at which a spot check fails. It is far above rounding, and far below
   * the error from a loop that a driver cuts short.
   */
  private static final double MISMATCH = 1e-6;

  final Job<S> job;
  final Session session;
  final int[] shape;
  final int orders;

  Pipeline(Job<S> job, Session session) {
    this.job = job;
    this.session = session;
    shape = job.shape();
    orders = job.q().length;
  }

  /** Returns a stage's boxes along the first axis of the whole series or field. */
  abstract Boxes boxes(S stage);

  abstract int lostPoints(S stage);

  /** Returns the device memory that some stages take together on a piece of a length. */
  abstract double bytes(List<S> stages, int series, int pairs, int length);

  /** Returns whether so many pairs and stages may share launches. */
  abstract boolean canShare(int pairs, int stages);

  /** Adds the boxes of a piece to the totals of some stages, and reports this share of the job. */
  abstract void add(List<S> stages, Resident resident, List<Totals> totals, double share);

  /** Returns the moments of some boxes of a pair, by kind, from their own data on the host. */
  abstract Moments[] redo(S stage, Piece piece, Series x, Series y, int[] boxes);

  /**
   * Returns a stage's boxes in a piece of some length. A piece shorter than the whole holds the
   * boxes from one end only.
   */
  final Boxes boxes(S stage, int length) {
    return length == shape[0]
        ? boxes(stage)
        : new Boxes(length - lostPoints(stage), boxes(stage).size());
  }

  /**
   * Compares a few of the last pair's boxes with the host's, at each method's smallest and largest
   * scale. A driver can give wrong numbers and report no fault.
   */
  final void spotCheck(
      StageBatch batch, Buffer parts, List<S> stages, Piece piece, ResidentPairs group) {
    int pair = group.pairs().size() - 1;
    Series x = job.series().get(group.members().get(group.pairs().get(pair).x()));
    Series y = job.series().get(group.members().get(group.pairs().get(pair).y()));
    for (int stage = 0; stage < stages.size(); stage++) {
      int last = batch.boxCount(stage) - 1;
      int[] sampled =
          endsAMethod(stages.get(stage), 1)
              ? new int[] {last}
              : endsAMethod(stages.get(stage), -1) ? new int[] {last / 2, last} : new int[0];
      for (int box : sampled) {
        if (Arrays.binarySearch(batch.doubted(stage, pair), box) >= 0) {
          continue;
        }
        Moments[] host = redo(stages.get(stage), piece, x, y, new int[] {box});
        double[] found = batch.means(parts, stage, pair, box);
        double[] expected = {host[0].sum(), host[1].sum(), host[3].sum()};
        double[] sizes = {
          expected[0], expected[1], Math.sqrt(expected[0]) * Math.sqrt(expected[1])
        };
        for (int k = 0; k < found.length; k++) {
          if (!(Math.abs(found[k] - expected[k]) <= MISMATCH * sizes[k])) {
            throw new PluginException(
                String.format(
                    "%s gave %s for a box at the scale %s, where the host finds %s. Update the"
                        + " driver, or use the backend cpu.",
                    session.deviceName(), found[k], boxes(stages.get(stage)).size(), expected[k]));
          }
        }
      }
    }
  }

  /**
   * Returns whether a stage is its method's last or, in the direction -1, its first. Each method's
   * scales ascend.
   */
  private boolean endsAMethod(S stage, int direction) {
    int next = job.stages().indexOf(stage) + direction;
    return next < 0
        || next == job.stages().size()
        || direction * (boxes(job.stages().get(next)).size() - boxes(stage).size()) <= 0;
  }

  /** Redoes on the host the boxes that a batch has left in doubt. */
  final void redoDoubts(StageBatch batch, List<S> stages, Resident resident, List<Totals> totals) {
    ResidentPairs group = resident.group;
    job.workers()
        .forEach(
            batch.hasDoubts() ? stages.size() : 0,
            () ->
                stage -> {
                  Totals total = totals.get(stage);
                  Moments[] redone = {};
                  for (int row = 0; row < total.rowCount(); row++) {
                    int pair = total.rows[2 * row];
                    if (row == 0 || pair != total.rows[2 * row - 2]) {
                      int[] boxes = batch.doubted(stage, pair);
                      Job.Pair members = group.pairs().get(pair);
                      redone =
                          boxes.length == 0
                              ? new Moments[0]
                              : redo(
                                  stages.get(stage),
                                  resident.piece,
                                  job.series().get(group.members().get(members.x())),
                                  job.series().get(group.members().get(members.y())),
                                  boxes);
                    }
                    if (redone.length > 0) {
                      total.add(row, redone[total.rows[2 * row + 1]]);
                    }
                  }
                });
  }

  public void run() {
    int length = shape[0];
    int width = job.series().get(0).length() / length;
    List<S> stages = job.stages();
    List<ResidentPairs> groups =
        ResidentPairs.of(
            job,
            (series, pairs) ->
                canShare(pairs, 1)
                    && stages.stream()
                        .allMatch(
                            stage ->
                                bytes(List.of(stage), series, pairs, length) <= session.budget()));
    for (ResidentPairs group : groups) {
      int series = group.members().size();
      int pairs = group.pairs().size();
      // Pieces are planned first, so that a job that cannot fit fails before any work.
      Map<Integer, List<Piece>> cut = new TreeMap<>();
      List<List<Integer>> batches = new ArrayList<>();
      for (int i = 0; i < stages.size(); i++) {
        S stage = stages.get(i);
        List<Integer> last = batches.isEmpty() ? List.of() : batches.get(batches.size() - 1);
        if (bytes(List.of(stage), series, pairs, length) > session.budget()) {
          cut.put(
              i,
              Piece.of(
                  boxes(stage),
                  lostPoints(stage),
                  pieceLength -> bytes(List.of(stage), series, pairs, pieceLength),
                  session));
        } else if (!last.isEmpty()
            && canShare(pairs, last.size() + 1)
            && bytes(
                    Stream.concat(last.stream().map(stages::get), Stream.of(stage)).toList(),
                    series,
                    pairs,
                    length)
                <= session.budget()) {
          last.add(i);
        } else {
          batches.add(new ArrayList<>(List.of(i)));
        }
      }
      double share = 1.0 / groups.size() / stages.size();
      if (!batches.isEmpty()) {
        try (Resident whole = new Resident(session, job, group, new Piece(0, length), width)) {
          for (List<Integer> batch : batches) {
            List<Totals> totals = batch.stream().map(i -> new Totals(job, group)).toList();
            add(batch.stream().map(stages::get).toList(), whole, totals, share * batch.size());
            IntStream.range(0, batch.size()).forEach(i -> totals.get(i).deliver(batch.get(i)));
          }
        }
      }
      cut.forEach(
          (i, pieces) -> {
            Totals totals = new Totals(job, group);
            for (Piece piece : pieces) {
              try (Resident part = new Resident(session, job, group, piece, width)) {
                add(List.of(stages.get(i)), part, List.of(totals), share / pieces.size());
              }
            }
            totals.deliver(i);
          });
    }
  }
}
