package mfx.spi;

import java.util.List;
import java.util.ServiceLoader;
import mfx.api.Field;
import mfx.api.InvalidInputException;

/** The method for arrays of two or more axes. Found by {@link ServiceLoader}. */
public interface FieldExtension {
  /** Returns a name for listings. */
  String name();

  /** Returns the smallest default scale. */
  int smallestDefaultScale(int axes);

  /**
   * Combines the one-dimensional stage of each axis into a stage for the field.
   *
   * @throws InvalidInputException with the reason, if these trends have no meaning on a field
   */
  FieldStage stage(List<Stage> axes);

  /**
   * Runs a job in portable code, as {@code Backend.run} does for series. It gets what the backend
   * does not take.
   */
  default void run(Job<FieldTrend> job) {
    throw new InvalidInputException(
        "The extension '"
            + name()
            + "' has no code of its own for this. Choose another backend or method.");
  }

  /**
   * Returns the mixed difference of heights, where all its cells exist: each axis loses one, and
   * the datum has no effect.
   */
  Field differences(Field heights);
}
