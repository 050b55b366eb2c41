package mfx.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Draws iterated amplitude-adjusted Fourier surrogates. Each round gives a shuffled copy the
 * amplitude spectrum of the original, and then its values by rank. The phases of all series are
 * rotated by the same angle at each frequency, which keeps their cross-spectrum too.
 *
 * <p>The series are padded with their mean to a length that transforms quickly, and the padding
 * stays in place.
 */
final class Iaaft {
  private static final int MAX_ROUNDS = 200;

  /** The rounds end once one of them removes less than this share of the spectra's mismatch. */
  private static final double LEAST_GAIN = 0.08;

  /**
   * The rounds also end once the amplitudes are right to 3%, even where the spectrum is weakest.
   * The sampling noise of an amplitude is 50%.
   */
  private static final double CLOSE_ENOUGH = 1e-3;

  /**
   * Each round overshoots the target spectra by this share of its distance from them, which speeds
   * up convergence.
   */
  private static final double OVERSHOOT = 0.3;

  /**
   * A round also adds this share of the target's last move, as the fast Griffin-Lim algorithm does.
   * On fat-tailed data that about halves the number of rounds.
   */
  private static final double MOMENTUM = 0.8;

  private final double enough;

  private final int length;
  private final Fourier fourier;
  private final double[][] spectra;
  private final double[][] sortedStandardised;
  private final double[][] sorted;
  private final List<double[]> standardised = new ArrayList<>();

  Iaaft(List<double[]> series) {
    length = series.get(0).length;
    fourier = new Fourier(Fourier.fastLength(length));
    for (double[] values : series) {
      // Without a common size, the series in the larger unit would choose every angle.
      standardised.add(Standardised.of(values));
    }
    spectra = standardised.stream().map(fourier::forward).toArray(double[][]::new);
    double weakest = Double.MAX_VALUE;
    for (double[] spectrum : spectra) {
      for (int quarter = 0; quarter < 4; quarter++) {
        weakest =
            Math.min(
                weakest,
                Arrays.stream(
                        spectrum,
                        quarter * spectrum.length / 4,
                        (quarter + 1) * spectrum.length / 4)
                    .map(part -> part * part)
                    .sum());
      }
    }
    enough = CLOSE_ENOUGH * 4 * weakest * spectra.length;
    sortedStandardised =
        standardised.stream()
            .map(values -> Arrays.stream(values).sorted().toArray())
            .toArray(double[][]::new);
    sorted =
        series.stream()
            .map(values -> Arrays.stream(values).sorted().toArray())
            .toArray(double[][]::new);
  }

  List<double[]> draw(UniformRandomProvider random) {
    double[][] current =
        Randomness.shuffled(standardised, random).stream()
            .map(values -> Arrays.copyOf(values, 2 * fourier.frequencies()))
            .toArray(double[][]::new);
    int[][] orders = new int[current.length][length];
    double[][] targets = new double[current.length][current[0].length];
    Ranking ranking = new Ranking(length);

    double previous = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      for (double[] values : current) {
        fourier.forwardInPlace(values);
      }
      double mismatch =
          imposeSpectra(current, targets, round == 0 ? 0 : OVERSHOOT, round < 2 ? 0 : MOMENTUM);
      if (round > 0 && (mismatch >= previous * (1 - LEAST_GAIN) || mismatch < enough)) {
        break;
      }
      previous = mismatch;
      for (int m = 0; m < current.length; m++) {
        fourier.inverseInPlace(current[m]);
        ranking.order(current[m], orders[m]);
        arrange(sortedStandardised[m], orders[m], current[m]);
      }
    }
    return IntStream.range(0, current.length)
        .mapToObj(m -> arrange(sorted[m], orders[m], new double[length]))
        .toList();
  }

  private double[] arrange(double[] ascending, int[] order, double[] out) {
    for (int rank = 0; rank < length; rank++) {
      out[order[rank]] = ascending[rank];
    }
    Arrays.fill(out, length, out.length, 0);
    return out;
  }

  /**
   * Moves the spectra to their target, which is the nearest rotation of the originals' spectra, and
   * somewhat beyond it. Returns the squared distance to the target.
   *
   * @param targets holds the target of the round before, and receives that of this round
   */
  private double imposeSpectra(
      double[][] current, double[][] targets, double beyond, double momentum) {
    double mismatch = 0;
    for (int i = 0; i < 2 * fourier.frequencies(); i += 2) {
      double cos = 0;
      double sin = 0;
      for (int m = 0; m < spectra.length; m++) {
        cos += current[m][i] * spectra[m][i] + current[m][i + 1] * spectra[m][i + 1];
        sin += current[m][i + 1] * spectra[m][i] - current[m][i] * spectra[m][i + 1];
      }
      double size = Math.sqrt(cos * cos + sin * sin);
      double inverse = size == 0 ? 0 : 1 / size;
      cos = size == 0 ? 1 : cos * inverse;
      sin *= inverse;
      for (int m = 0; m < spectra.length; m++) {
        double[] now = current[m];
        double real = spectra[m][i] * cos - spectra[m][i + 1] * sin;
        double imaginary = spectra[m][i] * sin + spectra[m][i + 1] * cos;
        mismatch +=
            (real - now[i]) * (real - now[i]) + (imaginary - now[i + 1]) * (imaginary - now[i + 1]);
        double[] last = targets[m];
        now[i] = real + beyond * (real - now[i]) + momentum * (real - last[i]);
        now[i + 1] =
            imaginary + beyond * (imaginary - now[i + 1]) + momentum * (imaginary - last[i + 1]);
        last[i] = real;
        last[i + 1] = imaginary;
      }
    }
    return mismatch;
  }
}
