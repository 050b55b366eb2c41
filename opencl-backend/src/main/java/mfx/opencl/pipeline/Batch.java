package mfx.opencl.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mfx.api.Cross;
import mfx.opencl.device.Buffer;
import mfx.opencl.device.Session;
import mfx.spi.Boxes;
import mfx.spi.Job;
import mfx.spi.Moments;
import org.jspecify.annotations.Nullable;

/**
 * Takes the stages of a table from their rows to their moments, in a few launches and one transfer
 * back.
 */
final class Batch implements AutoCloseable {
  /** A row of moments starts with its doubts, Σ f, Σ l, Σ l², and the two shifts. */
  private static final int HEAD = 6;

  private final Session session;
  private final Job<?> job;
  private final StageTable table;
  private final int pairCount;
  private final int[] wanted;
  private final List<Buffer> held = new ArrayList<>();
  private final Buffer stages;
  private final Buffer pairs;
  private final Buffer constants;
  private byte[] doubts = {};

  Batch(Session session, Job<?> job, StageTable table, ResidentPairs group, int[] wanted) {
    this.session = session;
    this.job = job;
    this.table = table;
    this.wanted = wanted;
    pairCount = group.pairs().size();
    int[] pairTable =
        group.pairs().stream()
            .flatMapToInt(pair -> IntStream.of(pair.x(), pair.y(), 0, 0))
            .toArray();
    for (int i = 0; i < wanted.length; i += 2) {
      pairTable[4 * wanted[i] + 2] |= 1 << wanted[i + 1];
    }
    stages = hold(session.upload(table.fields()));
    pairs = hold(session.upload(pairTable));
    constants = hold(session.upload(table.constants()));
  }

  Buffer hold(Buffer buffer) {
    held.add(buffer);
    return buffer;
  }

  /**
   * Returns the four sums of every piece. If there is a buffer to keep them in, x's residuals go
   * there.
   */
  Buffer sumPieces(Buffer rows, Buffer drifts, @Nullable Buffer kept) {
    long items = (long) table.units * session.tuning().team();
    long steps = table.points / items + 1;
    int count = table.stages.size();
    Buffer parts = hold(session.reals(table.parts));
    try (Buffer fits = session.reals(table.fits);
        Buffer unused = session.reals(0)) {
      if (table.fits > 0) {
        session.launch(
            "fitPieces", items, steps, pairCount, count, stages, pairs, constants, rows, fits);
      }
      if (table.hasPieces) {
        session.launch("joinFits", table.units, 8, pairCount, count, stages, fits);
      }
      session.launch(
          "sumPieces",
          items,
          steps,
          pairCount,
          count,
          kept != null,
          stages,
          pairs,
          constants,
          drifts,
          rows,
          fits,
          parts,
          kept == null ? unused : kept);
    }
    return parts;
  }

  /** Adds the boxes that are beyond doubt to each stage's totals. */
  void addMoments(Buffer parts, Buffer bounds, List<Totals> totals) {
    int orders = job.q().length;
    int width = HEAD + 2 * orders;
    int rowCount = wanted.length / 2;
    int rows = totals.size() * rowCount;
    try (Buffer flags = session.reals(table.boxes / 8 + 1);
        Buffer chunks = session.reals(4L * table.chunks * width);
        Buffer merged = session.reals((long) rows * width);
        Buffer list = session.upload(wanted)) {
      session.launch(
          "sumChunks",
          table.chunks,
          (long) session.tuning().chunk() * (16 + 2 * orders),
          table.chunks,
          totals.size(),
          orders,
          orders == 0 ? 0 : List.of(Cross.ABS, Cross.COV, Cross.SIGNED).indexOf(job.cross()),
          stages,
          pairs,
          constants,
          bounds,
          parts,
          flags,
          chunks);
      session.launch(
          "mergeChunks",
          rows * (orders + 1L),
          8L * table.chunks / totals.size() / pairCount + 1,
          rows * (orders + 1),
          rowCount,
          orders,
          stages,
          list,
          constants,
          chunks,
          merged);
      double[] numbers = session.read(merged, rows * width);
      boolean doubted = false;
      for (int row = 0; row < rows; row++) {
        doubted |= numbers[row * width] > 0;
        totals
            .get(row / rowCount)
            .add(
                row % rowCount,
                moments(numbers, row * width, orders, table.stages.get(row / rowCount)));
      }
      doubts = doubted ? session.readBytes(flags, table.boxes) : new byte[0];
    }
  }

  /** The device raises a box's sum, and its mean is that over the box's size. */
  private static Moments moments(double[] numbers, int at, int orders, Boxes boxes) {
    long used = boxes.count() - (long) numbers[at];
    double move = -Math.log(boxes.size()) / 2;
    double[] powers = Arrays.copyOfRange(numbers, at + HEAD, at + HEAD + orders);
    double[] weightedLogs =
        IntStream.range(0, orders)
            .mapToDouble(k -> numbers[at + HEAD + orders + k] + move * powers[k])
            .toArray();
    double logSum = numbers[at + 2];
    return new Moments(
        used,
        0,
        numbers[at + 1] / boxes.size(),
        logSum + used * move,
        numbers[at + 3] + move * (2 * logSum + used * move),
        numbers[at + 4] + move,
        numbers[at + 5] + move,
        powers,
        weightedLogs);
  }

  boolean hasDoubts() {
    return doubts.length > 0;
  }

  /** Returns the boxes of a pair that the guard could not vouch for. */
  int[] doubted(int stage, int pair) {
    int count = table.stages.get(stage).count();
    int first =
        pairCount * table.stages.subList(0, stage).stream().mapToInt(Boxes::count).sum()
            + pair * count;
    return IntStream.range(0, hasDoubts() ? count : 0)
        .filter(box -> doubts[first + box] != 0)
        .toArray();
  }

  @Override
  public void close() {
    held.forEach(Buffer::close);
  }
}
