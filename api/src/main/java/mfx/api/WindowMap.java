package mfx.api;

import java.util.List;

/**
 * One method's results in every position of a window that moves over a field.
 *
 * @param method the method with all its arguments, as {@link MethodResult#method} gives it
 * @param side the cells along each axis of a window
 * @param step the cells between neighbouring windows
 * @param counts the number of windows along each axis
 * @param scales the scales that every window was analysed at
 * @param windows the windows in row-major order: the last axis varies fastest
 */
public record WindowMap(
    String method,
    int side,
    int step,
    List<Integer> counts,
    Scales scales,
    List<FieldWindow> windows) {
  /** {@return the number of windows that have no h(2), such as constant ones} */
  public int empty() {
    return (int) windows.stream().filter(window -> Double.isNaN(window.hurst())).count();
  }
}
