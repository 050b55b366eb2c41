package mfx.spi;

import java.util.List;
import java.util.ServiceLoader;
import mfx.api.Config;
import mfx.api.InvalidInputException;

/**
 * A plugin that does the arithmetic of an analysis. It is found by {@link ServiceLoader}, and one
 * instance serves all threads. It must be cheap to construct, and may load native code only in
 * {@link #status} or when it runs a job.
 */
public interface Backend {
  /** {@return the name that selects this backend: lower-case letters, digits and hyphens} */
  String name();

  /**
   * Checks whether this backend can run.
   *
   * @param config the settings that it would run under
   * @return whether it can and, if not, the reason and the cure
   */
  Status status(Config config);

  /**
   * Says how well this backend suits a job when the choice is {@code auto}. The usable backend with
   * the highest rank wins.
   *
   * @param work the size of the job, as points × scales × pairs
   * @param config the settings
   * @return the rank. The CPU backend has 10, and a negative rank means that it is never chosen.
   */
  default int rank(long work, Config config) {
    return 0;
  }

  /**
   * Says whether this backend does some kind of work itself. If it does not, {@code auto} prefers a
   * backend that does, and otherwise mfx uses portable code. By default a backend takes fields if
   * it overrides {@link #runFields}, and takes nothing else.
   *
   * @param feature the kind of work
   * @return whether jobs may need it
   */
  default boolean takes(Feature feature) {
    try {
      return feature == Feature.FIELDS
          && getClass().getMethod("runFields", Job.class).getDeclaringClass() != Backend.class;
    } catch (NoSuchMethodException e) {
      return false;
    }
  }

  /**
   * Lists the config keys that this backend reads, so that mfx can warn of a mistyped one.
   *
   * @return the keys. If there are none, every key under {@code mfx.NAME.} is accepted.
   */
  default List<String> configKeys() {
    return List.of();
  }

  /**
   * Runs a job on series. It must hand the job the moments of every series and pair at every stage.
   *
   * @param job the work, which also receives the moments
   * @return a few words on the device or code path that ran
   */
  String run(Job<Stage> job);

  /**
   * Runs a job on fields, as {@link #run} does for series.
   *
   * @param job the work, which also receives the moments
   * @return a few words on the device or code path that ran
   * @throws InvalidInputException unless a backend overrides this method
   */
  default String runFields(Job<FieldStage> job) {
    throw new InvalidInputException(
        "The backend '" + name() + "' cannot analyse fields. Choose another backend.");
  }

  /**
   * Whether a backend can run.
   *
   * @param usable whether jobs will run
   * @param summary the path or device in use, or the reason and the cure
   * @param devices a line for each device
   */
  record Status(boolean usable, String summary, List<String> devices) {
    /**
     * Creates a status with a copy of the list.
     *
     * @param usable whether jobs will run
     * @param summary the path or device in use, or the reason and the cure
     * @param devices a line for each device
     */
    public Status {
      devices = List.copyOf(devices);
    }
  }
}
