package mfx.spi;

import java.util.List;
import java.util.ServiceLoader;
import mfx.api.Field;
import mfx.api.InvalidInputException;

/** The method for arrays of two or more axes. Found by {@link ServiceLoader}. */
public interface FieldExtension {
  /** {@return a name for listings} */
  String name();

  /**
   * Gives the scale at which the default scales start.
   *
   * @param axes the field's number of axes
   * @return the smallest default scale
   */
  int smallestDefaultScale(int axes);

  /**
   * Combines one-dimensional trends into a trend for the field.
   *
   * @param axes the stage along each axis
   * @return the field's stage
   * @throws InvalidInputException with the reason, if these trends have no meaning on a field
   */
  FieldStage stage(List<Stage> axes);

  /**
   * Runs a job in portable code, as {@code Backend.run} does for series. It gets the stages that
   * the backend does not take.
   *
   * @param job the work, which also receives the moments
   * @throws InvalidInputException unless an extension overrides this method
   */
  default void run(Job<FieldTrend> job) {
    throw new InvalidInputException(
        "The extension '"
            + name()
            + "' has no code of its own for this. Choose another backend or method.");
  }

  /**
   * Takes the mixed difference of heights wherever all its cells exist. Each axis loses one cell,
   * and a constant added to the heights has no effect.
   *
   * @param heights the heights
   * @return their differences
   * @throws InvalidInputException if an axis has only one cell
   */
  Field differences(Field heights);
}
