package mfx.opencl.pipeline;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import mfx.opencl.device.Buffer;
import mfx.opencl.device.Session;
import mfx.spi.BoxBasis;
import mfx.spi.BoxValues;
import mfx.spi.Boxes;
import mfx.spi.Job;
import mfx.spi.Moments;
import mfx.spi.PlainTrend;
import mfx.spi.Residuals;
import mfx.spi.Series;
import mfx.spi.Stage;

/** Launches the kernels for series. */
public final class SeriesPipeline extends Pipeline<Stage> {
  /** Whether pairs have series in common, which are then detrended once for all. */
  private final boolean shares;

  /** Whether those pairs need only the sum of their products, as for ρ alone. */
  private final boolean rhoOnly;

  /** A team multiplies this many residuals of a pair. */
  private final int stretch;

  /** The latest residuals of a trend in plain Java, which all pieces of its stage read. */
  private Map<List<Object>, double[][]> hostResiduals = Map.of();

  public SeriesPipeline(Job<Stage> job, Session session) {
    super(job, session);
    shares = job.pairs().size() > job.series().size();
    rhoOnly = shares && orders == 0;
    stretch = 1024 * session.tuning().team() * session.tuning().lanes();
  }

  @Override
  Boxes boxes(Stage stage) {
    return job.boxes(stage);
  }

  @Override
  int lostPoints(Stage stage) {
    return stage.trend().lostPoints();
  }

  @Override
  boolean canShare(int pairs, int stages) {
    return !shares || stages == 1;
  }

  private int keptPerBox(Boxes boxes) {
    int lanes = session.tuning().lanes();
    return (boxes.size() + lanes - 1) / lanes * lanes;
  }

  @Override
  double bytes(List<Stage> stages, int series, int pairs, int length) {
    SeriesRows rows = new SeriesRows(session.tuning(), series, length);
    double bytes = 8.0 * series * length + 64.0 * pairs;
    for (Stage stage : stages) {
      Boxes boxes = boxes(stage, length);
      rows.place(stage);
      int functions =
          stage.trend() instanceof BoxBasis basis ? StageTable.Form.fitted(basis.functions()) : 0;
      bytes +=
          StageTable.bytes(
                  session.tuning(),
                  rhoOnly ? series : shares ? series + pairs : pairs,
                  boxes.count(),
                  boxes.size(),
                  functions,
                  orders)
              + (shares
                  ? 8.0 * boxes.count() * keptPerBox(boxes) * (series + (double) pairs / stretch)
                  : 0);
    }
    // A scan holds two states for each block.
    return bytes + (8 + 32.0 / session.tuning().block()) * (double) rows.reals;
  }

  private Series member(Resident resident, int index) {
    return job.series().get(resident.group.members().get(index));
  }

  private double[][] onHost(PlainTrend trend, Resident resident) {
    List<Object> key = List.of(trend, resident.group.members());
    double[][] known = hostResiduals.get(key);
    if (known != null) {
      return known;
    }
    double[][] residuals = new double[resident.count()][];
    job.workers()
        .forEach(residuals.length, () -> i -> residuals[i] = trend.residuals(member(resident, i)));
    hostResiduals = Map.of(key, residuals);
    return residuals;
  }

  @Override
  void add(List<Stage> stages, Resident resident, List<Totals> totals, double share) {
    SeriesRows plan = new SeriesRows(session.tuning(), resident.count(), resident.piece.length());
    List<StageTable.Rows> places = stages.stream().map(plan::place).toList();
    try (Buffer rows = session.reals(plan.reals);
        Buffer bounds = session.reals(plan.bounds);
        Buffer kept =
            session.reals(
                shares ? (long) resident.count() * keptPerSeries(stages.get(0), resident) : 0)) {
      plan.fill(session, resident, rows, bounds, trend -> onHost(trend, resident));
      job.workers().advance(share / 4);
      if (shares) {
        ResidentPairs singles = resident.group.singles();
        Totals own = new Totals(job, singles);
        try (StageBatch batch = batch(stages, places, resident, singles, own)) {
          Buffer parts = batch.sumPieces(rows, resident.drifts, StageBatch.Keeping.WRITE, kept);
          if (rhoOnly) {
            batch.addMoments(parts, bounds, List.of(own));
            spotCheck(batch, parts, stages, resident.piece, singles);
            multiply(batch, stages.get(0), resident, kept, own, totals.get(0));
          }
        }
      }
      job.workers().advance(share / 4);
      if (!rhoOnly) {
        try (StageBatch batch = batch(stages, places, resident, resident.group, totals.get(0))) {
          Buffer parts =
              batch.sumPieces(
                  rows,
                  resident.drifts,
                  shares ? StageBatch.Keeping.READ : StageBatch.Keeping.IGNORE,
                  kept);
          batch.addMoments(parts, bounds, totals);
          spotCheck(batch, parts, stages, resident.piece, resident.group);
          redoDoubts(batch, stages, resident, totals);
        }
      }
      job.workers().advance(share / 2);
    }
  }

  private int keptPerSeries(Stage stage, Resident resident) {
    Boxes boxes = boxes(stage, resident.piece.length());
    return boxes.count() * keptPerBox(boxes);
  }

  private StageBatch batch(
      List<Stage> stages,
      List<StageTable.Rows> places,
      Resident resident,
      ResidentPairs group,
      Totals wanted) {
    StageTable table = new StageTable(session.tuning(), group.pairs().size(), job.q());
    for (int i = 0; i < stages.size(); i++) {
      Stage stage = stages.get(i);
      table.add(
          SeriesRows.form(stage.trend()),
          boxes(stage, resident.piece.length()),
          places.get(i),
          SeriesRows.rounding(stage, places.get(i), resident.largestDrift));
    }
    return new StageBatch(session, job, table, group, wanted.rows);
  }

  /**
   * For ρ alone, each series is detrended once, and a pair is the product of two rows of residuals.
   */
  private void multiply(
      StageBatch batch, Stage stage, Resident resident, Buffer kept, Totals own, Totals totals) {
    Boxes boxes = boxes(stage, resident.piece.length());
    int length = keptPerSeries(stage, resident);
    double[] squares = new double[resident.count()];
    for (int i = 0; i < squares.length; i++) {
      int[] doubted = batch.doubted(0, i);
      Residuals exact = doubted.length == 0 ? null : Residuals.of(stage, member(resident, i));
      squares[i] = own.get(i).sum();
      for (int k = 0; exact != null && k < doubted.length; k++) {
        double[] residuals = exact.box(resident.piece.from() + boxes.start(doubted[k]));
        squares[i] +=
            Arrays.stream(residuals).map(residual -> residual * residual).sum() / boxes.size();
        session.write(
            kept,
            (long) i * length + (long) doubted[k] * keptPerBox(boxes),
            residuals.length,
            bytes ->
                IntStream.range(0, residuals.length)
                    .forEach(t -> session.tuning().precision().put(bytes, t, residuals[t])));
      }
    }
    int stretches = (length - 1) / stretch + 1;
    int pairs = resident.group.pairs().size();
    int units = pairs * stretches;
    Buffer products = session.reals(units);
    session.launch(
        "multiplyRows",
        (long) units * session.tuning().team(),
        Math.min(length, stretch) / session.tuning().team(),
        units,
        length,
        stretches,
        stretch,
        batch.hold(session.upload(resident.group.pairTable())),
        kept,
        products);
    double[] sums =
        session.read(
            batch.hold(BoxSums.of(session, products, pairs, new Boxes(stretches, stretches), 1)),
            0,
            pairs);
    for (int row = 0; row < totals.rowCount(); row++) {
      int pair = totals.rows[2 * row];
      int kind = totals.rows[2 * row + 1];
      Job.Pair members = resident.group.pairs().get(pair);
      double sum =
          kind > 1 ? sums[pair] / boxes.size() : squares[kind == 0 ? members.x() : members.y()];
      totals.add(row, new Moments(boxes.count(), 0, sum, 0, 0, 0, 0, new double[0], new double[0]));
    }
  }

  @Override
  Moments[] redo(Stage stage, Piece piece, Series x, Series y, int[] boxes) {
    HostJob<Stage> host = new HostJob<>(job, List.of(x, y), shape, List.of(stage));
    BoxValues values = BoxValues.of(host);
    Residuals ex = Residuals.of(stage, x);
    Residuals ey = Residuals.of(stage, y);
    Boxes layout = boxes(stage, piece.length());
    for (int box : boxes) {
      values.add(
          ex.box(piece.from() + layout.start(box)), ey.box(piece.from() + layout.start(box)));
    }
    values.deliver(0, 0, new Job.Pair(0, 1));
    return host.moments();
  }
}
