package mfx.benchmarks;

import java.util.List;
import java.util.function.Supplier;
import mfx.api.Analysis;
import mfx.api.BoxLayout;
import mfx.api.Cross;
import mfx.api.Field;

/**
 * Prints the warm time of some jobs. It uses only what has been released, so it runs on any
 * release's jars.
 */
public final class WarmJobs {
  static final List<String> ALL =
      List.of(
          "one:dfa",
          "one:centered",
          "cov",
          "signed",
          "overlap",
          "volume",
          "centered",
          "dfa",
          "dfa:order=2",
          "dfa:order=3",
          "wma",
          "sg:order=2",
          "field",
          "rolling",
          "opencl:centered",
          "opencl:dfa",
          "opencl:sg");

  private WarmJobs() {}

  private static Supplier<?> job(String name) {
    Analysis cpu = Analysis.defaults().withBackend("cpu");
    if (name.startsWith("one:") || name.equals("overlap")) {
      double[] x = Workloads.noise(name.equals("overlap") ? 1 << 17 : 1 << 20, 1);
      Analysis one =
          name.equals("overlap")
              ? cpu.withMethods("dfa").withBoxes(BoxLayout.OVERLAP)
              : cpu.withMethods(name.substring("one:".length()));
      return () -> one.analyze(x);
    }
    if (name.equals("cov") || name.equals("signed")) {
      return Workloads.series(
          cpu.withMethods("dfa").withCross(name.equals("cov") ? Cross.COV : Cross.SIGNED), 1 << 20);
    }
    if (name.equals("field") || name.equals("volume")) {
      List<Field> fields = Workloads.fields(name.equals("field") ? "1024x1024" : "128x128x128");
      return () -> cpu.withMethods("dfa").analyze(fields.get(0), fields.get(1));
    }
    if (name.equals("rolling")) {
      List<double[]> pair = Workloads.many(2, 10_000);
      return () -> cpu.withMethods("dfa").rolling(pair.get(0), pair.get(1), 1000, 1);
    }
    return Workloads.series(
        name.startsWith("opencl:")
            ? cpu.withBackend("opencl").withMethods(name.substring("opencl:".length()))
            : cpu.withMethods(name),
        1 << 20);
  }

  public static void main(String[] names) {
    for (String name : names) {
      System.out.println(Timing.digits(Timing.warm(job(name))));
    }
  }
}
