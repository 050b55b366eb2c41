package mfx.cpu.kernel;

import static mfx.cpu.kernel.Lanes.COUNT;
import static mfx.cpu.kernel.Lanes.SPECIES;

import jdk.incubator.vector.DoubleVector;

/** The SIMD loops for many pairs. Each lane is a pair, so no lanes are ever added together. */
final class VectorPanels implements PanelKernels {

  @Override
  public void panelSums(double[] a, double[] b, int from, int count, double[] out, int at) {
    for (int i = 0; i < SIDE; i += 4) {
      for (int j = 0; j < SIDE; j += COUNT) {
        fourRows(a, i, b, j, from, count, out, at + SIDE * i + j);
      }
    }
  }

  private static void fourRows(
      double[] a, int i, double[] b, int j, int from, int count, double[] out, int at) {
    DoubleVector sum0 = DoubleVector.zero(SPECIES);
    DoubleVector sum1 = sum0;
    DoubleVector sum2 = sum0;
    DoubleVector sum3 = sum0;
    DoubleVector size0 = sum0;
    DoubleVector size1 = sum0;
    DoubleVector size2 = sum0;
    DoubleVector size3 = sum0;
    for (int t = SIDE * from; t < SIDE * (from + count); t += SIDE) {
      DoubleVector columns = DoubleVector.fromArray(SPECIES, b, t + j);
      DoubleVector product0 = columns.mul(a[t + i]);
      DoubleVector product1 = columns.mul(a[t + i + 1]);
      DoubleVector product2 = columns.mul(a[t + i + 2]);
      DoubleVector product3 = columns.mul(a[t + i + 3]);
      sum0 = sum0.add(product0);
      sum1 = sum1.add(product1);
      sum2 = sum2.add(product2);
      sum3 = sum3.add(product3);
      size0 = size0.add(product0.abs());
      size1 = size1.add(product1.abs());
      size2 = size2.add(product2.abs());
      size3 = size3.add(product3.abs());
    }
    sum0.intoArray(out, at);
    sum1.intoArray(out, at + SIDE);
    sum2.intoArray(out, at + 2 * SIDE);
    sum3.intoArray(out, at + 3 * SIDE);
    size0.intoArray(out, at + SIDE * SIDE);
    size1.intoArray(out, at + SIDE * SIDE + SIDE);
    size2.intoArray(out, at + SIDE * SIDE + 2 * SIDE);
    size3.intoArray(out, at + SIDE * SIDE + 3 * SIDE);
  }

  @Override
  public void addGram(double[] a, double[] b, int count, double[] out, int at) {
    if (COUNT == SIDE) {
      addEightByOne(a, b, count, out, at);
      return;
    }
    for (int i = 0; i < SIDE; i += 4) {
      for (int j = 0; j < SIDE; j += 2 * COUNT) {
        addFourByTwo(a, i, b, j, count, out, at + SIDE * i + j);
      }
    }
  }

  private static void addEightByOne(double[] a, double[] b, int count, double[] out, int at) {
    DoubleVector sum0 = DoubleVector.fromArray(SPECIES, out, at);
    DoubleVector sum1 = DoubleVector.fromArray(SPECIES, out, at + SIDE);
    DoubleVector sum2 = DoubleVector.fromArray(SPECIES, out, at + 2 * SIDE);
    DoubleVector sum3 = DoubleVector.fromArray(SPECIES, out, at + 3 * SIDE);
    DoubleVector sum4 = DoubleVector.fromArray(SPECIES, out, at + 4 * SIDE);
    DoubleVector sum5 = DoubleVector.fromArray(SPECIES, out, at + 5 * SIDE);
    DoubleVector sum6 = DoubleVector.fromArray(SPECIES, out, at + 6 * SIDE);
    DoubleVector sum7 = DoubleVector.fromArray(SPECIES, out, at + 7 * SIDE);
    for (int t = 0; t < SIDE * count; t += SIDE) {
      DoubleVector columns = DoubleVector.fromArray(SPECIES, b, t);
      sum0 = columns.fma(DoubleVector.broadcast(SPECIES, a[t]), sum0);
      sum1 = columns.fma(DoubleVector.broadcast(SPECIES, a[t + 1]), sum1);
      sum2 = columns.fma(DoubleVector.broadcast(SPECIES, a[t + 2]), sum2);
      sum3 = columns.fma(DoubleVector.broadcast(SPECIES, a[t + 3]), sum3);
      sum4 = columns.fma(DoubleVector.broadcast(SPECIES, a[t + 4]), sum4);
      sum5 = columns.fma(DoubleVector.broadcast(SPECIES, a[t + 5]), sum5);
      sum6 = columns.fma(DoubleVector.broadcast(SPECIES, a[t + 6]), sum6);
      sum7 = columns.fma(DoubleVector.broadcast(SPECIES, a[t + 7]), sum7);
    }
    sum0.intoArray(out, at);
    sum1.intoArray(out, at + SIDE);
    sum2.intoArray(out, at + 2 * SIDE);
    sum3.intoArray(out, at + 3 * SIDE);
    sum4.intoArray(out, at + 4 * SIDE);
    sum5.intoArray(out, at + 5 * SIDE);
    sum6.intoArray(out, at + 6 * SIDE);
    sum7.intoArray(out, at + 7 * SIDE);
  }

  /** Adds four rows of two vectors each. Using each broadcast twice spares a third of the loads. */
  private static void addFourByTwo(
      double[] a, int i, double[] b, int j, int count, double[] out, int at) {
    DoubleVector left0 = DoubleVector.fromArray(SPECIES, out, at);
    DoubleVector right0 = DoubleVector.fromArray(SPECIES, out, at + COUNT);
    DoubleVector left1 = DoubleVector.fromArray(SPECIES, out, at + SIDE);
    DoubleVector right1 = DoubleVector.fromArray(SPECIES, out, at + SIDE + COUNT);
    DoubleVector left2 = DoubleVector.fromArray(SPECIES, out, at + 2 * SIDE);
    DoubleVector right2 = DoubleVector.fromArray(SPECIES, out, at + 2 * SIDE + COUNT);
    DoubleVector left3 = DoubleVector.fromArray(SPECIES, out, at + 3 * SIDE);
    DoubleVector right3 = DoubleVector.fromArray(SPECIES, out, at + 3 * SIDE + COUNT);
    for (int t = 0; t < SIDE * count; t += SIDE) {
      DoubleVector left = DoubleVector.fromArray(SPECIES, b, t + j);
      DoubleVector right = DoubleVector.fromArray(SPECIES, b, t + j + COUNT);
      DoubleVector row = DoubleVector.broadcast(SPECIES, a[t + i]);
      left0 = left.fma(row, left0);
      right0 = right.fma(row, right0);
      row = DoubleVector.broadcast(SPECIES, a[t + i + 1]);
      left1 = left.fma(row, left1);
      right1 = right.fma(row, right1);
      row = DoubleVector.broadcast(SPECIES, a[t + i + 2]);
      left2 = left.fma(row, left2);
      right2 = right.fma(row, right2);
      row = DoubleVector.broadcast(SPECIES, a[t + i + 3]);
      left3 = left.fma(row, left3);
      right3 = right.fma(row, right3);
    }
    left0.intoArray(out, at);
    right0.intoArray(out, at + COUNT);
    left1.intoArray(out, at + SIDE);
    right1.intoArray(out, at + SIDE + COUNT);
    left2.intoArray(out, at + 2 * SIDE);
    right2.intoArray(out, at + 2 * SIDE + COUNT);
    left3.intoArray(out, at + 3 * SIDE);
    right3.intoArray(out, at + 3 * SIDE + COUNT);
  }
}
