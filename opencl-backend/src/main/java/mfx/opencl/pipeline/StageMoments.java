package mfx.opencl.pipeline;

import java.util.Arrays;
import mfx.api.Cross;
import mfx.opencl.device.Buffer;
import mfx.opencl.device.Session;
import mfx.spi.Job;
import mfx.spi.Moments;

/**
 * Turns a group's box sums into moments on the device, and merges the small tables that come back
 * from its pieces.
 */
final class StageMoments {
  private static final int MAX_CHUNKS = 64;
  private static final int LEAST_CHUNK = 128;

  private final Session session;
  private final Job<?> job;
  private final ResidentPairs group;
  private final double[] q;
  private final int octets;

  /**
   * Four numbers for each channel: first every series' own, then the cross and the signed one of
   * every real pair.
   */
  private final int[] channels;

  private final Moments[] totals;

  StageMoments(Session session, Job<?> job, ResidentPairs group) {
    this.session = session;
    this.job = job;
    this.group = group;
    q = job.q();
    octets = (q.length + 7) / 8;
    int pairs = (int) group.pairIndexes().stream().filter(index -> index >= 0).count();
    totals = new Moments[group.members().size() + 2 * pairs];
    channels = new int[4 * totals.length];
    for (int p = 0, next = group.members().size(); p < group.pairs().size(); p++) {
      define(group.pairs().get(p).x(), p, 0, false);
      define(group.pairs().get(p).y(), p, 1, false);
      if (group.pairIndexes().get(p) >= 0) {
        define(next++, p, job.cross() == Cross.ABS ? 3 : 2, job.cross() == Cross.SIGNED);
        channels[4 * next + 3] = 1;
        define(next++, p, 2, true);
      }
    }
  }

  private void define(int channel, int pair, int which, boolean signed) {
    channels[4 * channel] = pair;
    channels[4 * channel + 1] = which;
    channels[4 * channel + 2] = signed ? 1 : 0;
  }

  /** Returns the device memory that {@link #add} takes, box sums included. */
  static double bytes(int series, int pairs, double boxes, int orders) {
    double chunks = Math.min(MAX_CHUNKS, boxes / LEAST_CHUNK + 1);
    return 32.0 * pairs * boxes
        + (series + 2.0 * pairs) * (16 * boxes + 16 + chunks * (192 + 16.0 * orders));
  }

  /** Adds boxes from their four sums, and closes that buffer. */
  void add(Buffer sums, int boxes, double pointsPerBox) {
    int chunk = Math.max(LEAST_CHUNK, (boxes - 1) / MAX_CHUNKS + 1);
    int chunks = (boxes - 1) / chunk + 1;
    int team = session.team(Math.min(chunk, boxes));
    int parts = totals.length * chunks;
    try (sums;
        Buffer table = session.upload(channels);
        Buffer orders = session.upload(Arrays.copyOf(q, 8 * octets));
        Buffer logs = session.doubles(2L * totals.length * boxes);
        Buffer summaries = session.doubles(8L * parts);
        Buffer powers = session.doubles(16L * parts * octets)) {
      session.launch(
          "takeLogs",
          (long) parts * team,
          16L * chunk / team,
          parts,
          team,
          chunks,
          chunk,
          boxes,
          1 / pointsPerBox,
          table,
          sums,
          logs,
          summaries);
      session.launch(
          "sumPowers",
          (long) parts * octets * team,
          64L * chunk / team,
          parts * octets,
          team,
          chunks,
          chunk,
          boxes,
          octets,
          table,
          orders,
          logs,
          summaries,
          powers);
      double[] summaryTable = session.read(summaries, 8 * parts);
      double[] powerTable = session.read(powers, 16 * parts * octets);
      for (int part = 0; part < parts; part++) {
        Moments moments =
            moments(Math.min(chunk, boxes - part % chunks * chunk), summaryTable, powerTable, part);
        Moments earlier = totals[part / chunks];
        totals[part / chunks] = earlier == null ? moments : earlier.plus(moments, q);
      }
    }
  }

  private Moments moments(int boxes, double[] summaries, double[] table, int part) {
    double[] powers = new double[q.length];
    double[] weightedLogs = new double[q.length];
    for (int k = 0; k < q.length; k++) {
      int at = 16 * (part * octets + k / 8) + k % 8;
      powers[k] = table[at];
      weightedLogs[k] = table[at + 8];
    }
    int at = 8 * part;
    return new Moments(
        boxes,
        boxes - (long) summaries[at],
        summaries[at + 1],
        summaries[at + 2],
        summaries[at + 3],
        summaries[at + 4],
        -summaries[at + 5],
        powers,
        weightedLogs);
  }

  void deliver(int stage) {
    int next = 0;
    for (int series : group.members()) {
      job.acceptSeries(stage, series, totals[next++]);
    }
    for (int pair : group.pairIndexes()) {
      if (pair >= 0) {
        job.acceptPair(stage, pair, totals[next], totals[next + 1]);
        next += 2;
      }
    }
  }
}
