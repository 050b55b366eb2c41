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
          "matrix",
          "opencl:rolling",
          "opencl:matrix",
          "opencl:centered",
          "opencl:dfa",
          "opencl:sg");

  private WarmJobs() {}

  private static Supplier<?> job(String name, Analysis analysis) {
    Analysis dfa = analysis.withMethods("dfa");
    if (name.startsWith("opencl:")) {
      return job(name.substring("opencl:".length()), analysis.withBackend("opencl"));
    }
    if (name.startsWith("one:")) {
      return single(analysis.withMethods(name.substring("one:".length())), 1 << 20);
    }
    return switch (name) {
      case "overlap" -> single(dfa.withBoxes(BoxLayout.OVERLAP), 1 << 17);
      case "cov" -> Workloads.series(dfa.withCross(Cross.COV), 1 << 20);
      case "signed" -> Workloads.series(dfa.withCross(Cross.SIGNED), 1 << 20);
      case "field", "volume" -> {
        List<Field> fields = Workloads.fields(name.equals("field") ? "1024x1024" : "256x256x256");
        yield () -> dfa.analyze(fields.get(0), fields.get(1));
      }
      case "rolling" -> {
        List<double[]> pair = Workloads.many(2, 10_000);
        yield () -> dfa.rolling(pair.get(0), pair.get(1), 1000, 5);
      }
      case "matrix" -> {
        List<double[]> series = Workloads.many(50, 10_000);
        yield () -> dfa.matrix(series);
      }
      default -> Workloads.series(analysis.withMethods(name), 1 << 20);
    };
  }

  private static Supplier<?> single(Analysis analysis, int length) {
    double[] x = Workloads.noise(length, 1);
    return () -> analysis.analyze(x);
  }

  public static void main(String[] names) {
    for (String name : names) {
      System.out.println(
          Timing.digits(Timing.warm(job(name, Analysis.defaults().withBackend("cpu")))));
    }
  }
}
