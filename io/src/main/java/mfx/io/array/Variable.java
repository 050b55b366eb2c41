package mfx.io.array;

import java.util.Arrays;
import java.util.function.Supplier;
import mfx.io.NamedArray;
import org.jspecify.annotations.Nullable;

/**
 * One named array of a file that may hold several.
 *
 * @param cells gives them in row-major order
 * @param recording the times of a recording's samples; null for other arrays
 */
public record Variable(
    String name,
    NamedArray.Kind kind,
    int[] shape,
    Supplier<double[]> cells,
    @Nullable Recording recording) {
  /**
   * When a signal's samples were taken.
   *
   * @param start in microseconds since 1970 or, if the date is hidden, since midnight
   * @param seconds gives each sample's time since the start
   */
  public record Recording(long start, boolean dated, Supplier<double[]> seconds) {}

  Variable(String name, int[] shape, Supplier<double[]> cells) {
    this(name, NamedArray.Kind.VALUES, shape, cells, null);
  }

  /** Returns the sides that are longer than one: MATLAB has no vectors, only thin matrices. */
  public int[] sides() {
    return Arrays.stream(shape).filter(side -> side > 1).toArray();
  }
}
