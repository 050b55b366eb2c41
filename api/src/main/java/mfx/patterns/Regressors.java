package mfx.patterns;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The terms of a least-squares fit to a series: a mean for each segment, a polynomial in time,
 * sinusoids, and steps.
 *
 * <p>The terms are never stored whole, since a long series may have ninety of them. They are
 * generated a block of points at a time, and only the Cholesky factor of their Gram matrix is kept.
 * An instance is immutable.
 */
public final class Regressors {
  /** A term is dropped if the earlier ones leave less than this mean square of it. */
  private static final double DEPENDENT = 1e-10;

  private final Clock clock;
  private final int degree;
  private final double[] frequencies;
  private final int[] steps;

  /**
   * The number of terms: the powers, then a cosine and a sine for each frequency, then the steps.
   */
  private final int terms;

  /** The most places that one block spans. */
  private final int reach;

  /** The first point of each block, followed by the length. No block spans two segments. */
  private final int[] blocks;

  /** For each frequency, its cosine and its sine at each place of a block that starts at zero. */
  private final double[][] waves;

  /** For each block, the sum of each term. */
  private final double[][] blockSums;

  /** The lower triangular Cholesky factor. A dropped term has zero on the diagonal. */
  private final double[][] factor;

  private Regressors(Clock clock, int degree, double[] frequencies, int[] steps, double[][] known) {
    this.clock = clock;
    this.degree = degree;
    this.frequencies = frequencies;
    this.steps = steps;
    terms = degree + 2 * frequencies.length + steps.length;
    reach = Math.max(8, Math.min(256, clock.length() / 32));
    blocks = cutIntoBlocks();
    waves = new double[2 * frequencies.length][reach];
    for (int k = 0; k < frequencies.length; k++) {
      for (int place = 0; place < reach; place++) {
        waves[2 * k][place] = Math.cos(2 * Math.PI * frequencies[k] * place);
        waves[2 * k + 1][place] = Math.sin(2 * Math.PI * frequencies[k] * place);
      }
    }
    blockSums = new double[blocks.length - 1][terms];
    factor = Arrays.copyOf(known, terms);
    factorise(known.length);
  }

  /**
   * Returns a polynomial and sinusoids.
   *
   * @param frequencies in cycles a step
   */
  public static Regressors of(Clock clock, int degree, double... frequencies) {
    return new Regressors(clock, degree, frequencies.clone(), new int[0], new double[0][]);
  }

  /** Returns these terms and a step that rises at a point. */
  public Regressors withStep(int point) {
    int[] more = Arrays.copyOf(steps, steps.length + 1);
    more[steps.length] = point;
    return new Regressors(clock, degree, frequencies, more, factor);
  }

  private int[] cutIntoBlocks() {
    IntStream.Builder starts = IntStream.builder();
    for (int segment = 0; segment < clock.segments(); segment++) {
      for (int point = clock.start(segment), end = clock.start(segment + 1); point < end; ) {
        starts.add(point);
        int next = Math.min(end, point + reach);
        while (clock.place(next - 1) - clock.place(point) >= reach) {
          next--;
        }
        point = next;
      }
    }
    return starts.add(clock.length()).build().toArray();
  }

  /** Writes the value of every term at each point of a block, and returns the number of points. */
  private int generate(int block, double[][] columns) {
    int from = blocks[block];
    int count = blocks[block + 1] - from;
    int origin = clock.place(from);
    double slope = 2.0 / clock.span();
    for (int i = 0; degree > 0 && i < count; i++) {
      columns[0][i] = slope * clock.place(from + i) - 1;
    }
    for (int power = 1; power < degree; power++) {
      multiply(columns[0], columns[power - 1], columns[power], count);
    }
    for (int k = 0; k < frequencies.length; k++) {
      double turns = frequencies[k] * origin;
      double cos = Math.cos(2 * Math.PI * (turns - Math.rint(turns)));
      double sin = Math.sin(2 * Math.PI * (turns - Math.rint(turns)));
      wave(k, cos, -sin, from, count, columns[degree + 2 * k]);
      wave(k, sin, cos, from, count, columns[degree + 2 * k + 1]);
    }
    for (int k = 0; k < steps.length; k++) {
      int rise = Math.max(0, Math.min(count, steps[k] - from));
      Arrays.fill(columns[terms - steps.length + k], 0, rise, 0);
      Arrays.fill(columns[terms - steps.length + k], rise, count, 1);
    }
    return count;
  }

  /** Writes a weighted sum of one frequency's tabulated cosine and sine. */
  private void wave(int frequency, double ofCos, double ofSin, int from, int count, double[] out) {
    double[] cos = waves[2 * frequency];
    double[] sin = waves[2 * frequency + 1];
    if (clock.isEven()) {
      for (int i = 0; i < count; i++) {
        out[i] = ofCos * cos[i] + ofSin * sin[i];
      }
    } else {
      for (int i = 0; i < count; i++) {
        int place = clock.place(from + i) - clock.place(from);
        out[i] = ofCos * cos[place] + ofSin * sin[place];
      }
    }
  }

  private static void multiply(double[] a, double[] b, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = a[i] * b[i];
    }
  }

  private static void addMultiple(double weight, double[] column, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] += weight * column[i];
    }
  }

  /** Returns a dot product. Four partial sums keep the additions from waiting for each other. */
  private static double dot(double[] a, double[] b, int count) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i + 3 < count; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < count; i++) {
      first += a[i] * b[i];
    }
    return (first + second) + (third + fourth);
  }

  /** Fills in the blocks' sums, and the rows of the factor from one on. */
  private void factorise(int first) {
    for (int row = first; row < terms; row++) {
      factor[row] = new double[row + 1];
    }
    double[][] columns = new double[terms][reach];
    double[] ones = new double[reach];
    Arrays.fill(ones, 1);
    for (int segment = 0, block = 0; segment < clock.segments(); segment++) {
      double[] sums = new double[terms];
      for (; blocks[block] < clock.start(segment + 1); block++) {
        int count = generate(block, columns);
        for (int row = 0; row < terms; row++) {
          blockSums[block][row] = dot(columns[row], ones, count);
          sums[row] += blockSums[block][row];
          for (int k = 0; row >= first && k <= row; k++) {
            factor[row][k] += dot(columns[row], columns[k], count);
          }
        }
      }
      // These are the products of the terms once each has lost its mean in this segment.
      for (int row = first; row < terms; row++) {
        addMultiple(
            -sums[row] / (clock.start(segment + 1) - clock.start(segment)),
            sums,
            factor[row],
            row + 1);
      }
    }
    for (int row = first; row < terms; row++) {
      double left = factor[row][row] - solveLower(factor[row], row);
      factor[row][row] = left > DEPENDENT * clock.length() ? Math.sqrt(left) : 0;
    }
  }

  /** Solves the factor's first rows in place, and returns the solution's sum of squares. */
  private double solveLower(double[] products, int rows) {
    for (int row = 0; row < rows; row++) {
      double pivot = factor[row][row];
      products[row] = pivot == 0 ? 0 : (products[row] - dot(factor[row], products, row)) / pivot;
    }
    return dot(products, products, rows);
  }

  /**
   * Returns the least-squares coefficient of each term, for a series whose segments have no mean.
   */
  public double[] coefficients(double[] centred) {
    double[] solved = new double[terms];
    double[][] columns = new double[terms][reach];
    double[] values = new double[reach];
    for (int block = 0; block < blockSums.length; block++) {
      int count = generate(block, columns);
      System.arraycopy(centred, blocks[block], values, 0, count);
      for (int k = 0; k < terms; k++) {
        solved[k] += dot(columns[k], values, count);
      }
    }
    solveLower(solved, terms);
    for (int row = terms - 1; row >= 0; row--) {
      solved[row] = factor[row][row] == 0 ? 0 : solved[row] / factor[row][row];
      addMultiple(-solved[row], factor[row], solved, row);
    }
    return solved;
  }

  /** Returns the sum of the terms, each times its coefficient. */
  public double[] sum(double[] coefficients) {
    double[] sum = new double[clock.length()];
    double[][] columns = new double[terms][reach];
    double[] part = new double[reach];
    for (int block = 0; block < blockSums.length; block++) {
      int count = generate(block, columns);
      Arrays.fill(part, 0);
      for (int k = 0; k < terms; k++) {
        addMultiple(coefficients[k], columns[k], part, count);
      }
      System.arraycopy(part, 0, sum, blocks[block], count);
    }
    return sum;
  }

  /** Returns a series less its fit. */
  public double[] without(double[] values) {
    double[] rest = clock.centred(values);
    addMultiple(-1, sum(coefficients(rest)), rest, rest.length);
    return clock.centred(rest);
  }

  /**
   * Returns the point, within the middle nine tenths, at which one more step would explain most of
   * a series.
   */
  public int bestStep(double[] values) {
    double[] rest = without(values);
    int margin = Math.max(1, rest.length / 20);
    int best = margin;
    double bestGain = 0;
    for (int segment = 0, first = 0, last; segment < clock.segments(); segment++, first = last) {
      int start = clock.start(segment);
      double length = clock.start(segment + 1) - start;
      double[] means = new double[terms];
      for (last = first; blocks[last] < start + length; last++) {
        addMultiple(1 / length, blockSums[last], means, terms);
      }
      // The share of a step that the terms already hold changes slowly, so it is worked out at the
      // ends of each block and interpolated.
      double[] heads = new double[terms];
      double heldBefore = 0;
      double head = 0;
      for (int block = first; block < last; block++) {
        int count = blocks[block + 1] - blocks[block];
        addMultiple(1, blockSums[block], heads, terms);
        addMultiple(-count, means, heads, terms);
        double heldAfter = solveLower(heads.clone(), terms);
        for (int i = 0, point = blocks[block]; i < count; head += rest[point++], i++) {
          double size = (point - start) * (1 - (point - start) / length);
          double gain =
              head * head / Math.max(0.5, size - heldBefore - (heldAfter - heldBefore) * i / count);
          if (gain > bestGain && point >= margin && point < rest.length - margin) {
            best = point;
            bestGain = gain;
          }
        }
        heldBefore = heldAfter;
      }
    }
    return best;
  }
}
