package mfx.simulation;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;

/**
 * Transforms of real series of one length. A spectrum has the real and imaginary part of each
 * frequency from zero to half the length.
 */
final class Fourier {
  static {
    // JTransforms' own threads would ignore the caller's thread count, and keep the JVM alive for a
    // minute.
    CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
  }

  private final int length;
  private final DoubleFFT_1D fft;

  Fourier(int length) {
    this.length = length;
    fft = new DoubleFFT_1D(length);
  }

  int length() {
    return length;
  }

  int frequencies() {
    return length / 2 + 1;
  }

  /** Returns the spectrum of some values, padded with zeros up to the length. */
  double[] forward(double[] values) {
    return forwardInPlace(Arrays.copyOf(values, 2 * frequencies()));
  }

  /** Transforms an array that is long enough to hold the spectrum. */
  double[] forwardInPlace(double[] spectrum) {
    fft.realForward(spectrum);
    // JTransforms packs the one number that does not fit in the length into the second slot.
    spectrum[length] = spectrum[1];
    spectrum[1] = 0;
    return spectrum;
  }

  /** Returns the first so many values, and overwrites the spectrum. */
  double[] inverse(double[] spectrum, int count) {
    inverseInPlace(spectrum);
    return Arrays.copyOf(spectrum, count);
  }

  void inverseInPlace(double[] spectrum) {
    spectrum[1] = spectrum[length];
    fft.realInverse(spectrum, true);
  }

  /** Returns the squared size of each frequency below half the length, which may be odd. */
  static double[] periodogram(double[] values) {
    double[] packed = values.clone();
    new DoubleFFT_1D(packed.length).realForward(packed);
    double[] power = new double[(packed.length + 1) / 2];
    for (int j = 1; j < power.length; j++) {
      // The last imaginary part of an odd length is in the second slot.
      double imaginary = packed[2 * j + 1 < packed.length ? 2 * j + 1 : 1];
      power[j] = packed[2 * j] * packed[2 * j] + imaginary * imaginary;
    }
    return power;
  }

  static int powerOfTwoAtLeast(int size) {
    return Integer.highestOneBit(Math.max(2, size - 1)) * 2;
  }

  /**
   * Returns as many values of the convolution with a filter, given by its spectrum, as there are
   * values.
   */
  double[] convolve(double[] values, double[] filter) {
    double[] spectrum = forward(values);
    for (int i = 0; i < spectrum.length; i += 2) {
      double real = spectrum[i] * filter[i] - spectrum[i + 1] * filter[i + 1];
      spectrum[i + 1] = spectrum[i] * filter[i + 1] + spectrum[i + 1] * filter[i];
      spectrum[i] = real;
    }
    return inverse(spectrum, values.length);
  }

  /**
   * Returns the least even length from this one up with no prime factor above 5. Others take up to
   * ten times as long.
   */
  static int fastLength(int least) {
    for (int length = least + least % 2; ; length += 2) {
      int rest = length;
      for (int prime : new int[] {2, 3, 5}) {
        while (rest % prime == 0) {
          rest /= prime;
        }
      }
      if (rest == 1) {
        return length;
      }
    }
  }

  /** Returns the length from this one up that takes the least time, where padding does no harm. */
  static int quickestLength(int least) {
    // For its length, a power of two transforms about 1.4 times as fast as any other.
    int power = powerOfTwoAtLeast(least);
    return power <= 1.4 * fastLength(least) ? power : fastLength(least);
  }
}
