package mfx.spark;

import java.util.List;
import java.util.function.BiConsumer;
import mfx.api.Analysis;
import mfx.api.BoxLayout;
import mfx.api.Data;
import mfx.api.Fit;
import mfx.api.InvalidInputException;
import mfx.api.Plugins;
import mfx.simulation.FractionalNoise;
import mfx.simulation.SeriesPair;
import mfx.text.Words;

/**
 * Tries the settings on the driver, on a little noise, so that a fault in them stops the job before
 * its first task.
 */
final class Rehearsal {
  private static final int SHORTEST = 1 << 12;
  private static final int LONGEST = 1 << 22;

  /**
   * The trial series has this many points for each unit of the largest scale. A default fit ends at
   * a tenth of the length, and a plugin's window may be several scales wide.
   */
  private static final int POINTS_PER_SCALE = 32;

  /**
   * The default scales start lower for series up to this length, so a fit range that fails on a
   * long series is tried on one of this length too.
   */
  private static final int SHORT_SERIES = 399;

  private Rehearsal() {}

  private static Data noise(int length) {
    SeriesPair pair = FractionalNoise.of(0.5, 0.5, 0.5).sample(length, 1);
    return Data.of(pair.x(), pair.y());
  }

  /**
   * Runs a job on two series that are long enough for the scales, and for these fits or else the
   * analysis's own.
   */
  static void run(Recipe recipe, List<Fit> fits, BiConsumer<Analysis, Data> job) {
    requireSupported(org.apache.spark.package$.MODULE$.SPARK_VERSION());
    Analysis analysis;
    try {
      analysis = recipe.analysis();
    } catch (NullPointerException e) {
      // A user's factory that calls TaskContext.get() fails on the driver, so its settings cannot
      // be tried here.
      return;
    }
    String backend = analysis.settings().backend();
    List<String> backends =
        analysis.plugins().backends().stream().map(Plugins.Installed::name).toList();
    // The driver may lack the executors' devices, so a known backend is replaced by auto. An
    // unknown name is kept, and raises its error.
    analysis = backends.contains(backend) ? analysis.withBackend("auto") : analysis;
    double largest =
        analysis.settings().scales().map(scales -> scales.values()[scales.count() - 1]).orElse(0.0);
    for (Fit fit : fits.isEmpty() ? List.of(analysis.settings().fit()) : fits) {
      double length = Math.max(SHORTEST, POINTS_PER_SCALE * Math.max(largest, fit.min()));
      if (length <= LONGEST) {
        Analysis tried = analysis.withFit(fit).withBoxes(BoxLayout.BOTH);
        try {
          job.accept(tried, noise((int) length));
        } catch (InvalidInputException fault) {
          try {
            job.accept(tried, noise(SHORT_SERIES));
          } catch (InvalidInputException again) {
            throw fault;
          }
        }
      }
    }
  }

  static void requireSupported(String version) {
    if (version.matches("[0-3]\\..*")) {
      throw new InvalidInputException(
          "This is Spark "
              + version
              + ", but mfx needs Spark 4 with Scala 2.13. Submit the job to Spark 4.");
    }
  }

  static InvalidInputException noRows(String what) {
    return new InvalidInputException(
        "There is no " + what + " to analyse. Check the path, and any filter on the table.");
  }

  /** Returns the error for an input in which every series fails. */
  static InvalidInputException noneSound(String name, String error) {
    return new InvalidInputException(
        "No series could be analysed. " + Words.printable(name) + ": " + error);
  }
}
