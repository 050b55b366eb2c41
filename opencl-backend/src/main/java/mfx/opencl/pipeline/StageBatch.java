package mfx.opencl.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mfx.api.Cross;
import mfx.opencl.device.Buffer;
import mfx.opencl.device.Session;
import mfx.opencl.device.Tuning;
import mfx.spi.Boxes;
import mfx.spi.Job;
import mfx.spi.Moments;

/**
 * Computes the moments of all stages of a {@link StageTable}, in a few kernel launches and one
 * transfer back to the host.
 */
final class StageBatch implements AutoCloseable {
  /** A row of moments starts with the number of its boxes, Σ f, Σ l, Σ l², and the two shifts. */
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

  StageBatch(Session session, Job<?> job, StageTable table, ResidentPairs group, int[] wanted) {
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

  /** What a launch does with a buffer of each series' residuals, as in boxes.cl. */
  enum Keeping {
    IGNORE,
    WRITE,
    READ
  }

  /** Returns the four sums of every box, each in the place of the box's first piece. */
  Buffer sumPieces(Buffer rows, Buffer drifts) {
    try (Buffer unused = session.reals(0)) {
      return sumPieces(rows, drifts, Keeping.IGNORE, unused);
    }
  }

  Buffer sumPieces(Buffer rows, Buffer drifts, Keeping keeping, Buffer kept) {
    long items = (long) table.units * session.tuning().team();
    long steps = table.points / items + 1;
    int count = table.stages.size();
    Buffer parts = hold(session.reals(table.parts));
    boolean fitted = table.fits > 0 && keeping != Keeping.READ;
    try (Buffer fits = session.reals(fitted ? table.fits : 0)) {
      if (fitted) {
        session.launch(
            "fitPieces", items, steps, pairCount, count, stages, pairs, constants, rows, fits);
        join(true, fits);
      }
      session.launch(
          "sumPieces",
          items,
          steps,
          pairCount,
          count,
          List.of(Keeping.values()).indexOf(keeping),
          stages,
          pairs,
          constants,
          drifts,
          rows,
          fits,
          parts,
          kept);
    }
    join(false, parts);
    return parts;
  }

  private void join(boolean ofFits, Buffer numbers) {
    for (int distance = 1; distance < table.mostPieces; distance *= Tuning.JOIN) {
      session.launch(
          "joinPieces",
          table.units,
          4L * Tuning.JOIN,
          pairCount,
          table.stages.size(),
          distance,
          ofFits,
          stages,
          numbers);
    }
  }

  /** Returns the means of e_x², e_y² and e_x e_y in one box. */
  double[] means(Buffer parts, int stage, int pair, int box) {
    StageTable.Place place = table.places.get(stage);
    Boxes boxes = table.stages.get(stage);
    return Arrays.stream(
            session.read(
                parts, place.partsAt() + 4L * (pair * boxes.count() + box) * place.pieces(), 3))
        .map(sum -> sum / boxes.size())
        .toArray();
  }

  int boxCount(int stage) {
    return table.stages.get(stage).count();
  }

  /**
   * Merges the chunks' rows of moments for each stage, and reads them back. It closes the buffer of
   * chunks.
   */
  private double[] merge(Buffer chunks, int rows, int orders) {
    int width = HEAD + 2 * orders;
    int slots =
        (table.stages.stream().mapToInt(Boxes::count).max().orElse(1) - 1)
                / session.tuning().chunk()
            + 1;
    Buffer merged = chunks;
    try (Buffer list = session.upload(wanted)) {
      for (int span = 1; span == 1 || slots > 1; span *= Tuning.RUN) {
        int inSlots = slots;
        slots = BoxSums.runs(slots);
        try (Buffer in = merged) {
          merged = session.reals((long) rows * slots * width);
          int items = rows * slots * (orders + 1);
          session.launch(
              "mergeChunks",
              items,
              8L * Math.min(inSlots, Tuning.RUN),
              items,
              wanted.length / 2,
              orders,
              span,
              inSlots,
              slots,
              stages,
              list,
              constants,
              in,
              merged);
        }
      }
    }
    return session.read(hold(merged), 0, rows * width);
  }

  /** Adds the boxes that are beyond doubt to each stage's totals. */
  void addMoments(Buffer parts, Buffer bounds, List<Totals> totals) {
    int orders = job.q().length;
    int width = HEAD + 2 * orders;
    int rowCount = wanted.length / 2;
    int rows = totals.size() * rowCount;
    try (Buffer flags = session.reals(table.boxes / 8 + 1)) {
      Buffer chunks = session.reals(4L * table.chunks * width);
      int form = orders == 0 ? 0 : List.of(Cross.ABS, Cross.COV, Cross.SIGNED).indexOf(job.cross());
      session.launch(
          "sumChunks",
          table.chunks,
          5L * session.tuning().chunk(),
          table.chunks,
          totals.size(),
          orders,
          form,
          stages,
          pairs,
          constants,
          bounds,
          parts,
          flags,
          chunks);
      if (orders > 0) {
        int[] ladders = Ladders.covering(job.q(), session.tuning().rungs());
        int count = ladders.length / Ladders.WIDTH;
        session.launch(
            "raiseChunks",
            4L * table.chunks * count,
            (long) session.tuning().chunk() * (16 + 2 * session.tuning().rungs()),
            table.chunks,
            count,
            totals.size(),
            orders,
            form,
            stages,
            pairs,
            hold(session.upload(ladders)),
            constants,
            parts,
            flags,
            chunks);
      }
      double[] numbers = merge(chunks, rows, orders);
      job.workers()
          .forEach(
              totals.size(),
              () ->
                  stage -> {
                    for (int row = 0; row < rowCount; row++) {
                      totals
                          .get(stage)
                          .add(
                              row,
                              moments(
                                  numbers,
                                  (stage * rowCount + row) * width,
                                  orders,
                                  table.stages.get(stage)));
                    }
                  });
      boolean doubted =
          IntStream.range(0, rows).anyMatch(row -> numbers[row * width] < boxCount(row / rowCount));
      doubts = doubted ? session.readBytes(flags, table.boxes) : new byte[0];
    }
  }

  /**
   * Converts a row from the device, which works on each box's sum, to the moments of the boxes'
   * means.
   */
  private static Moments moments(double[] numbers, int at, int orders, Boxes boxes) {
    long used = (long) numbers[at];
    double move = -Math.log(boxes.size()) / 2;
    double[] powers = Arrays.copyOfRange(numbers, at + HEAD, at + HEAD + orders);
    double[] weightedLogs = new double[orders];
    for (int k = 0; k < orders; k++) {
      weightedLogs[k] = numbers[at + HEAD + orders + k] + move * powers[k];
    }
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

  /**
   * Returns the boxes of a pair whose rounding may be too large, and which the host must recompute.
   */
  int[] doubted(int stage, int pair) {
    int count = table.stages.get(stage).count();
    int first = table.places.get(stage).boxesAt() + pair * count;
    return IntStream.range(0, hasDoubts() ? count : 0)
        .filter(box -> doubts[first + box] != 0)
        .toArray();
  }

  @Override
  public void close() {
    held.forEach(Buffer::close);
  }
}
