package mfx.opencl.device;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongToDoubleFunction;
import java.util.function.ToDoubleFunction;
import mfx.api.Config;
import mfx.api.PluginException;

/**
 * Times a device in each precision, and beside the host, on the same multiply-adds. It compiles
 * only the small kernel that this takes.
 */
public final class Speed {
  /**
   * The estimated speed of the CPU backend relative to the host's timed loop. The backend uses
   * SIMD, which that loop does not, and does less redundant work than the kernels.
   */
  private static final double HOST_ADVANTAGE = 6;

  private static final long TRIAL_NANOS = 10_000_000;

  /**
   * Pairs of floats must be this much faster than doubles to be chosen. They leave more boxes to
   * the host, and a close call would make the choice vary from run to run.
   */
  private static final double PAIRED_ADVANTAGE = 1.5;

  /** The multiply-adds in a nanosecond, by device and tuning. Each is measured once. */
  private static final Map<List<Object>, Double> RATES = new ConcurrentHashMap<>();

  private static final class Host {
    static final double RATE =
        HOST_ADVANTAGE * Runtime.getRuntime().availableProcessors() * ofHost();
  }

  private Speed() {}

  /** Returns the speed of the chosen device over that of the CPU backend on all processors. */
  public static double overHost(Config config) {
    return rate(withFasterPrecision(config)) / Host.RATE;
  }

  /** Returns the config with the precision that {@code auto} stands for on the chosen device. */
  public static Config withFasterPrecision(Config config) {
    return withFasterPrecision(Devices.installed().choose(config), config, Speed::rate);
  }

  static Config withFasterPrecision(Device device, Config config, ToDoubleFunction<Config> rate) {
    if (!device.timesPrecisions(config)) {
      return config;
    }
    Config doubles = config.with(Precision.KEY, "double");
    Config paired = config.with(Precision.KEY, "paired");
    double toBeat = PAIRED_ADVANTAGE * rate.applyAsDouble(doubles);
    try {
      return rate.applyAsDouble(paired) > toBeat ? paired : doubles;
    } catch (PluginException e) {
      // A compiler that drops the error terms of paired floats can still run doubles.
      System.getLogger("mfx.opencl").log(System.Logger.Level.DEBUG, e.getMessage());
      return doubles;
    }
  }

  private static double rate(Config config) {
    Device device = Devices.installed().choose(config);
    return RATES.computeIfAbsent(
        List.of(device.index(), Tuning.of(device, config)),
        key -> Session.run(config, Program.ARITHMETIC, () -> {}, Speed::ofDevice));
  }

  private static double ofDevice(Session session) {
    try (Buffer numbers = session.upload(new double[] {0.3, 0})) {
      return 4.0
          * Tuning.RUN
          * session.tuning().lanes()
          * bestRate(
              items -> {
                session.launch("spin", items, 1, numbers);
                return session.read(numbers, 1, 1)[0];
              });
    }
  }

  private static double ofHost() {
    return 4.0
        * Tuning.RUN
        * bestRate(
            items -> {
              double all = 0;
              for (long item = 0; item < items; item++) {
                all += spin((double) item);
              }
              return all;
            });
  }

  private static double spin(double start) {
    double a = start;
    double b = 1;
    double c = 2;
    double d = 3;
    for (int i = 0; i < Tuning.RUN; i++) {
      a = a * 0.3 + 0.3;
      b = b * 0.3 + a;
      c = c * 0.3 + b;
      d = d * 0.3 + c;
    }
    return d;
  }

  /**
   * Returns the highest measured rate, in work items per nanosecond. The number of items doubles
   * until a run is long enough to time. Three such runs are timed, because the first may include
   * compilation.
   */
  private static double bestRate(LongToDoubleFunction run) {
    double best = 0;
    long items = 1024;
    for (int timed = 0; timed < 3 && items <= 1 << 24; ) {
      long start = System.nanoTime();
      double outcome = run.applyAsDouble(items);
      long nanos = System.nanoTime() - start + 1;
      best = Double.isNaN(outcome) ? best : Math.max(best, (double) items / nanos);
      if (nanos < TRIAL_NANOS) {
        items *= 2;
      } else {
        timed++;
      }
    }
    return best;
  }
}
