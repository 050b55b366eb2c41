package mfx.opencl.pipeline;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import mfx.opencl.device.Buffer;
import mfx.opencl.device.Session;
import mfx.spi.BoxBasis;
import mfx.spi.Boxes;
import mfx.spi.Job;
import mfx.spi.MovingFilter;
import mfx.spi.PlainTrend;
import mfx.spi.Series;
import mfx.spi.Stage;
import mfx.spi.Trend;
import mfx.spi.Weights;

/**
 * The kernels for series. Averages and bases read sums that span the whole series, kept in two
 * doubles. Other filters, and series whose values are too unequal even for that, get a profile for
 * each box.
 */
public final class SeriesRun extends DeviceRun<Stage> {
  /** Two doubles hold about 31 digits, and ten must be left for the smallest boxes. */
  private static final double WIDEST_RANGE = 1e21;

  private final boolean wholeSumsSuffice;

  public SeriesRun(Job<Stage> job, Session session) {
    super(job, session);
    AtomicBoolean suffice = new AtomicBoolean(true);
    job.workers()
        .forEach(
            job.series().size(),
            () -> i -> suffice.compareAndSet(true, range(job.series().get(i)) < WIDEST_RANGE));
    wholeSumsSuffice = suffice.get();
  }

  /**
   * Returns a bound on the running sum of the profile, over the smallest stretch of values that is
   * not zero.
   */
  private static double range(Series series) {
    double[] values = series.values();
    double total = 0;
    double smallest = Double.POSITIVE_INFINITY;
    for (int i = 1; i < values.length; i++) {
      double two = Math.abs(values[i - 1]) + Math.abs(values[i]);
      total += two;
      if (two < smallest && two > 0) {
        smallest = two;
      }
    }
    return total / smallest * values.length;
  }

  private boolean usesWholeSums(Trend trend) {
    return wholeSumsSuffice
        && (trend instanceof BoxBasis
            || (trend instanceof MovingFilter filter && filter.weights().degree() == 0));
  }

  @Override
  Boxes boxes(Stage stage) {
    return stage.boxes(shape[0]);
  }

  @Override
  boolean canShare(int pairs) {
    return pairs <= 1 << 14;
  }

  @Override
  double bytes(Stage stage, int series, int pairs, int length) {
    Boxes boxes = stage.boxes(length);
    double boxed = (double) boxes.count() * boxes.size();
    double rows =
        usesWholeSums(stage.trend())
            ? length
            : stage.trend() instanceof PlainTrend
                ? 0
                : boxes.count() * (boxes.size() + stage.trend().lostPoints() + 1.0);
    int quads = stage.trend() instanceof BoxBasis basis ? BoxKernels.quads(basis.functions()) : 0;
    double parts = 32.0 * boxes.count() * (session.pieces(boxes.size()) + 1);
    double scanTotals = 24 * rows / session.scanBlock();
    double tables = (32.0 * quads + 8) * (boxes.size() + stage.trend().lostPoints());
    return series
            * (8.0 * length
                + 32 * rows
                + scanTotals
                + 8 * Math.max(length, boxed)
                + parts * (quads + 0.25))
        + pairs * parts
        + tables
        + StageMoments.bytes(series, pairs, boxes.count(), orders);
  }

  @Override
  BiConsumer<Resident, StageMoments> prepare(Stage stage, ResidentPairs group) {
    double[][] hostResiduals = new double[group.members().size()][];
    if (stage.trend() instanceof PlainTrend plain) {
      job.workers()
          .forEach(
              hostResiduals.length,
              () ->
                  i ->
                      hostResiduals[i] = plain.residuals(job.series().get(group.members().get(i))));
    }
    return (resident, moments) -> add(stage, resident, hostResiduals, moments);
  }

  private void add(Stage stage, Resident resident, double[][] hostResiduals, StageMoments moments) {
    Trend trend = stage.trend();
    int length = resident.piece.length();
    Boxes boxes = stage.boxes(length);
    if (!usesWholeSums(trend)) {
      resident.dropSums();
    }
    boolean contiguous =
        trend instanceof PlainTrend || (trend instanceof MovingFilter && usesWholeSums(trend));
    Boxes layout = contiguous ? boxes : new Boxes(boxes.count() * boxes.size(), boxes.size());
    boolean followsRamp = false;
    Buffer sums;
    try (Buffer residuals = session.doubles((long) resident.count() * layout.residuals())) {
      if (trend instanceof MovingFilter filter) {
        followsRamp = filter.rampResidual() == 0;
        filter(filter, resident, boxes, residuals);
      } else if (trend instanceof BoxBasis basis) {
        followsRamp = basis.rampResiduals().length == 0;
        fit(basis, followsRamp, resident, boxes, residuals);
      } else {
        for (int i = 0; i < hostResiduals.length; i++) {
          session.write(
              residuals,
              (long) i * boxes.residuals(),
              hostResiduals[i],
              resident.piece.from(),
              boxes.residuals());
        }
      }
      sums = new BoxKernels(session, boxes.size()).sums(resident, layout, residuals);
    }
    int count = resident.group.pairs().size() * boxes.count();
    int span =
        trend instanceof PlainTrend plain && !plain.isWindowed()
            ? 0
            : boxes.size() + trend.lostPoints();
    session.launch(
        "markFlatSeries",
        count,
        span,
        count,
        boxes.size(),
        boxes.count(),
        boxes.rest(),
        span,
        length,
        followsRamp,
        trend instanceof PlainTrend ? 1.0 : 0.0,
        resident.pairs,
        resident.values,
        resident.norms,
        sums);
    moments.add(sums, boxes.count(), boxes.size());
  }

  private void filter(MovingFilter filter, Resident resident, Boxes boxes, Buffer out) {
    Weights weights = filter.weights();
    if (usesWholeSums(filter)) {
      new BoxKernels(session, boxes.residuals())
          .launch(
              "averageWhole",
              resident.count(),
              resident.piece.length() + 1,
              filter.past(),
              weights.size(),
              resident.sums(),
              out);
      return;
    }
    int rows = resident.count() * boxes.count();
    int rowLength = boxes.size() + weights.size();
    int items = rows * boxes.size();
    double[] table = weights.degree() < 0 ? weights.toArray() : new double[0];
    try (Buffer drifts = session.doubles(rows);
        Buffer sums = resident.profileRows(boxes, filter.lostPoints(), true, drifts);
        Buffer tabulated = session.upload(table)) {
      session.launch(
          "startFilter",
          items,
          2 + table.length,
          items,
          boxes.size(),
          rowLength,
          filter.past(),
          filter.rampResidual(),
          table.length,
          tabulated,
          sums,
          drifts,
          out);
      for (int j = 0; j <= weights.degree(); j++) {
        resident.scan(rows, rowLength, sums, sums);
        session.launch(
            "subtractTaps",
            items,
            4,
            items,
            boxes.size(),
            rowLength,
            weights.size(),
            weights.lead(j),
            weights.trail(j),
            sums,
            out);
      }
    }
  }

  private void fit(
      BoxBasis basis, boolean followsRamp, Resident resident, Boxes boxes, Buffer out) {
    BoxKernels kernels = new BoxKernels(session, boxes.size());
    int rows = resident.count() * boxes.count();
    if (usesWholeSums(basis)) {
      kernels.launch(
          "gatherBoxes",
          rows,
          boxes.count(),
          boxes.rest(),
          resident.piece.length() + 1,
          true,
          followsRamp,
          resident.profile(),
          out);
    } else {
      try (Buffer drifts = session.doubles(rows);
          Buffer profile = resident.profileRows(boxes, 0, followsRamp, drifts)) {
        kernels.launch(
            "gatherBoxes",
            rows,
            boxes.count(),
            boxes.rest(),
            boxes.size() + 1,
            false,
            followsRamp,
            profile,
            out);
      }
    }
    kernels.removeFit(basis.orthonormal(), rows, out).close();
  }
}
