package mfx.fit;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * How far the boxes of each two scales cover the same stretch of data. It depends only on the
 * scales and the length, so all series of one length share an instance.
 */
final class BoxOverlaps {
  /** Scales that are further apart than this factor share next to nothing. */
  static final double FAR = 100;

  /** The number of offsets that stand for all those of overlapping boxes. */
  private static final int OFFSETS = 4;

  private static final int MOST_REMEMBERED = 32;
  private static final int MOST_SCALES_REMEMBERED = 64;
  private static final Map<List<Object>, BoxOverlaps> KNOWN = new ConcurrentHashMap<>();

  /** Boxes side by side along one axis. Their start is measured from the middle of the data. */
  private record Tiling(double start, double length, double scale) {}

  /** For each scale and each smaller one, the covariance that comes from covering the same data. */
  private final double[][] covering;

  /** The further covariance, for a weight of one, that depends on how the two grids line up. */
  private final double[][] aligned;

  private BoxOverlaps(double[] scales, double[] boxes, String layout, double overtone) {
    covering = new double[scales.length][];
    aligned = new double[scales.length][];
    List<List<Tiling>> tilings = new ArrayList<>();
    for (int i = 0; i < scales.length; i++) {
      tilings.add(tilings(scales[i], boxes[i], layout));
      covering[i] = new double[i + 1];
      aligned[i] = new double[i + 1];
      for (int j = i; j >= 0 && scales[i] < FAR * scales[j]; j--) {
        double pairs = 0;
        for (Tiling one : tilings.get(i)) {
          for (Tiling other : tilings.get(j)) {
            double from = Math.max(one.start, other.start);
            double common =
                Math.max(0, Math.min(one.start + one.length, other.start + other.length) - from);
            covering[i][j] += common;
            aligned[i][j] += common * alignment(one, other, from, common, overtone);
            pairs += one.length * other.length;
          }
        }
        covering[i][j] *= Math.sqrt(scales[i] * scales[j]) / pairs;
        aligned[i][j] *= Math.sqrt(scales[i] * scales[j]) / pairs;
      }
    }
  }

  /**
   * Returns the overlaps of some scales.
   *
   * @param boxes for each scale, the number of boxes that fit along an axis
   * @param overtone the size of the second harmonic in the alignment of two grids
   */
  static BoxOverlaps of(double[] scales, double[] boxes, String layout, double overtone) {
    if (scales.length > MOST_SCALES_REMEMBERED) {
      return new BoxOverlaps(scales, boxes, layout, overtone);
    }
    if (KNOWN.size() > MOST_REMEMBERED) {
      KNOWN.clear();
    }
    return KNOWN.computeIfAbsent(
        List.of(DoubleBuffer.wrap(scales), DoubleBuffer.wrap(boxes), layout, overtone),
        key -> new BoxOverlaps(scales, boxes, layout, overtone));
  }

  /**
   * Returns the covariance of two scales' means over their boxes, in units of one box's variance.
   *
   * @param grid the weight of the part that needs the grids to line up
   */
  double covariance(int larger, int smaller, double grid) {
    return covering[larger][smaller] + grid * aligned[larger][smaller];
  }

  private static List<Tiling> tilings(double scale, double boxes, String layout) {
    List<Tiling> tilings = new ArrayList<>();
    boolean overlap = layout.equals("overlap");
    for (int i = 0; i < (overlap ? OFFSETS : layout.equals("front") ? 1 : 2); i++) {
      double offset =
          overlap
              ? Math.min(1, boxes - 1) * (i + 0.5) / OFFSETS
              : i * (boxes - Math.floor(boxes + 1e-9));
      tilings.add(
          new Tiling(
              scale * (offset - boxes / 2), scale * Math.floor(boxes - offset + 1e-9), scale));
    }
    return tilings;
  }

  /**
   * Returns the mean, over a common stretch, of the cosine of the phase between two grids and of
   * its overtone.
   */
  private static double alignment(
      Tiling one, Tiling other, double from, double common, double overtone) {
    double beats = Math.PI * common * (1 / one.scale - 1 / other.scale);
    if (Math.abs(beats) > 50) {
      return 0;
    }
    double middle = from + common / 2;
    double phase =
        2 * Math.PI * ((middle - one.start) / one.scale - (middle - other.start) / other.scale);
    return (Math.cos(phase) + overtone * Math.cos(2 * phase) * Math.cos(beats))
        * (beats == 0 ? 1 : Math.sin(beats) / beats);
  }
}
