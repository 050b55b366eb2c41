package mfx.io.array;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One named array of a file that may hold several.
 *
 * @param cells gives them in row-major order
 * @param seconds gives the time of each sample of a recording; null for other arrays
 */
public record Variable(
    String name, int[] shape, Supplier<double[]> cells, @Nullable Supplier<double[]> seconds) {
  /** Returns the sides that are longer than one: MATLAB has no vectors, only thin matrices. */
  public int[] sides() {
    return Arrays.stream(shape).filter(side -> side > 1).toArray();
  }
}
