package mfx.cpu.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static mfx.cpu.kernel.Lanes.COUNT;
import static mfx.cpu.kernel.Lanes.SPECIES;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/** DFA-1 of a short series in each lane. Every step mirrors one of {@link ScalarLines}. */
final class VectorLines implements LineKernels {
  @Override
  public int width() {
    return COUNT;
  }

  @Override
  public void runningSums(double[] values, int from, int count, double[] anchors, double[] sums) {
    Arrays.fill(sums, 0, SUMS * COUNT, 0);
    DoubleVector anchor = fromArray(SPECIES, anchors, 0);
    DoubleVector z = fromArray(SPECIES, sums, 0);
    DoubleVector first = z;
    DoubleVector second = z;
    DoubleVector squares = z;
    for (int i = from * COUNT, end = (from + count) * COUNT, at = SUMS * COUNT;
        i < end;
        i += COUNT, at += SUMS * COUNT) {
      z = z.add(fromArray(SPECIES, values, i).sub(anchor));
      second = second.add(first);
      first = first.add(z);
      squares = squares.add(z.mul(z));
      first.intoArray(sums, at);
      second.intoArray(sums, at + COUNT);
      squares.intoArray(sums, at + 2 * COUNT);
    }
  }

  @Override
  public boolean squares(
      LineScale scale,
      double[] sums,
      double[] anchors,
      int first,
      int count,
      double[] out,
      int at) {
    int stride = SUMS * COUNT * scale.size();
    DoubleVector endWeight = broadcast(SPECIES, (scale.size() - 1) / 2.0);
    DoubleVector startWeight = broadcast(SPECIES, (scale.size() + 1) / 2.0);
    DoubleVector perPoint = broadcast(SPECIES, scale.perPoint());
    DoubleVector perMoment = broadcast(SPECIES, scale.perMoment());
    DoubleVector leastShare = broadcast(SPECIES, scale.leastShare());
    DoubleVector missing = broadcast(SPECIES, Double.NaN);
    DoubleVector anchor = fromArray(SPECIES, anchors, 0);
    DoubleVector flat = anchor.mul(anchor).mul(broadcast(SPECIES, scale.flatShare()));
    DoubleVector total = flat;
    for (int box = 0, low = SUMS * COUNT * first; box < count; box++, low += stride) {
      int high = low + stride;
      DoubleVector end = fromArray(SPECIES, sums, high);
      DoubleVector start = fromArray(SPECIES, sums, low);
      DoubleVector squares = fromArray(SPECIES, sums, high + 2 * COUNT);
      DoubleVector sum = end.sub(start);
      DoubleVector moment =
          end.mul(endWeight)
              .add(start.mul(startWeight))
              .sub(
                  fromArray(SPECIES, sums, high + COUNT)
                      .sub(fromArray(SPECIES, sums, low + COUNT)));
      DoubleVector rest =
          squares
              .sub(fromArray(SPECIES, sums, low + 2 * COUNT))
              .sub(sum.mul(sum).mul(perPoint))
              .sub(moment.mul(moment).mul(perMoment));
      rest =
          rest.blend(missing, rest.compare(VectorOperators.LE, squares.mul(leastShare).add(flat)));
      rest.intoArray(out, (at + box) * COUNT);
      total = total.add(rest);
    }
    // A NaN in any box has spread to the total, so the order of this addition does not matter.
    return Double.isNaN(total.reduceLanes(VectorOperators.ADD));
  }
}
