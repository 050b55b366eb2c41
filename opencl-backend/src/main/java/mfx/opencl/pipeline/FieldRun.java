package mfx.opencl.pipeline;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import mfx.opencl.device.Buffer;
import mfx.opencl.device.Session;
import mfx.spi.Boxes;
import mfx.spi.FieldStage;
import mfx.spi.Job;
import mfx.spi.Series;
import mfx.spi.Weights;

/** The kernels for fields, one pair at a time. */
public final class FieldRun extends DeviceRun<FieldStage> {
  public FieldRun(Job<FieldStage> job, Session session) {
    super(job, session);
  }

  @Override
  Boxes boxes(FieldStage stage) {
    return stage.boxes(0, shape[0]);
  }

  @Override
  boolean canShare(int pairs) {
    return pairs == 1;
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
  double bytes(FieldStage stage, int series, int pairs, int length) {
    Boxes[] boxes = allBoxes(stage, length);
    double cells = (double) job.series().get(0).length() / shape[0] * length;
    double count = (double) product(boxes, Boxes::count);
    double shared = 8 * series * cells + StageMoments.bytes(series, pairs, count, orders);
    if (stage instanceof FieldStage.Polynomial fit) {
      int size = Math.toIntExact(product(boxes, Boxes::size));
      int quads = BoxKernels.quads(fit.terms().size());
      return shared
          + count * series * (8.0 * size + 32.0 * (quads + 1) * (session.pieces(size) + 1))
          + 32.0 * quads * size;
    }
    return shared + cells * (8 * series + Math.max(16, 128.0 / stage.scale(0)));
  }

  @Override
  BiConsumer<Resident, StageMoments> prepare(FieldStage stage, ResidentPairs group) {
    return (resident, moments) -> {
      Boxes[] boxes = allBoxes(stage, resident.piece.length());
      Buffer sums =
          stage instanceof FieldStage.Filter filter
              ? filterSums(filter, resident, boxes)
              : fitSums((FieldStage.Polynomial) stage, resident, boxes);
      moments.add(sums, (int) product(boxes, Boxes::count), (double) product(boxes, Boxes::size));
    };
  }

  private Buffer filterSums(FieldStage.Filter filter, Resident resident, Boxes[] boxes) {
    int count = (int) product(boxes, Boxes::residuals);
    int inner = count / boxes[0].residuals();
    Buffer sums;
    try (Buffer residuals = session.doubles((long) resident.count() * count)) {
      for (int field = 0; field < resident.count(); field++) {
        separable(filter, false, resident, field, boxes, residuals);
        separable(filter, true, resident, field, boxes, residuals);
      }
      int items = boxes[0].count() * inner;
      sums = session.doubles(4L * items);
      session.launch(
          "sumFirstAxis",
          items,
          2L * boxes[0].size(),
          items,
          inner,
          boxes[0].size(),
          boxes[0].rest(),
          (resident.count() - 1) * count,
          residuals,
          sums);
    }
    int outer = boxes[0].count();
    for (Boxes axis : Arrays.copyOfRange(boxes, 1, boxes.length)) {
      inner /= axis.residuals();
      outer *= axis.count();
      try (Buffer in = sums) {
        sums = session.doubles(4L * outer * inner);
        session.launch(
            "sumLaterAxis",
            (long) outer * inner,
            2L * axis.size(),
            outer * inner,
            inner,
            axis.residuals(),
            axis.size(),
            axis.count(),
            axis.rest(),
            in,
            sums);
      }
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
    Series series = job.series().get(resident.group.members().get(field));
    int all = series.length() / shape[0] * resident.piece.length();
    int cells = all;
    try (Buffer filtered = session.doubles(all);
        Buffer turned = session.doubles(all)) {
      for (int axis = 0; axis < shape.length; axis++) {
        FieldStage.Axis along = filter.axes().get(axis);
        Weights weights = trend ? along.trend() : Weights.polynomial(along.trend().size(), 0, 1);
        int inner = cells / (axis == 0 ? resident.piece.length() : shape[axis]);
        int count = boxes[axis].residuals();
        int from = (axis == 0 ? field * all : 0) + (trend ? along.shift() * inner : 0);
        filterAxis(
            weights,
            count,
            inner,
            from,
            axis == 0 ? series.unit() : 1,
            axis == 0 ? series.mean() : 0,
            axis == 0 ? resident.values : turned,
            filtered);
        cells = count * inner;
        boolean last = axis == shape.length - 1;
        long tiles = (long) ((count - 1) / session.tile() + 1) * ((inner - 1) / session.tile() + 1);
        session.launch(
            "transpose",
            tiles * session.groupSize(),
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

  private void filterAxis(
      Weights weights,
      int count,
      int inner,
      int from,
      double unit,
      double mean,
      Buffer in,
      Buffer out) {
    int levels = weights.degree() + 1;
    double[] taps = new double[2 * levels];
    Arrays.setAll(taps, i -> i % 2 == 0 ? weights.lead(i / 2) : weights.trail(i / 2));
    try (Buffer table = session.upload(levels == 0 ? weights.toArray() : taps)) {
      if (levels == 0) {
        session.launch(
            "convolveAxis",
            (long) count * inner,
            weights.size(),
            count * inner,
            inner,
            weights.size(),
            from,
            unit,
            mean,
            table,
            in,
            out);
      } else {
        int items = ((count - 1) / weights.size() + 1) * inner;
        session.launch(
            "filterAxis",
            items,
            4L * weights.size(),
            items,
            inner,
            count,
            weights.size(),
            levels,
            from,
            unit,
            mean,
            table,
            in,
            out);
      }
    }
  }

  private Buffer fitSums(FieldStage.Polynomial fit, Resident resident, Boxes[] boxes) {
    int size = (int) product(boxes, Boxes::size);
    int count = (int) product(boxes, Boxes::count);
    int items = resident.count() * count * size;
    int[] axes =
        IntStream.range(0, boxes.length)
            .flatMap(
                a ->
                    IntStream.of(
                        boxes[a].residuals(), boxes[a].size(), boxes[a].count(), boxes[a].rest()))
            .toArray();
    try (Buffer cells = session.doubles(items);
        Buffer table = session.upload(axes)) {
      session.launch(
          "gatherCells",
          items,
          16,
          items,
          boxes.length,
          table,
          resident.values,
          resident.norms,
          cells);
      int inner = size;
      for (Boxes axis : boxes) {
        inner /= axis.size();
        session.launch(
            "accumulateAxis",
            items / axis.size(),
            axis.size(),
            items / axis.size(),
            inner,
            axis.size(),
            cells);
      }
      BoxKernels kernels = new BoxKernels(session, size);
      double[][] functions = fit.orthonormal(boxes.length);
      try (Buffer shares = kernels.removeFit(functions, resident.count() * count, cells)) {
        Buffer sums = kernels.sums(resident, new Boxes(count * size, size), cells);
        session.launch(
            "markFlatFits",
            count,
            functions.length,
            count,
            BoxKernels.quads(functions.length),
            (resident.count() - 1) * count,
            shares,
            sums);
        return sums;
      }
    }
  }
}
