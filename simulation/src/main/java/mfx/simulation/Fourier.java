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

  /** Pads with zeros up to the length. */
  double[] forward(double[] values) {
    double[] spectrum = Arrays.copyOf(values, 2 * frequencies());
    fft.realForward(spectrum);
    // JTransforms packs the one number that does not fit in the length into the second slot.
    spectrum[length] = spectrum[1];
    spectrum[1] = 0;
    return spectrum;
  }

  /** Returns the first so many values, and overwrites the spectrum. */
  double[] inverse(double[] spectrum, int count) {
    spectrum[1] = spectrum[length];
    fft.realInverse(spectrum, true);
    return Arrays.copyOf(spectrum, count);
  }

  static int powerOfTwoAtLeast(int size) {
    return Integer.highestOneBit(Math.max(2, size - 1)) * 2;
  }
}
