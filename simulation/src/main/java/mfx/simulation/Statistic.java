package mfx.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import mfx.api.MethodResult;

/**
 * The figures that are read from a result and from each of its surrogates. Each is a list of
 * numbers, which is empty where the figure does not apply.
 */
public enum Statistic {
  /** The width of the xy spectrum. */
  WIDTH,
  /** The mean of ρ at q = 2 over the fit range. */
  MEAN_RHO,
  /** h_xy for each q. */
  H,
  /** ρ at q = 2 for each scale. */
  RHO,
  /** h(2) of x and, for a pair, of y. */
  HURST,
  /** h_xx for each q. */
  H_XX,
  /** h_yy for each q. */
  H_YY,
  /** The width of the xx spectrum. */
  WIDTH_XX,
  /** The width of the yy spectrum. */
  WIDTH_YY,
  /**
   * h_xy of the rising boxes less that of the falling ones, for each q. {@link Surrogate#INTERVAL}
   * replicates have no asymmetry, so their bands test it.
   */
  ASYMMETRY;

  double[] of(MethodResult method) {
    boolean pair = method.isPair();
    return switch (this) {
      case WIDTH -> new double[] {method.xy().width()};
      case MEAN_RHO -> new double[] {pair ? method.meanRho() : Double.NaN};
      case H -> method.xy().h();
      case RHO -> pair ? method.rho(2) : new double[0];
      case HURST ->
          pair
              ? new double[] {method.xx().hurst(), method.yy().hurst()}
              : new double[] {method.xx().hurst()};
      case ASYMMETRY -> method.asymmetry();
      case H_XX -> method.xx().h();
      case H_YY -> method.yy().h();
      case WIDTH_XX -> new double[] {method.xx().width()};
      case WIDTH_YY -> new double[] {method.yy().width()};
    };
  }

  boolean isWidth() {
    return this == WIDTH || this == WIDTH_XX || this == WIDTH_YY;
  }

  boolean isCoefficient() {
    return this == MEAN_RHO || this == RHO;
  }

  /**
   * Returns what a {@link MeanSpectrum} needs beside the statistics: α for each q, then f for each
   * q, then Δh.
   */
  static double[] spectrum(MethodResult method) {
    double[] alpha = method.xy().alpha();
    double[] all = Arrays.copyOf(alpha, 2 * alpha.length + 1);
    System.arraycopy(method.xy().f(), 0, all, alpha.length, alpha.length);
    all[all.length - 1] = method.xy().deltaH();
    return all;
  }

  /** Returns every statistic of each method in turn, and then the {@link #spectrum} of each. */
  static double[] all(List<MethodResult> methods) {
    DoubleStream.Builder all = DoubleStream.builder();
    for (MethodResult method : methods) {
      for (Statistic statistic : values()) {
        for (double value : statistic.of(method)) {
          all.add(value);
        }
      }
    }
    methods.forEach(method -> Arrays.stream(spectrum(method)).forEach(all));
    return all.build().toArray();
  }

  /** Returns where this statistic of one of a result's methods starts in {@link #all}. */
  int start(List<MethodResult> methods, MethodResult wanted) {
    int at = 0;
    for (MethodResult method : methods) {
      for (Statistic statistic : values()) {
        if (statistic == this && method.method().equals(wanted.method())) {
          return at;
        }
        at += statistic.of(method).length;
      }
    }
    throw new IllegalArgumentException(wanted.method());
  }
}
