package mfx.opencl.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.opencl.device.Session;
import mfx.spi.Boxes;
import mfx.spi.Job;
import mfx.spi.Moments;
import mfx.spi.Series;

/**
 * Takes a job through the device. As many pairs and stages go together as fit; a stage that does
 * not fit runs in pieces along the first axis.
 */
abstract class DeviceRun<S> {
  final Job<S> job;
  final Session session;
  final int[] shape;
  final int orders;

  DeviceRun(Job<S> job, Session session) {
    this.job = job;
    this.session = session;
    shape = job.shape();
    orders = job.q().length;
  }

  /** Returns the boxes along the first axis of the whole. */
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

  /** A piece that is not the whole has boxes from one side only. */
  final Boxes boxes(S stage, int length) {
    return length == shape[0]
        ? boxes(stage)
        : new Boxes(length - lostPoints(stage), boxes(stage).size());
  }

  /** Redoes on the host the boxes that a batch has left in doubt. */
  final void redoDoubts(Batch batch, List<S> stages, Resident resident, List<Totals> totals) {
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
