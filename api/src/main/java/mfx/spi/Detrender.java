package mfx.spi;

import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import mfx.api.InvalidInputException;

/**
 * Says what the trend of a profile is. Found by {@link ServiceLoader}; one instance serves all
 * threads.
 *
 * <pre>{@code
 * public final class Backward implements Detrender {
 *   public String name() { return "backward-mean"; }
 *   public Trend trend(int scale, Arguments arguments) { return MovingFilter.average(scale - 1, 0); }
 * }
 * }</pre>
 */
public interface Detrender {
  /** {@return the name that selects this detrender: lower-case letters, digits and hyphens} */
  String name();

  /** {@return a description of one line, for listings} */
  default String description() {
    return "";
  }

  /** {@return the parameters that users may set} mfx parses and checks their values. */
  default List<Parameter> parameters() {
    return List.of();
  }

  /**
   * Gives the smallest scale at which the trend leaves a residual.
   *
   * @param arguments the values of the parameters
   * @return that scale
   */
  default int smallestScale(Arguments arguments) {
    return 2;
  }

  /**
   * Describes the trend at one scale.
   *
   * @param scale the points in a box
   * @param arguments the values of the parameters
   * @return the trend
   * @throws InvalidInputException if the arguments do not suit this scale
   */
  Trend trend(int scale, Arguments arguments);

  /**
   * Describes the trend of a field. By default there is none, and {@link #trend} is applied along
   * every axis where that has a meaning.
   *
   * @param sides the cells of a box along each axis
   * @param arguments the values of the parameters
   * @return the trend, if this detrender has its own for fields
   */
  default Optional<FieldTrend> fieldTrend(int[] sides, Arguments arguments) {
    return Optional.empty();
  }
}
