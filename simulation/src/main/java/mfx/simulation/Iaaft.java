package mfx.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Alternates between the originals' spectra and their values. Turning all series by one angle at
 * each frequency keeps their cross-spectrum too.
 */
final class Iaaft {
  private static final int MAX_ROUNDS = 200;

  /** The rounds end once one of them removes less than this share of the spectra's mismatch. */
  private static final double LEAST_GAIN = 0.01;

  private final int length;
  private final Fourier fourier;
  private final List<double[]> standardised = new ArrayList<>();
  private final List<double[]> spectra = new ArrayList<>();
  private final List<double[]> sortedStandardised = new ArrayList<>();
  private final List<double[]> sorted = new ArrayList<>();

  Iaaft(List<double[]> series) {
    length = series.get(0).length;
    fourier = new Fourier(length);
    for (double[] values : series) {
      // Without a common size, the series in the larger unit would choose every angle.
      double size = Arrays.stream(values).map(Math::abs).max().orElse(1);
      double mean = Arrays.stream(values).map(value -> value / size).sum() / length;
      double deviation =
          Math.sqrt(
              Arrays.stream(values).map(value -> Math.pow(value / size - mean, 2)).sum() / length);
      double[] standard =
          Arrays.stream(values).map(value -> (value / size - mean) / deviation).toArray();
      standardised.add(standard);
      spectra.add(fourier.forward(standard));
      sortedStandardised.add(Arrays.stream(standard).sorted().toArray());
      sorted.add(Arrays.stream(values).sorted().toArray());
    }
  }

  List<double[]> draw(UniformRandomProvider random) {
    List<double[]> current = Randomness.shuffled(standardised, random);
    List<int[]> orders = List.of();
    double previous = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      List<double[]> turned = current.stream().map(fourier::forward).toList();
      double mismatch = imposeSpectra(turned);
      if (mismatch >= previous * (1 - LEAST_GAIN)) {
        break;
      }
      previous = mismatch;
      orders = turned.stream().map(spectrum -> order(fourier.inverse(spectrum, length))).toList();
      current = arranged(sortedStandardised, orders);
    }
    return arranged(sorted, orders);
  }

  /**
   * Replaces the spectra by the nearest rotation of the originals', and returns the squared
   * distance moved.
   */
  private double imposeSpectra(List<double[]> current) {
    double mismatch = 0;
    for (int i = 0; i < 2 * fourier.frequencies(); i += 2) {
      double cos = 0;
      double sin = 0;
      for (int m = 0; m < spectra.size(); m++) {
        double[] original = spectra.get(m);
        double[] now = current.get(m);
        cos += now[i] * original[i] + now[i + 1] * original[i + 1];
        sin += now[i + 1] * original[i] - now[i] * original[i + 1];
      }
      double size = Math.sqrt(cos * cos + sin * sin);
      cos = size == 0 ? 1 : cos / size;
      sin = size == 0 ? 0 : sin / size;
      for (int m = 0; m < spectra.size(); m++) {
        double[] original = spectra.get(m);
        double[] now = current.get(m);
        double real = original[i] * cos - original[i + 1] * sin;
        double imaginary = original[i] * sin + original[i + 1] * cos;
        mismatch +=
            (real - now[i]) * (real - now[i]) + (imaginary - now[i + 1]) * (imaginary - now[i + 1]);
        now[i] = real;
        now[i + 1] = imaginary;
      }
    }
    return mismatch;
  }

  /**
   * Returns the indexes from the smallest value to the largest. Sorting is most of a round, so this
   * is a radix sort of values rounded to 33 bits, each carrying its index.
   */
  private static int[] order(double[] values) {
    double size = 0;
    for (double value : values) {
      size = Math.abs(value) > size ? Math.abs(value) : size;
    }
    long[] keys = new long[values.length];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = ((long) ((values[i] / size + 1) * (0x1p32 - 1)) << 31) | i;
    }
    long[] moved = new long[keys.length];
    for (int shift = 31; shift < 64; shift += 11) {
      int[] starts = new int[2049];
      for (long key : keys) {
        starts[(int) ((key >>> shift) & 2047) + 1]++;
      }
      for (int digit = 1; digit < starts.length; digit++) {
        starts[digit] += starts[digit - 1];
      }
      for (long key : keys) {
        moved[starts[(int) ((key >>> shift) & 2047)]++] = key;
      }
      long[] spare = keys;
      keys = moved;
      moved = spare;
    }
    return Arrays.stream(keys).mapToInt(key -> (int) (key & Integer.MAX_VALUE)).toArray();
  }

  private List<double[]> arranged(List<double[]> ascending, List<int[]> orders) {
    List<double[]> series = new ArrayList<>();
    for (int m = 0; m < orders.size(); m++) {
      double[] values = new double[length];
      for (int rank = 0; rank < length; rank++) {
        values[orders.get(m)[rank]] = ascending.get(m)[rank];
      }
      series.add(values);
    }
    return series;
  }
}
