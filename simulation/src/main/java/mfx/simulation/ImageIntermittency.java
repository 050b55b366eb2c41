package mfx.simulation;

import static mfx.simulation.Variograms.IMAGE_BOX;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.Field;
import mfx.spi.Series;
import org.apache.commons.rng.sampling.ArraySampler;

/**
 * Measures the intermittency of an image. It uses the values as given, before any transform, and
 * takes u as half the logarithm of each 4 × 4 box's mean square about its own plane.
 */
final class ImageIntermittency {
  /** The longest lag, in boxes. It is a quarter of the boxes along the shortest side allowed. */
  private static final int LONGEST_LAG = 16;

  private static final int FEWEST_PERMUTATIONS = 199;
  private static final int CELLS = IMAGE_BOX * IMAGE_BOX;

  /** The boxes along each axis. */
  private final int rows;

  private final int columns;

  private ImageIntermittency(int[] shape) {
    rows = shape[0] / IMAGE_BOX;
    columns = shape[1] / IMAGE_BOX;
  }

  /**
   * Returns the intermittency of one image, or those of xx, xy and yy of a pair. There is none if
   * {@link FieldLimit#onMultifractality} names a limit.
   */
  static List<Intermittency> of(Data data, int permutations, long seed, Analysis threads) {
    if (FieldLimit.onMultifractality(data).isPresent()) {
      return List.of();
    }
    List<Field> images =
        data.givenFields().isEmpty()
            ? data.values().stream().map(cells -> Field.of(cells, data.shape())).toList()
            : data.givenFields();
    ImageIntermittency test = new ImageIntermittency(images.get(0).shape());
    List<Intermittency> found = new ArrayList<>();
    for (double[] logs : test.logSizes(images)) {
      found.add(test.rank(logs, Math.max(FEWEST_PERMUTATIONS, permutations), seed, threads));
    }
    return found;
  }

  /** Returns u of each box, for xx or else for xx, xy and yy. A flat box has NaN. */
  private double[][] logSizes(List<Field> images) {
    double[][] logs = new double[2 * images.size() - 1][rows * columns];
    double[][] residuals = new double[images.size()][CELLS];
    double[] units =
        images.stream()
            .mapToDouble(image -> Arrays.stream(image.cells()).map(Math::abs).max().orElseThrow())
            .map(largest -> Math.scalb(1.0, -Math.getExponent(largest)))
            .toArray();
    int width = images.get(0).shape()[1];
    for (int box = 0; box < rows * columns; box++) {
      int corner = (box / columns * width + box % columns) * IMAGE_BOX;
      for (int m = 0; m < residuals.length; m++) {
        for (int i = 0; i < CELLS; i++) {
          residuals[m][i] =
              units[m] * images.get(m).cells()[corner + i / IMAGE_BOX * width + i % IMAGE_BOX];
        }
        removePlane(residuals[m]);
      }
      for (int kind = 0; kind < logs.length; kind++) {
        double sum = 0;
        for (int i = 0; i < CELLS; i++) {
          sum += Math.abs(residuals[kind / 2][i] * residuals[(kind + 1) / 2][i]);
        }
        logs[kind][box] = sum > 0 ? Math.log(sum / CELLS) / 2 : Double.NaN;
      }
    }
    return logs;
  }

  /** Subtracts a box's least-squares plane, and leaves zeros if the rest is only rounding. */
  private static void removePlane(double[] cells) {
    double middle = (IMAGE_BOX - 1) / 2.0;
    double squaredOffsets = CELLS * (CELLS - 1) / 12.0;
    double level = 0;
    double down = 0;
    double across = 0;
    double largest = 0;
    for (int i = 0; i < CELLS; i++) {
      int row = i / IMAGE_BOX;
      level += cells[i] / CELLS;
      down += cells[i] * (row - middle) / squaredOffsets;
      across += cells[i] * (i % IMAGE_BOX - middle) / squaredOffsets;
      largest = Math.max(largest, Math.abs(cells[i]));
    }
    double rest = 0;
    for (int i = 0; i < CELLS; i++) {
      int row = i / IMAGE_BOX;
      cells[i] -= level + down * (row - middle) + across * (i % IMAGE_BOX - middle);
      rest = Math.max(rest, Math.abs(cells[i]));
    }
    if (rest <= Series.FLAT * largest) {
      Arrays.fill(cells, 0);
    }
  }

  /** Ranks the slope of the boxes' variogram among random permutations of the boxes. */
  private Intermittency rank(double[] logs, int permutations, long seed, Analysis threads) {
    double[] variogram = variogram(logs);
    double observed = Variograms.slope(variogram, 2, LONGEST_LAG);
    if (Double.isNaN(observed)) {
      return new Intermittency(observed, observed, IMAGE_BOX, List.of());
    }
    double[] slopes = new double[permutations];
    threads.forEach(
        permutations,
        i -> {
          double[] shuffled =
              ArraySampler.shuffle(Randomness.stream(seed, IMAGE_BOX, i), logs.clone());
          slopes[i] = Variograms.slope(variogram(shuffled), 2, LONGEST_LAG);
        });
    return new Intermittency(
        observed,
        Band.of(observed, slopes, true).p(),
        IMAGE_BOX,
        Arrays.stream(variogram).boxed().toList());
  }

  /** Returns the mean of the two axes' variograms, from the lag 2 up. */
  private double[] variogram(double[] logs) {
    double[] variogram = new double[LONGEST_LAG - 1];
    for (int lag = 2; lag <= LONGEST_LAG; lag++) {
      variogram[lag - 2] =
          (meanSquaredStep(logs, lag, rows, columns - lag)
                  + meanSquaredStep(logs, lag * columns, rows - lag, columns))
              / 4;
    }
    return variogram;
  }

  /**
   * Returns the mean of (u[v + offset] - u[v])², where u holds the logarithms. The box v runs over
   * the first {@code height} rows and {@code width} columns, and pairs with a flat box are left
   * out.
   */
  private double meanSquaredStep(double[] logs, int offset, int height, int width) {
    double sum = 0;
    long missing = 0;
    for (int row = 0; row < height; row++) {
      for (int v = row * columns, end = v + width; v < end; v++) {
        double step = logs[v + offset] - logs[v];
        if (Double.isNaN(step)) {
          missing++;
        } else {
          sum += step * step;
        }
      }
    }
    return sum / ((long) height * width - missing);
  }
}
