package mfx.cpu.kernel;

import java.util.function.Supplier;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/** The only way in to the classes that need the Vector API. It is loaded by name. */
final class VectorKernels implements Supplier<Kernels> {
  /** Enough calls for HotSpot to start profiling a method, and too few for it to optimise one. */
  private static final int PRIMING_ROUNDS = 600;

  /**
   * Uses every kind of vector operator before any loop gets hot.
   *
   * <p>All operators pass through a few helper methods of the Vector API. If HotSpot optimises
   * those having seen only additions, the first absolute value makes them deoptimise several times.
   * A kernel that inlines them many times inherits all those counts, exceeds HotSpot's limit of
   * traps for one method, and is compiled with its vectors boxed, which is three times as slow for
   * good.
   */
  private static void primeProfiles() {
    double[] numbers = new double[Lanes.COUNT];
    // An operator's first use fills a cache, by a branch that would also deoptimise later on.
    DoubleVector one = DoubleVector.broadcast(Lanes.SPECIES, 1.0);
    one.mul(one)
        .div(one)
        .neg()
        .reinterpretAsLongs()
        .add(1)
        .and(1)
        .lanewise(VectorOperators.LSHR, 1)
        .reinterpretAsDoubles()
        .reduceLanes(VectorOperators.ADD);
    for (int round = 0; round < PRIMING_ROUNDS; round++) {
      DoubleVector a = DoubleVector.fromArray(Lanes.SPECIES, numbers, 0);
      DoubleVector b = a.add(a).sub(a).abs().fma(a, a);
      b.blend(a, b.lt(a))
          .reinterpretAsLongs()
          .lanewise(VectorOperators.LSHL, 1)
          .reinterpretAsDoubles()
          .intoArray(numbers, 0);
    }
  }

  @Override
  public Kernels get() {
    primeProfiles();
    return new Kernels(
        Lanes.COUNT,
        new VectorBoxes(),
        new VectorControls(),
        new VectorStrips(),
        new VectorRows(),
        new VectorPowers(),
        new VectorPanels(),
        new VectorLines());
  }
}
