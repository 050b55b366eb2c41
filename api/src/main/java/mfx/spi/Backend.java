package mfx.spi;

import java.util.List;
import java.util.ServiceLoader;
import mfx.api.Config;
import mfx.api.InvalidInputException;

/**
 * Says where the arithmetic runs. Found by {@link ServiceLoader}; one instance serves all threads.
 * It must be cheap to construct, and load native code only in {@link #status} or when it runs a
 * job.
 */
public interface Backend {
  /** Returns the name that selects this backend: lower-case letters, digits and hyphens. */
  String name();

  /**
   * Returns whether this backend can run under the given settings, and if not, why and what to do.
   */
  Status status(Config config);

  /**
   * Returns how well this backend suits a job when the choice is {@code auto}. The highest usable
   * one wins; the CPU backend has 10, and a negative rank means never.
   *
   * @param work points × scales × pairs
   */
  default int rank(long work, Config config) {
    return 0;
  }

  /**
   * Returns whether this backend runs such work itself. If not, {@code auto} prefers one that does,
   * and otherwise mfx uses portable code. By default it takes fields if it overrides {@link
   * #runFields}, and nothing else.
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
   * Returns the config keys that it reads, so that mfx can warn of a mistyped one. With none, any
   * key under {@code mfx.NAME.} passes.
   */
  default List<String> configKeys() {
    return List.of();
  }

  /**
   * Gives the job's sink the moments of every series and pair at every stage, and returns a few
   * words on what ran.
   */
  String run(Job<Stage> job);

  /** Does for fields what {@link #run} does for series. */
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
    /** Copies the list. */
    public Status {
      devices = List.copyOf(devices);
    }
  }
}
