package mfx.opencl.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import mfx.opencl.device.Buffer;
import mfx.opencl.device.Precision;
import mfx.opencl.device.Session;
import mfx.opencl.device.Tuning;
import mfx.opencl.pipeline.StageTable.Form;
import mfx.opencl.pipeline.StageTable.Kind;
import mfx.opencl.pipeline.StageTable.Rounding;
import mfx.opencl.pipeline.StageTable.Rows;
import mfx.spi.BoxBasis;
import mfx.spi.MovingFilter;
import mfx.spi.PlainTrend;
import mfx.spi.Series;
import mfx.spi.Stage;
import mfx.spi.Trend;
import mfx.spi.Weights;

/**
 * Lays out and fills the arrays, called rows, that the kernels read for each stage of a series.
 * Moving averages and fitted bases share profiles, which restart every few windows of their largest
 * scale. For every other trend, a row holds the residuals themselves.
 */
final class SeriesRows {
  private static final int SMALLEST_REACH = 512;

  /**
   * The distance between the starts of consecutive rows, in multiples of the largest scale that
   * they serve.
   */
  private static final int REACHES_PER_ROW = 8;

  private final Tuning tuning;
  private final int series;
  private final int length;
  private final Map<Integer, Rows> profiles = new TreeMap<>();
  private final List<Map.Entry<Trend, Rows>> written = new ArrayList<>();
  long reals;
  int bounds;

  SeriesRows(Tuning tuning, int series, int length) {
    this.tuning = tuning;
    this.series = series;
    this.length = length;
  }

  private static boolean readsProfile(Trend trend) {
    return trend instanceof BoxBasis
        || (trend instanceof MovingFilter filter && filter.weights().degree() == 0);
  }

  /** Returns the rows for a stage, and makes room for them if they are new. */
  Rows place(Stage stage) {
    if (!readsProfile(stage.trend())) {
      Rows rows = Rows.plain(length - stage.trend().lostPoints(), (int) reals);
      reals += (long) series * rows.length();
      written.add(Map.entry(stage.trend(), rows));
      return rows;
    }
    // The rounding error of the running sum grows as (row length / window length)^1.5. The factors
    // below limit that ratio, so that nine digits remain correct.
    long reach = SMALLEST_REACH;
    while (reach < Math.max(stage.scale(), stage.trend().lostPoints() + 1)) {
      reach *= tuning.precision() == Precision.DOUBLE ? 512 : 16;
    }
    int step = (REACHES_PER_ROW + 2) * reach >= length ? length : (int) (REACHES_PER_ROW * reach);
    int rowLength =
        step == length
            ? (length / tuning.block() + 1) * tuning.block()
            : (int) ((REACHES_PER_ROW + 2) * reach);
    return profiles.computeIfAbsent(
        step,
        key -> {
          int count = (length - 1) / step + 1;
          long size = (long) series * count * rowLength;
          Rows rows = new Rows(step, rowLength, count, (int) reals, (int) (reals + size), bounds);
          reals += 2 * size;
          bounds += series * count;
          return rows;
        });
  }

  static Form form(Trend trend) {
    if (trend instanceof BoxBasis basis) {
      return basis.degree() == 1
          ? Form.of(Kind.LINE)
          : Form.basis(basis.orthonormal(), basis.rampResiduals());
    }
    return readsProfile(trend)
        ? new Form(
            Kind.AVERAGE,
            trend.past(),
            trend.lostPoints() + 1,
            ((MovingFilter) trend).rampResidual(),
            new double[0][])
        : Form.of(Kind.GIVEN);
  }

  /**
   * Returns the bounds on the rounding error of a stage's residuals. They assume that errors along
   * a box accumulate as a random walk, that a normalised value minus the mean is at most 2, and
   * that a running sum of Z is at most the row's length times the largest Z.
   */
  static Rounding rounding(Stage stage, Rows rows, double largestDrift) {
    double size = stage.scale();
    double window = stage.trend().lostPoints() + 1.0;
    double flat = Math.pow(4 * Series.FLAT * size, 2);
    // The values were rounded before their mean was subtracted, so that error is proportional to
    // the mean.
    double input = largestDrift * Math.sqrt(size + window);
    if (stage.trend() instanceof MovingFilter filter) {
      return readsProfile(filter)
          ? new Rounding(
              8 + Math.sqrt(window) / 8 + 1.5 * rows.length() / window,
              input + largestDrift * Math.abs(filter.rampResidual()),
              flat)
          : new Rounding(0, 4 * (window + AxisFilter.gain(filter.weights().tailSums())), flat);
    }
    return stage.trend() instanceof BoxBasis basis
        ? new Rounding(
            8 + 2 * basis.functions() + Math.sqrt(size) / 4,
            input + (basis.degree() >= 1 ? 0 : largestDrift * size),
            flat)
        : new Rounding(0, 1, flat);
  }

  /** Fills the rows. The residuals of a trend in plain Java come from the host. */
  void fill(
      Session session,
      Resident resident,
      Buffer rows,
      Buffer rowBounds,
      Function<PlainTrend, double[][]> host) {
    for (Rows level : profiles.values()) {
      int perRow = level.length() / tuning.block();
      int blocks = series * level.count() * perRow;
      new Scan(session, blocks, 1, perRow, 2)
          .run(
              "scanBlocks",
              tuning.block(),
              1,
              blocks,
              length,
              level.step(),
              level.length(),
              level.count(),
              level.at(),
              level.sumsAt(),
              level.boundsAt(),
              resident.values,
              resident.drifts,
              rows,
              rowBounds);
    }
    for (Map.Entry<Trend, Rows> stage : written) {
      Rows place = stage.getValue();
      if (stage.getKey() instanceof MovingFilter filter) {
        // The residual is Z(t) minus its weighted mean. In terms of the window's increments, that
        // is the sum of those up to t, minus the sum of all of them weighted by the filter's tail
        // sums.
        AxisFilter along = new AxisFilter(session, place.length(), 1);
        AxisFilter.Place in = new AxisFilter.Place(resident.values, 0, length);
        AxisFilter.Place out = new AxisFilter.Place(rows, place.at(), place.length());
        along.run(Weights.polynomial(filter.past() + 1, 0, 1), 1, series, in, out, false);
        along.run(filter.weights().tailSums(), -1, series, in, out, true);
      } else {
        double[][] residuals = host.apply((PlainTrend) stage.getKey());
        session.write(
            rows,
            place.at(),
            (long) series * place.length(),
            bytes ->
                IntStream.range(0, series * place.length())
                    .forEach(
                        i ->
                            tuning
                                .precision()
                                .put(
                                    bytes,
                                    i,
                                    residuals[i / place.length()][
                                        resident.piece.from() + i % place.length()])));
      }
    }
  }
}
