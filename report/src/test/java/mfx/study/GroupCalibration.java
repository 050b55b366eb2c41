package mfx.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.simulation.FractionalNoise;

/**
 * Prints how often groups are found to differ, for docs/significance.md. scripts/calibrate runs it.
 */
public final class GroupCalibration {
  private static final Study STUDY =
      Study.of(Analysis.defaults().withMethods("dfa").withScreening(false));

  private GroupCalibration() {}

  /** Draws the channels of one subject, given its group. */
  private interface Population {
    List<double[]> draw(int group, Random random);
  }

  private static double[] fgn(double hurst, int length, Random random) {
    return FractionalNoise.of(hurst).sample(length, random.nextLong()).x();
  }

  private static double[] autoregression(int length, Random random) {
    double[] x = new double[length + 200];
    Arrays.setAll(x, t -> random.nextGaussian() + (t == 0 ? 0 : 0.8 * x[t - 1]));
    return Arrays.copyOfRange(x, 200, x.length);
  }

  /** Returns twelve channels that are nearly copies of each other. */
  private static List<double[]> channels(double hurst, Random random) {
    double[] common = fgn(hurst, 2000, random);
    return Stream.generate(
            () -> Arrays.stream(common).map(value -> value + 0.3 * random.nextGaussian()).toArray())
        .limit(12)
        .toList();
  }

  private static void print(String name, int perGroup, int runs, Population process) {
    Random random = new Random(name.hashCode());
    int[] found = new int[3];
    boolean channels = false;
    for (int run = 0; run < runs; run++) {
      List<Subject> subjects = new ArrayList<>();
      for (int i = 0; i < 2 * perGroup; i++) {
        List<double[]> series = process.draw(i / perGroup, random);
        for (int c = 0; c < series.size(); c++) {
          subjects.add(
              new Subject(
                  new Data.Origin(i / perGroup + "/" + i, "c" + c, null),
                  List.of(),
                  Data.of(series.get(c)),
                  null));
        }
      }
      List<Comparison> all =
          STUDY.groups(subjects, origin -> origin.file().substring(0, 1), false).comparisons();
      found[0] += all.get(0).p() <= 0.05 ? 1 : 0;
      found[1] += all.get(1).p() <= 0.05 ? 1 : 0;
      found[2] +=
          all.stream()
                  .anyMatch(
                      one ->
                          one.channel() != null
                              && one.statistic().equals("h_xx")
                              && one.p() <= 0.05)
              ? 1
              : 0;
      channels = all.size() > 2;
    }
    IntFunction<String> share = k -> Math.round(100.0 * found[k] / runs) + "%";
    System.out.println(
        "| "
            + name
            + " | "
            + share.apply(0)
            + " | "
            + share.apply(1)
            + " | "
            + (channels ? share.apply(2) : "")
            + " |");
  }

  public static void main(String[] args) {
    int runs = Integer.parseInt(args[0]);
    System.out.println(
        "| Two groups | h differs | The width differs | Some channel differs |\n|---|---|---|---|");
    print(
        "AR(0.8); 15 records of 600 points and 15 of 2,400",
        15,
        runs,
        (group, random) -> List.of(autoregression(600 + 1800 * group, random)));
    print(
        "fGn 0.8; the same lengths",
        15,
        runs,
        (group, random) -> List.of(fgn(0.8, 600 + 1800 * group, random)));
    print(
        "lognormal noise; the same lengths",
        15,
        runs,
        (group, random) ->
            List.of(Arrays.stream(fgn(0.5, 600 + 1800 * group, random)).map(Math::exp).toArray()));
    print(
        "fGn 0.7; 10 records of 300 to 900 points and 10 of 900 to 2,700",
        10,
        runs,
        (group, random) ->
            List.of(fgn(0.7, (300 + random.nextInt(600)) * (1 + 2 * group), random)));
    print(
        "fGn 0.7; 5 subjects a group, each with 12 similar channels",
        5,
        runs,
        (group, random) -> channels(0.7, random));
    print(
        "a true difference: H = 0.65 and 0.8; 8 such subjects a group",
        8,
        runs,
        (group, random) -> channels(0.65 + 0.15 * group, random));
  }
}
