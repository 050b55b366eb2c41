package mfx.spi;

import java.util.Objects;
import java.util.function.UnaryOperator;

/**
 * A detrender in plain Java: a profile in, residuals out. The function runs on the host, on many
 * threads at once. It may overwrite the profile, whose level and unit are arbitrary.
 */
public final class PlainTrend implements Trend {
  private final int lostPoints;
  private final int past;
  private final boolean windowed;
  private final boolean perBox;
  private final UnaryOperator<double[]> function;

  private PlainTrend(
      int lostPoints,
      int past,
      boolean windowed,
      boolean perBox,
      UnaryOperator<double[]> function) {
    if (lostPoints < 0) {
      throw new IllegalArgumentException("there cannot be more residuals than profile points");
    }
    this.lostPoints = lostPoints;
    this.windowed = windowed;
    this.past = past;
    this.perBox = perBox;
    this.function = function;
  }

  /**
   * Creates a trend that needs the whole profile.
   *
   * @param lostPoints how many fewer residuals than points the function returns
   * @param function takes the profile, and returns its residuals
   * @return the trend
   * @throws IllegalArgumentException if the lost points are negative
   */
  public static PlainTrend of(int lostPoints, UnaryOperator<double[]> function) {
    return new PlainTrend(lostPoints, (lostPoints + 1) / 2, false, false, function);
  }

  /**
   * Creates a trend whose i-th residual depends only on the profile points i … i + window - 1. The
   * function gets short pieces of the profile, which keeps tiny residuals exact.
   *
   * @param window the points that one residual depends on
   * @param function takes a piece of the profile, and returns {@code window - 1} fewer residuals
   * @return the trend
   * @throws IllegalArgumentException if the window is empty
   */
  public static PlainTrend windowed(int window, UnaryOperator<double[]> function) {
    return new PlainTrend(window - 1, window / 2, true, false, function);
  }

  /**
   * Creates a trend that is fitted in each box, such as a robust line. mfx runs this form itself,
   * so no backend meets it.
   *
   * @param function takes the profile of one box, and returns as many residuals
   * @return the trend
   */
  public static PlainTrend perBox(UnaryOperator<double[]> function) {
    return new PlainTrend(0, 0, false, true, function);
  }

  /**
   * Says which point the first residual belongs to, as controls and the split need to know. The
   * default is that of a centred window.
   *
   * @param points the profile points before it
   * @return a copy with that setting
   * @throws IndexOutOfBoundsException unless it is from 0 to {@link #lostPoints}
   */
  public PlainTrend withPast(int points) {
    return new PlainTrend(
        lostPoints, Objects.checkIndex(points, lostPoints + 1), windowed, perBox, function);
  }

  @Override
  public int past() {
    return past;
  }

  /** {@return whether this trend was made by {@link #perBox}} */
  public boolean isPerBox() {
    return perBox;
  }

  @Override
  public int lostPoints() {
    return lostPoints;
  }

  /** {@return whether this trend was made by {@link #windowed}} */
  public boolean isWindowed() {
    return windowed;
  }

  /**
   * Calls the function once.
   *
   * @param profile the profile, which may be overwritten
   * @return its residuals
   */
  public double[] apply(double[] profile) {
    return function.apply(profile);
  }

  /**
   * Detrends a whole series. This has no meaning for a trend made by {@link #perBox}.
   *
   * @param series the increments
   * @return all residuals, in the series' normalised unit
   */
  public double[] residuals(Series series) {
    double[] residuals = new double[series.length() - lostPoints];
    int piece = windowed ? lostPoints + 1 : residuals.length;
    for (int from = 0; from < residuals.length; from += piece) {
      int count = Math.min(piece, residuals.length - from);
      double[] profile = new double[count + lostPoints];
      double sum = 0;
      double lost = 0;
      for (int i = windowed ? 1 : 0; i < profile.length; i++) {
        double next = series.at(from + i) - series.mean() - lost;
        profile[i] = sum + next;
        lost = (profile[i] - sum) - next;
        sum = profile[i];
      }
      System.arraycopy(apply(profile), 0, residuals, from, count);
    }
    return residuals;
  }
}
