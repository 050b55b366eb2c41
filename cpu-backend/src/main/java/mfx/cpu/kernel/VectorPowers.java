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
  private static final DoubleVector[] ATANH = terms(9, n -> 1.0 / (17 - 2 * n));

  /** The series of 2^r, highest power first. */
  private static final DoubleVector[] POWER_OF_TWO =
      terms(
          13,
          n ->
              IntStream.rangeClosed(1, 12 - n)
                  .mapToDouble(k -> LN2 / k)
                  .reduce(1, (a, b) -> a * b));

  private static DoubleVector[] terms(int count, IntToDoubleFunction term) {
    return IntStream.range(0, count)
        .mapToObj(n -> DoubleVector.broadcast(SPECIES, term.applyAsDouble(n)))
        .toArray(DoubleVector[]::new);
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
    DoubleVector[] c = ATANH;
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
      u.fma(c[0], c[1])
          .fma(u, c[2])
          .fma(u, c[3])
          .fma(u, c[4])
          .fma(u, c[5])
          .fma(u, c[6])
          .fma(u, c[7])
          .fma(u, c[8])
          .fma(t, n.mul(LN2 / 2))
          .intoArray(out, i);
    }
  }

  @Override
  public void exps(double[] logs, int count, double q, double shift, double[] out) {
    DoubleVector[] c = POWER_OF_TWO;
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
      r.fma(c[0], c[1])
          .fma(r, c[2])
          .fma(r, c[3])
          .fma(r, c[4])
          .fma(r, c[5])
          .fma(r, c[6])
          .fma(r, c[7])
          .fma(r, c[8])
          .fma(r, c[9])
          .fma(r, c[10])
          .fma(r, c[11])
          .fma(r, c[12])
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
