package mfx.spi;

/**
 * Checked increments, or the cells of a field, as a backend sees them. Backends work in a
 * normalised unit in which the largest value is about one, so that squares cannot overflow.
 *
 * @param values the caller's own array, never to be written
 * @param unit the power of two that normalises a value
 * @param mean what to subtract from each normalised value: zero if the mean is kept
 */
public record Series(double[] values, double unit, double mean) {
  /**
   * A box is flat, that is zero up to rounding, if its root mean square is at most this times
   * √scale times the largest value that it was computed from.
   */
  public static final double FLAT = 0x1p-43;

  /** {@return the number of values} */
  public int length() {
    return values.length;
  }

  /**
   * Reads one value.
   *
   * @param index its index
   * @return the value in the normalised unit, with the mean still in it
   */
  public double at(int index) {
    return values[index] * unit;
  }
}
