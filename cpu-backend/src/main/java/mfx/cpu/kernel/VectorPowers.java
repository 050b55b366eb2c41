package mfx.cpu.kernel;

import static mfx.cpu.kernel.Lanes.COUNT;
import static mfx.cpu.kernel.Lanes.SPECIES;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

/**
 * The SIMD loops for logarithms and powers. The Vector API's own LOG and EXP change their last bit
 * once compiled, and are slow off x86, so these are plain series.
 */
final class VectorPowers implements PowerKernels {
  private static final double LN2 = Math.log(2);

  /** Adding this rounds a double to a whole number, and leaves that number in its low bits. */
  private static final double ROUNDER = 0x1.8p52;

  private static final long ROUNDER_BITS = Double.doubleToLongBits(ROUNDER);
  private static final long ONE_BITS = Double.doubleToLongBits(1);
  private static final long ROOT_HALF_BITS = Double.doubleToLongBits(Math.sqrt(0.5));

  /** 1/17, 1/15, … 1: the series of atanh(t) / t in t². */
  private static final double[] ATANH = terms(9, n -> 1.0 / (17 - 2 * n));

  /** The series of 2^r, highest power first. */
  private static final double[] POWER_OF_TWO =
      terms(
          13,
          n ->
              IntStream.rangeClosed(1, 12 - n)
                  .mapToDouble(k -> LN2 / k)
                  .reduce(1, (a, b) -> a * b));

  /**
   * Returns a series' terms, each repeated to fill a vector, for a loop to load before it starts.
   */
  private static double[] terms(int count, IntToDoubleFunction term) {
    return IntStream.range(0, count * COUNT)
        .mapToDouble(i -> term.applyAsDouble(i / COUNT))
        .toArray();
  }

  @Override
  public void split(
      double[] values,
      int count,
      double factor,
      double[] signs,
      double[] extremes,
      double[] lanes) {
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
    DoubleVector smallest = DoubleVector.broadcast(SPECIES, Double.MAX_VALUE);
    DoubleVector largest = DoubleVector.zero(SPECIES);
    for (int i = 0; i < count; i += COUNT) {
      DoubleVector value = DoubleVector.fromArray(SPECIES, values, i);
      DoubleVector size = value.abs().mul(factor);
      one.blend(-1.0, value.lt(0.0)).intoArray(signs, i);
      size.intoArray(values, i);
      smallest = smallest.blend(size, size.lt(smallest));
      largest = largest.blend(size, largest.lt(size));
    }
    smallest.intoArray(lanes, 0);
    largest.intoArray(lanes, COUNT);
    extremes[0] = lanes[0];
    extremes[1] = lanes[COUNT];
    for (int lane = 1; lane < COUNT; lane++) {
      extremes[0] = Math.min(extremes[0], lanes[lane]);
      extremes[1] = Math.max(extremes[1], lanes[COUNT + lane]);
    }
  }

  @Override
  public void reciprocals(double[] values, int count, double[] out) {
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
    for (int i = 0; i < count; i += COUNT) {
      one.div(DoubleVector.fromArray(SPECIES, values, i)).intoArray(out, i);
    }
  }

  @Override
  public void halfLogs(double[] values, int count, double[] out) {
    DoubleVector c0 = DoubleVector.fromArray(SPECIES, ATANH, 0);
    DoubleVector c1 = DoubleVector.fromArray(SPECIES, ATANH, COUNT);
    DoubleVector c2 = DoubleVector.fromArray(SPECIES, ATANH, 2 * COUNT);
    DoubleVector c3 = DoubleVector.fromArray(SPECIES, ATANH, 3 * COUNT);
    DoubleVector c4 = DoubleVector.fromArray(SPECIES, ATANH, 4 * COUNT);
    DoubleVector c5 = DoubleVector.fromArray(SPECIES, ATANH, 5 * COUNT);
    DoubleVector c6 = DoubleVector.fromArray(SPECIES, ATANH, 6 * COUNT);
    DoubleVector c7 = DoubleVector.fromArray(SPECIES, ATANH, 7 * COUNT);
    DoubleVector c8 = DoubleVector.fromArray(SPECIES, ATANH, 8 * COUNT);
    for (int i = 0; i < count; i += COUNT) {
      // value = 2^n m with m within √2 of one, and ln(m) / 2 = atanh((m - 1) / (m + 1)).
      LongVector bits =
          DoubleVector.fromArray(SPECIES, values, i)
              .reinterpretAsLongs()
              .add(ONE_BITS - ROOT_HALF_BITS);
      DoubleVector n =
          bits.lanewise(VectorOperators.LSHR, 52)
              .add(ROUNDER_BITS)
              .reinterpretAsDoubles()
              .sub(ROUNDER + 1023);
      DoubleVector m = bits.and((1L << 52) - 1).add(ROOT_HALF_BITS).reinterpretAsDoubles();
      DoubleVector t = m.sub(1).div(m.add(1));
      DoubleVector u = t.mul(t);
      u.fma(c0, c1)
          .fma(u, c2)
          .fma(u, c3)
          .fma(u, c4)
          .fma(u, c5)
          .fma(u, c6)
          .fma(u, c7)
          .fma(u, c8)
          .fma(t, n.mul(LN2 / 2))
          .intoArray(out, i);
    }
  }

  @Override
  public void exps(double[] logs, int count, double q, double shift, double[] out) {
    DoubleVector c0 = DoubleVector.fromArray(SPECIES, POWER_OF_TWO, 0);
    DoubleVector c1 = DoubleVector.fromArray(SPECIES, POWER_OF_TWO, COUNT);
    DoubleVector c2 = DoubleVector.fromArray(SPECIES, POWER_OF_TWO, 2 * COUNT);
    DoubleVector c3 = DoubleVector.fromArray(SPECIES, POWER_OF_TWO, 3 * COUNT);
    DoubleVector c4 = DoubleVector.fromArray(SPECIES, POWER_OF_TWO, 4 * COUNT);
    DoubleVector c5 = DoubleVector.fromArray(SPECIES, POWER_OF_TWO, 5 * COUNT);
    DoubleVector c6 = DoubleVector.fromArray(SPECIES, POWER_OF_TWO, 6 * COUNT);
    DoubleVector c7 = DoubleVector.fromArray(SPECIES, POWER_OF_TWO, 7 * COUNT);
    DoubleVector c8 = DoubleVector.fromArray(SPECIES, POWER_OF_TWO, 8 * COUNT);
    DoubleVector c9 = DoubleVector.fromArray(SPECIES, POWER_OF_TWO, 9 * COUNT);
    DoubleVector c10 = DoubleVector.fromArray(SPECIES, POWER_OF_TWO, 10 * COUNT);
    DoubleVector c11 = DoubleVector.fromArray(SPECIES, POWER_OF_TWO, 11 * COUNT);
    DoubleVector c12 = DoubleVector.fromArray(SPECIES, POWER_OF_TWO, 12 * COUNT);
    for (int i = 0; i < count; i += COUNT) {
      // 2^x = 2^n 2^r with |r| ≤ 1/2. Far below the range of doubles, any tiny result will do.
      DoubleVector x = DoubleVector.fromArray(SPECIES, logs, i).sub(shift).mul(q / LN2);
      x = x.blend(-1021.0, x.lt(-1021.0));
      DoubleVector rounded = x.add(ROUNDER);
      DoubleVector r = x.sub(rounded.sub(ROUNDER));
      DoubleVector power =
          rounded
              .reinterpretAsLongs()
              .lanewise(VectorOperators.LSHL, 52)
              .add(ONE_BITS)
              .reinterpretAsDoubles();
      r.fma(c0, c1)
          .fma(r, c2)
          .fma(r, c3)
          .fma(r, c4)
          .fma(r, c5)
          .fma(r, c6)
          .fma(r, c7)
          .fma(r, c8)
          .fma(r, c9)
          .fma(r, c10)
          .fma(r, c11)
          .fma(r, c12)
          .mul(power)
          .intoArray(out, i);
    }
  }

  @Override
  public void powerSums(
      double[] weights, double[] ratios, double[] logs, int count, double[] out, double[] lanes) {
    DoubleVector sum1 = DoubleVector.zero(SPECIES);
    DoubleVector sum2 = sum1;
    DoubleVector sum3 = sum1;
    DoubleVector sum4 = sum1;
    DoubleVector log1 = sum1;
    DoubleVector log2 = sum1;
    DoubleVector log3 = sum1;
    DoubleVector log4 = sum1;
    for (int i = 0; i < count; i += COUNT) {
      DoubleVector ratio = DoubleVector.fromArray(SPECIES, ratios, i);
      DoubleVector log = DoubleVector.fromArray(SPECIES, logs, i);
      DoubleVector first = DoubleVector.fromArray(SPECIES, weights, i).mul(ratio);
      DoubleVector second = first.mul(ratio);
      DoubleVector third = second.mul(ratio);
      DoubleVector fourth = third.mul(ratio);
      fourth.intoArray(weights, i);
      sum1 = sum1.add(first);
      sum2 = sum2.add(second);
      sum3 = sum3.add(third);
      sum4 = sum4.add(fourth);
      log1 = first.fma(log, log1);
      log2 = second.fma(log, log2);
      log3 = third.fma(log, log3);
      log4 = fourth.fma(log, log4);
    }
    sum1.intoArray(lanes, 0);
    sum2.intoArray(lanes, COUNT);
    sum3.intoArray(lanes, 2 * COUNT);
    sum4.intoArray(lanes, 3 * COUNT);
    log1.intoArray(lanes, 4 * COUNT);
    log2.intoArray(lanes, 5 * COUNT);
    log3.intoArray(lanes, 6 * COUNT);
    log4.intoArray(lanes, 7 * COUNT);
    Lanes.fourTotals(lanes, 0, out, 0);
    Lanes.fourTotals(lanes, 4, out, 4);
  }
}
