package mfx.detrenders;

import java.util.List;
import mfx.spi.Arguments;
import mfx.spi.BoxBasis;
import mfx.spi.Detrender;
import mfx.spi.Parameter;
import mfx.spi.Trend;

/** DFA: the trend is a least-squares polynomial in each box. */
public final class PolynomialFit implements Detrender {
  @Override
  public String name() {
    return "dfa";
  }

  @Override
  public String description() {
    return "polynomial fit in each box (MF-X-DFA)";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(Parameter.integer("order", 1, 0, 10, "the polynomial's degree"));
  }

  @Override
  public int smallestScale(Arguments arguments) {
    return arguments.integer("order") + 2;
  }

  @Override
  public Trend trend(int scale, Arguments arguments) {
    return BoxBasis.polynomial(scale, arguments.integer("order"));
  }
}
