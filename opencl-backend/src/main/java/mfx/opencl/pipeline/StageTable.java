package mfx.opencl.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.opencl.device.Tuning;
import mfx.spi.Boxes;
import org.jspecify.annotations.Nullable;

/**
 * Describes stages to the kernels, as {@code Stage} in common.cl, and counts the work and the
 * memory that they take.
 */
final class StageTable {
  enum Kind {
    AVERAGE,
    LINE,
    BASIS,
    GIVEN
  }

  /** The largest bound on the relative error that is accepted, as in the CPU backend. */
  private static final double TOLERANCE = 4e-9;

  /** Below this a float's square, or the low half of its pair, underflows. */
  private static final double SMALLEST_SQUARES = 1e-22;

  /**
   * Returns the points that a team sums at a time, which are fewer the more functions each is
   * fitted by.
   */
  private static int pieceLength(int functions) {
    return Math.max(8, 4096 / Math.max(4, functions) / 8 * 8);
  }

  /**
   * Where a stage's rows are in the buffer of rows. Each series has {@code count} rows, and each
   * starts {@code step} points after the one before.
   *
   * @param sumsAt the index at which their running sums start
   * @param boundsAt the index at which the bounds on their profiles start, or -1 if they have none
   */
  record Rows(int step, int length, int count, int at, int sumsAt, int boundsAt) {
    static Rows plain(int length, int at) {
      return new Rows(length, length, 1, at, 0, -1);
    }
  }

  /**
   * A bound on the error of a residual, in roundings: {@code perZ} roundings of the row's largest
   * Z, plus {@code fixed} roundings of the number one.
   *
   * @param flat a bound on the sum of squares of a flat box
   */
  record Rounding(double perZ, double fixed, double flat) {}

  /**
   * One stage's trend.
   *
   * @param ramp what a unit slope of the profile adds to a residual; for a basis, 1 or 0 times its
   *     last function
   * @param functions an even number of them and then the ramp's residuals, or none
   */
  record Form(Kind kind, int past, int window, double ramp, double[][] functions) {
    static Form of(Kind kind) {
      return new Form(kind, 0, 0, 0, new double[0][]);
    }

    static Form basis(double[][] orthonormal, double[] rampResiduals) {
      double[][] functions = Arrays.copyOf(orthonormal, fitted(orthonormal.length) + 1);
      Arrays.fill(
          functions,
          orthonormal.length,
          functions.length,
          Arrays.copyOf(new double[0], orthonormal[0].length));
      functions[functions.length - 1] = Arrays.copyOf(rampResiduals, orthonormal[0].length);
      return new Form(Kind.BASIS, 0, 0, rampResiduals.length > 0 ? 1 : 0, functions);
    }

    /** The kernels project on two functions at a time. */
    static int fitted(int functions) {
      return functions + functions % 2;
    }
  }

  /**
   * The indexes at which a stage's four sums and its flags for doubtful boxes start, and the number
   * of pieces in each of its boxes.
   */
  record Place(int partsAt, int pieces, int boxesAt) {}

  final List<Place> places = new ArrayList<>();
  private final Tuning tuning;
  private final int pairs;
  private final IntStream.Builder fields = IntStream.builder();
  private final DoubleStream.Builder constants = DoubleStream.builder();
  final List<Boxes> stages = new ArrayList<>();
  private int constantCount;
  int units;
  int chunks;
  int boxes;
  int parts;
  int fits;
  int mostPieces;
  long points;

  /** Creates an empty table. Its constants start with the orders. */
  StageTable(Tuning tuning, int pairs, double[] q) {
    this.tuning = tuning;
    this.pairs = pairs;
    Arrays.stream(q).forEach(this::constant);
  }

  private void constant(double value) {
    constants.add(value);
    constantCount++;
  }

  /** Returns the bytes that a stage takes beside its rows. */
  static double bytes(Tuning tuning, int pairs, double boxes, int size, int functions, int orders) {
    double pieces = (size - 1) / pieceLength(functions) + 1;
    return pairs
            * (boxes * (1 + pieces * (32 + 16 * functions))
                + (boxes / tuning.chunk() + 2) * 32 * (6 + 2 * orders))
        + (functions > 2 ? 8.0 * size * (functions + 1) : 16.0 * size);
  }

  /** Adds a stage. If {@code rows} is null, other kernels compute the four sums of its boxes. */
  void add(Form form, Boxes layout, @Nullable Rows rows, Rounding rounding) {
    int size = layout.size();
    int functions = form.kind == Kind.LINE ? 2 : Math.max(0, form.functions.length - 1);
    int piece = pieceLength(functions);
    int pieces = rows == null ? 1 : (size - 1) / piece + 1;
    int bundle = tuning.team() > 1 ? 1 : Math.max(1, piece / size);
    places.add(new Place(parts, pieces, boxes));
    Rows place = rows == null ? Rows.plain(0, 0) : rows;
    IntStream.of(
            List.of(Kind.AVERAGE, Kind.LINE, Kind.BASIS, Kind.GIVEN).indexOf(form.kind),
            size,
            layout.count(),
            layout.rest(),
            form.past,
            form.window,
            functions,
            constantCount,
            place.step,
            place.length,
            place.count,
            place.at,
            place.sumsAt,
            place.boundsAt,
            pieces,
            piece,
            bundle,
            units,
            chunks,
            boxes,
            parts,
            fits)
        .forEach(fields);
    double s = size;
    double least = tuning.precision().rounding * Math.sqrt(s) / TOLERANCE;
    DoubleStream.of(
            1 / (form.kind == Kind.AVERAGE ? form.window : s),
            form.ramp,
            12 / (s * (s * s - 1)),
            least * rounding.perZ,
            least * rounding.fixed,
            Math.max(SMALLEST_SQUARES, rounding.flat))
        .forEach(this::constant);
    Stream.of(form.functions).flatMapToDouble(Arrays::stream).forEach(this::constant);
    int teams = tuning.groupSize() / tuning.team();
    units +=
        rows == null
            ? 0
            : (pairs * pieces * ((layout.count() + bundle - 1) / bundle) + teams - 1)
                / teams
                * teams;
    chunks += pairs * ((layout.count() + tuning.chunk() - 1) / tuning.chunk());
    boxes += pairs * layout.count();
    parts += 4 * pairs * layout.count() * pieces;
    fits += 2 * functions * pairs * layout.count() * pieces;
    mostPieces = Math.max(mostPieces, pieces);
    points += (long) pairs * layout.count() * size * (1 + functions / 4);
    stages.add(layout);
  }

  int[] fields() {
    return fields.build().toArray();
  }

  double[] constants() {
    return constants.build().toArray();
  }
}
