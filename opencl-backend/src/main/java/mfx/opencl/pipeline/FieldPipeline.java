package mfx.opencl.pipeline;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import mfx.api.Plugins;
import mfx.opencl.device.Buffer;
import mfx.opencl.device.Session;
import mfx.opencl.device.Tuning;
import mfx.opencl.pipeline.StageTable.Form;
import mfx.spi.Boxes;
import mfx.spi.FieldStage;
import mfx.spi.FieldTrend;
import mfx.spi.Job;
import mfx.spi.Moments;
import mfx.spi.Series;
import mfx.spi.Weights;

/** Launches the kernels for fields, one pair and one stage at a time. */
public final class FieldPipeline extends Pipeline<FieldStage> {
  public FieldPipeline(Job<FieldStage> job, Session session) {
    super(job, session);
  }

  @Override
  Boxes boxes(FieldStage stage) {
    return stage.boxes(0, shape[0]);
  }

  @Override
  int lostPoints(FieldStage stage) {
    return stage.lostCells(0);
  }

  @Override
  boolean canShare(int pairs, int stages) {
    return pairs == 1 && stages == 1;
  }

  private Boxes[] allBoxes(FieldStage stage, int length) {
    Boxes[] boxes = new Boxes[shape.length];
    Arrays.setAll(boxes, axis -> stage.boxes(axis, axis == 0 ? length : shape[axis]));
    return boxes;
  }

  private static long product(Boxes[] boxes, ToIntFunction<Boxes> factor) {
    return Arrays.stream(boxes).mapToLong(factor::applyAsInt).reduce(1, (a, b) -> a * b);
  }

  @Override
  double bytes(List<FieldStage> stages, int series, int pairs, int length) {
    FieldStage stage = stages.get(0);
    Boxes[] boxes = allBoxes(stage, length);
    double cells = (double) job.series().get(0).length() / shape[0] * length;
    double count = (double) product(boxes, Boxes::count);
    int size = Math.toIntExact(product(boxes, Boxes::size));
    return 8 * series * cells
        + (stage instanceof FieldStage.Polynomial fit
            ? 8 * count * series * size
                + StageTable.bytes(
                    session.tuning(), 1, count, size, Form.fitted(fit.terms().size()), orders)
            : cells * (8 * series + Math.max(16, 128.0 / stage.scale(0)))
                + StageTable.bytes(session.tuning(), 1, count, 1, 0, orders));
  }

  @Override
  void add(List<FieldStage> stages, Resident resident, List<Totals> totals, double share) {
    FieldStage stage = stages.get(0);
    Boxes[] boxes = allBoxes(stage, resident.piece.length());
    int size = (int) product(boxes, Boxes::size);
    // The kernels for series are reused, so the boxes are described as lying one after another on a
    // line.
    Boxes layout = new Boxes((int) product(boxes, Boxes::count) * size, size);
    StageTable table = new StageTable(session.tuning(), 1, job.q());
    // The error bounds below assume that a normalised cell minus the mean is at most 2, and that a
    // sum of cells is rounded a few times for each axis.
    double flat = Math.pow(4 * Series.FLAT * size, 2);
    if (stage instanceof FieldStage.Filter filter) {
      double gain =
          filter.axes().stream()
              .mapToDouble(axis -> Math.max(axis.trend().size(), AxisFilter.gain(axis.trend())))
              .reduce(1, (a, b) -> a * b);
      table.add(
          Form.of(StageTable.Kind.GIVEN),
          layout,
          null,
          new StageTable.Rounding(0, 4 * shape.length * gain, flat));
    } else {
      table.add(
          Form.basis(((FieldStage.Polynomial) stage).orthonormal(shape.length), new double[0]),
          layout,
          StageTable.Rows.plain(layout.residuals(), 0),
          new StageTable.Rounding(0, 8.0 * shape.length * size, flat * size));
    }
    try (StageBatch batch =
        new StageBatch(session, job, table, resident.group, totals.get(0).rows)) {
      Buffer parts =
          stage instanceof FieldStage.Filter filter
              ? batch.hold(filterSums(filter, resident, boxes))
              : batch.sumPieces(
                  batch.hold(cumulativeSums(resident, boxes, layout)), resident.drifts);
      batch.addMoments(parts, resident.drifts, totals);
      spotCheck(batch, parts, stages, resident.piece, resident.group);
      redoDoubts(batch, stages, resident, totals);
    }
    job.workers().advance(share);
  }

  private Buffer filterSums(FieldStage.Filter filter, Resident resident, Boxes[] boxes) {
    int count = Arrays.stream(boxes).mapToInt(Boxes::residuals).reduce(1, Math::multiplyExact);
    int inner = count / boxes[0].residuals();
    int runs = BoxSums.runs(boxes[0].size());
    Buffer sums;
    try (Buffer residuals = session.reals((long) resident.count() * count)) {
      for (int field = 0; field < resident.count(); field++) {
        separable(filter, false, resident, field, boxes, residuals);
        separable(filter, true, resident, field, boxes, residuals);
      }
      int items = boxes[0].count() * runs * inner;
      sums = session.reals(4L * items);
      session.launch(
          "sumFirstAxis",
          items,
          2L * Math.min(Tuning.RUN, boxes[0].size()),
          items,
          inner,
          boxes[0].size(),
          boxes[0].rest(),
          (resident.count() - 1) * count,
          residuals,
          sums);
    }
    int outer = boxes[0].count();
    // Each position holds four sums, which are treated as one more inner axis.
    sums = BoxSums.of(session, sums, outer, new Boxes(runs, runs), 4 * inner);
    for (Boxes axis : Arrays.copyOfRange(boxes, 1, boxes.length)) {
      inner /= axis.residuals();
      sums = BoxSums.of(session, sums, outer, axis, 4 * inner);
      outer *= axis.count();
    }
    return sums;
  }

  /**
   * Writes a field's window sums Q into the residuals or, with {@code trend}, subtracts T from
   * them.
   */
  private void separable(
      FieldStage.Filter filter,
      boolean trend,
      Resident resident,
      int field,
      Boxes[] boxes,
      Buffer residuals) {
    int all = job.series().get(0).length() / shape[0] * resident.piece.length();
    int cells = all;
    try (Buffer filtered = session.reals(all);
        Buffer turned = session.reals(all)) {
      for (int axis = 0; axis < shape.length; axis++) {
        FieldStage.Axis along = filter.axes().get(axis);
        int inner = cells / (axis == 0 ? resident.piece.length() : shape[axis]);
        int count = boxes[axis].residuals();
        int from = (axis == 0 ? field * all : 0) + (trend ? along.shift() * inner : 0);
        new AxisFilter(session, count, inner)
            .run(
                trend ? along.trend() : Weights.polynomial(along.trend().size(), 0, 1),
                1,
                1,
                new AxisFilter.Place(axis == 0 ? resident.values : turned, from, 0),
                new AxisFilter.Place(filtered, 0, 0),
                false);
        cells = count * inner;
        boolean last = axis == shape.length - 1;
        long tiles = (long) ((count - 1) / Tuning.TILE + 1) * ((inner - 1) / Tuning.TILE + 1);
        session.launch(
            "transpose",
            tiles * session.tuning().groupSize(),
            4,
            count,
            inner,
            last ? field * cells : 0,
            last && trend,
            filtered,
            last ? residuals : turned);
      }
    }
  }

  private Buffer cumulativeSums(Resident resident, Boxes[] boxes, Boxes layout) {
    int items = resident.count() * layout.residuals();
    Buffer cells = session.reals(items);
    try (Buffer axes =
        session.upload(
            Arrays.stream(boxes)
                .flatMapToInt(
                    axis -> IntStream.of(axis.residuals(), axis.size(), axis.count(), axis.rest()))
                .toArray())) {
      session.launch("gatherCells", items, 16, items, boxes.length, axes, resident.values, cells);
    }
    int inner = layout.size();
    for (Boxes axis : boxes) {
      inner /= axis.size();
      int runs = BoxSums.runs(axis.size());
      int blocks = items / axis.size() * runs;
      new Scan(session, blocks, inner, runs, 1)
          .runPlain("accumulateAxis", Tuning.RUN, 1, blocks, inner, axis.size(), cells);
    }
    return cells;
  }

  /**
   * Recomputes doubtful boxes on the host. The cells that a box depends on form a field with only
   * that box, which the extension's portable code can analyse.
   */
  @Override
  Moments[] redo(FieldStage stage, Piece piece, Series x, Series y, int[] doubted) {
    Boxes[] boxes = allBoxes(stage, piece.length());
    int[] reach =
        IntStream.range(0, shape.length)
            .map(axis -> stage.scale(axis) + stage.lostCells(axis))
            .toArray();
    List<Series> blocks =
        new AbstractList<>() {
          @Override
          public Series get(int index) {
            return block(index % 2 == 0 ? x : y, piece, boxes, doubted[index / 2], reach);
          }

          @Override
          public int size() {
            return 2 * doubted.length;
          }
        };
    HostJob<FieldTrend> host =
        new HostJob<>(job, blocks, reach, List.of(FieldTrend.of(stage, shape.length)));
    Plugins.installed().fieldExtension().run(host);
    return host.moments();
  }

  private Series block(Series field, Piece piece, Boxes[] boxes, int box, int[] reach) {
    double[] cells = new double[Arrays.stream(reach).reduce(1, Math::multiplyExact)];
    int width = reach[reach.length - 1];
    for (int at = 0; at < cells.length; at += width) {
      int from = 0;
      for (int axis = shape.length - 1, rest = box, cell = at, stride = 1;
          axis >= 0;
          rest /= boxes[axis].count(), cell /= reach[axis], stride *= shape[axis--]) {
        from +=
            stride
                * (boxes[axis].start(rest % boxes[axis].count())
                    + cell % reach[axis]
                    + (axis == 0 ? piece.from() : 0));
      }
      System.arraycopy(field.values(), from, cells, at, width);
    }
    return new Series(cells, field.unit(), field.mean());
  }
}
