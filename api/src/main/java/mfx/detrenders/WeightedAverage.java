package mfx.detrenders;

import mfx.spi.Arguments;
import mfx.spi.Detrender;
import mfx.spi.MovingFilter;
import mfx.spi.Trend;

/**
 * A backward average whose weights rise linearly, from 1 on the oldest point to s on the newest.
 */
public final class WeightedAverage implements Detrender {
  @Override
  public String name() {
    return "wma";
  }

  @Override
  public String description() {
    return "linearly weighted backward average";
  }

  @Override
  public Trend trend(int scale, Arguments arguments) {
    return MovingFilter.polynomial(scale - 1, 0, scale, 1);
  }
}
