package mfx.cpu.kernel;

import java.util.function.Supplier;

/** The only way in to the classes that need the Vector API. It is loaded by name. */
final class VectorKernels implements Supplier<Kernels> {
  @Override
  public Kernels get() {
    return new Kernels(
        Lanes.COUNT,
        new VectorBoxes(),
        new VectorControls(),
        new VectorStrips(),
        new VectorRows(),
        new VectorPowers(),
        new VectorPanels());
  }
}
