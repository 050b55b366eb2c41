package mfx.detrenders;

import java.util.List;
import mfx.spi.Arguments;
import mfx.spi.Detrender;
import mfx.spi.MovingFilter;
import mfx.spi.Parameter;
import mfx.spi.Trend;

/** DMA: the trend is the mean of the profile over a moving window. */
public final class MovingAverage implements Detrender {
  @Override
  public String name() {
    return "dma";
  }

  @Override
  public String description() {
    return "moving average (MF-X-DMA)";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.number("theta", 0.5, 0, 1, "0 is backward, 0.5 centred, 1 forward"),
        Parameter.flag("mirror", "swaps past and future, as the paper's listings do"));
  }

  @Override
  public Trend trend(int scale, Arguments arguments) {
    // The small term keeps a product such as 100 × 0.29, which is 28.999… in binary, from being
    // rounded down to 28.
    int future = (int) ((scale - 1) * arguments.number("theta") * (1 + 1e-15));
    int past = scale - 1 - future;
    return arguments.flag("mirror")
        ? MovingFilter.average(/* past= */ future, /* future= */ past)
        : MovingFilter.average(past, future);
  }
}
