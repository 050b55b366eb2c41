package example;

import java.util.List;
import mfx.spi.Arguments;
import mfx.spi.Detrender;
import mfx.spi.MovingFilter;
import mfx.spi.Parameter;
import mfx.spi.Trend;

/** A centred average whose weights fall away like a parabola. */
public final class Arch implements Detrender {
  @Override
  public String name() {
    return "arch";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(Parameter.number("depth", 1, 0, 1, "how far the weights fall at the edges"));
  }

  @Override
  public Trend trend(int scale, Arguments arguments) {
    int half = scale / 2;
    double fall = arguments.number("depth") / Math.pow(half + 1, 2);
    return MovingFilter.polynomial(half, half, 1, 0, -fall);
  }
}
