package mfx.opencl.pipeline;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.stream.IntStream;
import mfx.spi.Job;
import mfx.spi.Moments;
import org.jspecify.annotations.Nullable;

/**
 * Accumulates the moments of a group at one stage: those of each series, and those of each pair's
 * cross and signed box values.
 */
final class Totals {
  private final Job<?> job;
  private final ResidentPairs group;
  private final double[] q;
  private final @Nullable Moments[] moments;

  /**
   * Two numbers for each row of moments: its pair, and its kind, which is 0 to 3 for xx, yy, cross
   * and signed. A series' own row belongs to the first pair that holds it.
   */
  final int[] rows;

  Totals(Job<?> job, ResidentPairs group) {
    this.job = job;
    this.group = group;
    q = job.q();
    BitSet seen = new BitSet();
    IntStream.Builder wanted = IntStream.builder();
    for (int p = 0; p < group.pairs().size(); p++) {
      for (int kind = 0; kind < (group.pairIndexes().get(p) >= 0 ? 4 : 1); kind++) {
        if (kind > 1 || !seen.get(member(p, kind))) {
          wanted.add(p).add(kind);
          seen.set(member(p, kind));
        }
      }
    }
    rows = wanted.build().toArray();
    moments = new Moments[rows.length / 2];
  }

  private int member(int pair, int kind) {
    return kind == 0 ? group.pairs().get(pair).x() : group.pairs().get(pair).y();
  }

  int rowCount() {
    return moments.length;
  }

  void add(int row, Moments more) {
    Moments earlier = moments[row];
    moments[row] = earlier == null ? more : earlier.plus(more, q);
  }

  Moments get(int row) {
    return requireNonNull(moments[row]);
  }

  void deliver(int stage) {
    for (int row = 0; row < moments.length; row++) {
      int kind = rows[2 * row + 1];
      if (kind < 2) {
        job.acceptSeries(stage, group.members().get(member(rows[2 * row], kind)), get(row));
      } else if (kind == 2) {
        job.acceptPair(stage, group.pairIndexes().get(rows[2 * row]), get(row), get(row + 1));
      }
    }
  }
}
