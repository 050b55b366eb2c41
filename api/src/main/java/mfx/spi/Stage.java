package mfx.spi;

/** One method at one scale, for series. */
public record Stage(int scale, Trend trend) {
  /** Returns the boxes of a series of this length. */
  public Boxes boxes(int length) {
    return new Boxes(length - trend.lostPoints(), scale);
  }
}
