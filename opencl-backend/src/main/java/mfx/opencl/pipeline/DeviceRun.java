package mfx.opencl.pipeline;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import mfx.opencl.device.Session;
import mfx.spi.Boxes;
import mfx.spi.Job;

/**
 * Takes a job through the device. What fits goes up once for all stages; a stage that does not fit
 * runs in pieces along the first axis.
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

  /** Returns the boxes along the first axis. */
  abstract Boxes boxes(S stage);

  /** Returns the device memory that a stage takes on a piece of a length. */
  abstract double bytes(S stage, int series, int pairs, int length);

  /** Returns whether so many pairs may share launches. */
  abstract boolean canShare(int pairs);

  /** Returns the means to add the boxes of any piece of a group. */
  abstract BiConsumer<Resident, StageMoments> prepare(S stage, ResidentPairs group);

  public final void run() {
    int length = shape[0];
    int width = job.series().get(0).length() / length;
    List<S> stages = job.stages();
    List<ResidentPairs> groups =
        ResidentPairs.of(
            job,
            (series, pairs) ->
                canShare(pairs)
                    && stages.stream()
                        .allMatch(
                            stage -> bytes(stage, series, pairs, length) <= session.budget()));
    for (ResidentPairs group : groups) {
      // Pieces are planned first, so that a job that cannot fit fails before any work.
      Map<Integer, List<Piece>> cut = new TreeMap<>();
      for (int i = 0; i < stages.size(); i++) {
        S stage = stages.get(i);
        IntToDoubleFunction bytes =
            pieceLength -> bytes(stage, group.members().size(), group.pairs().size(), pieceLength);
        if (bytes.applyAsDouble(length) > session.budget()) {
          cut.put(i, Piece.of(boxes(stage), length - boxes(stage).residuals(), bytes, session));
        }
      }
      double share = 1.0 / groups.size() / stages.size();
      if (cut.size() < stages.size()) {
        try (Resident whole = new Resident(session, job, group, new Piece(0, length), width)) {
          for (int i = 0; i < stages.size(); i++) {
            if (!cut.containsKey(i)) {
              StageMoments moments = new StageMoments(session, job, group);
              prepare(stages.get(i), group).accept(whole, moments);
              moments.deliver(i);
              job.workers().advance(share);
            }
          }
        }
      }
      cut.forEach(
          (i, pieces) -> {
            StageMoments moments = new StageMoments(session, job, group);
            BiConsumer<Resident, StageMoments> step = prepare(stages.get(i), group);
            for (Piece piece : pieces) {
              try (Resident part = new Resident(session, job, group, piece, width)) {
                step.accept(part, moments);
              }
              job.workers().advance(share / pieces.size());
            }
            moments.deliver(i);
          });
    }
  }
}
