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

/** The kernels for series. */
public final class SeriesRun extends DeviceRun<Stage> {
  /** A team multiplies this many residuals of a pair. */
  private static final int STRETCH = 1 << 15;

  /** Whether pairs share their series, and want only the sum of their products. */
  private final boolean rhoOnly;

  /** The latest residuals of a trend in plain Java, which all pieces of its stage read. */
  private Map<List<Object>, double[][]> hostResiduals = Map.of();

  public SeriesRun(Job<Stage> job, Session session) {
    super(job, session);
    rhoOnly = orders == 0 && job.pairs().size() > job.series().size();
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
    return !rhoOnly || stages == 1;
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
                  rhoOnly ? series : pairs,
                  boxes.count(),
                  boxes.size(),
                  functions,
                  orders)
              + (rhoOnly
                  ? 8.0 * boxes.count() * keptPerBox(boxes) * (series + (double) pairs / STRETCH)
                  : 0);
    }
    return bytes + 8.3 * (double) rows.reals;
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
    ResidentPairs group = rhoOnly ? resident.group.singles() : resident.group;
    List<Totals> own = rhoOnly ? List.of(new Totals(job, group)) : totals;
    SeriesRows plan = new SeriesRows(session.tuning(), resident.count(), resident.piece.length());
    StageTable table = new StageTable(session.tuning(), group.pairs().size(), job.q());
    for (Stage stage : stages) {
      table.add(
          SeriesRows.form(stage.trend()),
          boxes(stage, resident.piece.length()),
          plan.place(stage),
          SeriesRows.rounding(stage, resident.largestDrift));
    }
    try (Batch batch = new Batch(session, job, table, group, own.get(0).rows)) {
      Buffer rows = batch.hold(session.reals(plan.reals));
      Buffer bounds = batch.hold(session.reals(plan.bounds));
      Boxes first = table.stages.get(0);
      Buffer kept =
          rhoOnly
              ? batch.hold(
                  session.reals((long) resident.count() * first.count() * keptPerBox(first)))
              : null;
      plan.fill(session, resident, rows, bounds, trend -> onHost(trend, resident));
      job.workers().advance(share / 4);
      batch.addMoments(batch.sumPieces(rows, resident.drifts, kept), bounds, own);
      job.workers().advance(share / 2);
      if (kept == null) {
        redoDoubts(batch, stages, resident, totals);
      } else {
        multiply(batch, stages.get(0), resident, kept, own.get(0), totals.get(0));
      }
      job.workers().advance(share / 4);
    }
  }

  /**
   * For ρ alone, each series is detrended once, and a pair is the product of two rows of residuals.
   */
  private void multiply(
      Batch batch, Stage stage, Resident resident, Buffer kept, Totals own, Totals totals) {
    Boxes boxes = boxes(stage, resident.piece.length());
    int length = boxes.count() * keptPerBox(boxes);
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
    int stretches = (length - 1) / STRETCH + 1;
    int units = resident.group.pairs().size() * stretches;
    Buffer products = batch.hold(session.reals(units));
    session.launch(
        "multiplyRows",
        (long) units * session.tuning().team(),
        Math.min(length, STRETCH) / session.tuning().team(),
        units,
        length,
        stretches,
        STRETCH,
        batch.hold(session.upload(resident.group.pairTable())),
        kept,
        products);
    double[] sums = session.read(products, units);
    for (int row = 0; row < totals.rowCount(); row++) {
      int pair = totals.rows[2 * row];
      int kind = totals.rows[2 * row + 1];
      Job.Pair members = resident.group.pairs().get(pair);
      double sum =
          kind > 1
              ? Arrays.stream(sums, pair * stretches, (pair + 1) * stretches).sum() / boxes.size()
              : squares[kind == 0 ? members.x() : members.y()];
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
