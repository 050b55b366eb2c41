package mfx.spi;

/**
 * One method at one scale, for series.
 *
 * @param scale the residuals in a box
 * @param trend the trend at that scale
 */
public record Stage(int scale, Trend trend) {
  /**
   * Cuts a series into boxes.
   *
   * @param length the points of the series
   * @return the boxes of its residuals
   */
  public Boxes boxes(int length) {
    return new Boxes(length - trend.lostPoints(), scale);
  }
}
