package mfx.simulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import mfx.api.Analysis;
import mfx.api.AxisProfile;
import mfx.api.Data;
import mfx.api.Field;
import mfx.api.FieldAnalysis;
import mfx.api.Profiles;

/** Prints the tables on fields in docs/significance.md. Its argument is the runs for each row. */
public final class FieldCalibration {
  private static final Analysis ANALYSIS = Analysis.defaults().withBackend("cpu").withQ(2);

  private FieldCalibration() {}

  public static void main(String[] args) {
    int runs = Integer.parseInt(args[0]);
    surfaces(runs);
    images(runs);
  }

  private static <T> List<T> draws(int runs, LongFunction<T> draw) {
    return LongStream.range(0, runs).mapToObj(draw).toList();
  }

  private static <T> String share(List<T> all, Predicate<T> holds) {
    return Math.round(100.0 * all.stream().filter(holds).count() / all.size()) + "%";
  }

  private static boolean bends(Field field) {
    return ANALYSIS.analyze(field).warnings().stream()
        .anyMatch(warning -> warning.code().equals("poor-fit"));
  }

  private static void surfaces(int runs) {
    System.out.println(
        "| Surface | Bias of H | The interval holds H | Called anisotropic | Crossover in a profile"
            + " | `poor-fit` by the default method |");
    System.out.println("|---|---|---|---|---|---|");
    for (int side : new int[] {64, 128, 256}) {
      for (double hurst : new double[] {0.2, 0.5, 0.8}) {
        surface(
            side + "², H = " + hurst, hurst, runs, FractionalSurface.of(hurst).sampler(side, side));
      }
    }
    LongFunction<Field> plain = FractionalSurface.of(0.5).sampler(256, 256);
    surface(
        "256², H = 0.5, blurred over 3 cells",
        Double.NaN,
        runs,
        seed -> Images.blurred(plain.apply(seed), 3));
    surface(
        "256², H = 0.5, with grooves of H = 0.2",
        Double.NaN,
        runs,
        seed -> grooved(plain.apply(seed), seed));
  }

  /** Adds the same rough profile to every row. */
  private static Field grooved(Field heights, long seed) {
    int side = heights.shape()[1];
    double[] steps = FractionalNoise.of(0.2).sample(side, seed).x();
    for (int i = 1; i < side; i++) {
      steps[i] += steps[i - 1];
    }
    for (int i = 0; i < heights.cells().length; i++) {
      heights.cells()[i] += 2 * steps[i % side];
    }
    return heights;
  }

  private static void surface(String name, double hurst, int runs, LongFunction<Field> sampler) {
    List<Profiles> found = new ArrayList<>();
    List<Boolean> bent =
        draws(
            runs,
            seed -> {
              Field heights = sampler.apply(seed);
              found.add(FieldAnalysis.of(ANALYSIS).profiles(heights));
              return bends(ANALYSIS.plugins().fieldExtension().differences(heights));
            });
    List<AxisProfile> axes = found.stream().flatMap(profiles -> profiles.axes().stream()).toList();
    double bias =
        axes.stream()
                .mapToDouble(AxisProfile::hurst)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN)
            - hurst;
    System.out.printf(
        "| %s | %s | %s | %s | %s | %s |%n",
        name,
        Double.isNaN(hurst) ? "" : String.format(Locale.ROOT, "%+.3f", bias),
        Double.isNaN(hurst) ? "" : share(axes, axis -> axis.low() <= hurst && hurst <= axis.high()),
        share(found, Profiles::anisotropic),
        share(found, profiles -> !profiles.warnings().isEmpty()),
        share(bent, one -> one));
  }

  private static void images(int runs) {
    Map<String, LongFunction<Field>> images = new LinkedHashMap<>();
    images.put("white noise", seed -> Images.noise(256, seed));
    images.put("Student's t₃", seed -> Images.heavyTailed(256, seed));
    images.put("a Brownian surface", FractionalSurface.of(0.5).sampler(256, 256));
    images.put("noise with an edge", seed -> Images.halves(256, 5, 1, seed));
    images.put("two textures", seed -> Images.halves(256, 0, 2, seed));
    images.put("noise blurred over 3 cells", seed -> Images.blurred(Images.noise(256, seed), 3));
    images.put(
        "a limit: noise blurred over 6 cells", seed -> Images.blurred(Images.noise(256, seed), 6));
    images.put("log-correlated variance, λ² = 0.02", Images.logCorrelated(256, 0.02));
    images.put("a random cascade", seed -> Images.cascade(256, 0.25, seed));
    System.out.println();
    System.out.println(
        "| Image of 256² | Called multifractal | `poor-fit` by the default method |");
    System.out.println("|---|---|---|");
    images.forEach(
        (name, sampler) -> {
          List<Boolean> bent = new ArrayList<>();
          List<Boolean> verdicts =
              draws(
                  runs,
                  seed -> {
                    Field image = sampler.apply(seed);
                    bent.add(bends(image));
                    return Boolean.TRUE.equals(
                        ImageIntermittency.of(Data.of(image), 199, seed, ANALYSIS)
                            .get(0)
                            .isMultifractal());
                  });
          System.out.printf(
              "| %s | %s | %s |%n", name, share(verdicts, one -> one), share(bent, one -> one));
        });
  }
}
