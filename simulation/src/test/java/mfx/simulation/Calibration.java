package mfx.simulation;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.Fit;
import mfx.api.Scales;
import mfx.api.Scaling;
import mfx.patterns.Clock;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Measures how often intervals hold the truth and tests reject. {@code scripts/calibrate} runs it
 * at length, and the tests briefly.
 */
final class Calibration {
  private static final Analysis DFA =
      Analysis.defaults()
          .withBackend("cpu")
          .withMethods("dfa")
          .withQ(2)
          .withThreads(1)
          .withScreening(false);
  private static final List<Integer> LENGTHS = List.of(500, 4096, 16_384);
  private static final List<Processes.Model> STEADY =
      List.of(Processes.fgn(0.5), Processes.fgn(0.8), Processes.STUDENT, Processes.GARCH);

  private Calibration() {}

  /** Returns the share of the runs in which each of some things is true. */
  private static double[] shares(int runs, IntFunction<List<Boolean>> run) {
    List<List<Boolean>> all = IntStream.range(0, runs).parallel().mapToObj(run).toList();
    return IntStream.range(0, all.get(0).size())
        .mapToDouble(
            k ->
                all.stream().filter(one -> Boolean.TRUE.equals(one.get(k))).count() / (double) runs)
        .toArray();
  }

  /**
   * Returns the shares called long and multifractal, in which the interval holds h(2), and in which
   * any memory is found.
   */
  static double[] verdicts(Processes.Model process, int length, int runs) {
    return shares(
        runs,
        run -> {
          Inference found =
              SurrogateTest.of(DFA, 39, run)
                  .withTests(Surrogate.SHORT_MEMORY, Surrogate.INTERVAL)
                  .infer(Data.of(process.sample(length, run)));
          Interval interval = found.intervals("dfa", Statistic.HURST).get(0);
          // The verdict does not use the IAAFT surrogates, so none are drawn.
          Intermittency sizes =
              Intermittency.of(
                      List.of(process.sample(length, run)),
                      Clock.even(length),
                      found.result().headline().fitMin(),
                      39,
                      run,
                      DFA)
                  .get(0);
          double truth = process.hurst() + found.result().headline().xx().hNull() - 0.5;
          return Arrays.asList(
              found.verdict().x() == Verdict.Memory.LONG,
              sizes.isMultifractal(),
              interval.low() <= truth && truth <= interval.high(),
              found.verdict().x() != Verdict.Memory.NONE);
        });
  }

  /**
   * Returns two series of a process with a correlation. Unlinked ones of GARCH share their
   * volatility.
   */
  static Data pair(Processes.Model process, int length, double rho, int run) {
    double[] x = process.sample(length, 2L * run);
    UniformRandomProvider random = Randomness.stream(run);
    double[] other =
        process.equals(Processes.GARCH)
            ? Arrays.stream(x).map(value -> random.nextBoolean() ? value : -value).toArray()
            : process.sample(length, 2L * run + 1);
    return Data.of(x, Processes.plus(other, rho / Math.sqrt(1 - rho * rho), x));
  }

  static double linked(Processes.Model process, int length, double rho, int runs) {
    return shares(
        runs,
        run ->
            List.of(
                SurrogateTest.of(DFA, 39, run)
                    .withTests(Surrogate.UNLINKED)
                    .infer(pair(process, length, rho, run))
                    .verdict()
                    .linked()))[0];
  }

  /** Returns the share of runs in which a confounded record gets the answer yes. */
  static double saysYes(Confounders.Case record, int runs) {
    return shares(
        runs,
        run -> {
          Data data = record.sample(run);
          SurrogateTest test = SurrogateTest.of(DFA, 39, run);
          return Arrays.asList(
              switch (record.question()) {
                case LINK -> test.withTests(Surrogate.UNLINKED).infer(data).verdict().linked();
                case MEMORY ->
                    test.withTests(Surrogate.SHORT_MEMORY).infer(data).verdict().x()
                        == Verdict.Memory.LONG;
                case MULTIFRACTALITY ->
                    Intermittency.of(
                            data.values(),
                            Clock.of(data.length(), data::position, 0),
                            20,
                            39,
                            run,
                            DFA)
                        .get(0)
                        .isMultifractal();
              });
        })[0];
  }

  /**
   * Returns the shares in which some one of the 66 pairs of independent series is linked, with and
   * without the adjustment.
   */
  private static double[] anyLink(Processes.Model process, IntToDoubleFunction shared, int runs) {
    return shares(
        runs,
        run -> {
          Data data =
              Data.of(
                  IntStream.range(0, 12)
                      .mapToObj(i -> Confounders.plus(process.sample(1024, 12L * run + i), shared))
                      .toList());
          List<PairLink> links = SurrogateTest.of(DFA, 39, run).pairs().of(data).get(0);
          return List.of(
              links.stream().anyMatch(PairLink::isLinked),
              links.stream().anyMatch(link -> link.p() <= 0.05));
        });
  }

  /** Returns the share in which the interval of the mean ρ holds the truth. */
  static double rhoHolds(IntFunction<Data> pairs, double truth, int runs) {
    return shares(
        runs,
        run -> {
          Interval interval =
              SurrogateTest.of(DFA, 39, run)
                  .withTests(Surrogate.INTERVAL)
                  .infer(pairs.apply(run))
                  .intervals("dfa", Statistic.MEAN_RHO)
                  .get(0);
          return List.of(interval.low() <= truth && truth <= interval.high());
        })[0];
  }

  /**
   * Returns two series of 2,048 points that each add half their variance to a common part, so that
   * ρ is 0.5.
   */
  static Data withCommonPart(Processes.Model process, DoubleUnaryOperator distortion, int run) {
    IntFunction<double[]> part =
        k -> Arrays.stream(process.sample(2048, 3L * run + k)).map(distortion).toArray();
    return Data.of(
        Processes.plus(part.apply(0), 1, part.apply(2)),
        Processes.plus(part.apply(1), 1, part.apply(2)));
  }

  /**
   * Returns the shares with a difference in h_xx, h_yy, h_xy, the width and ρ, between two periods
   * of a pair that does not change.
   */
  static double[] periods(Processes.Model process, int first, int second, int runs) {
    Analysis analysis =
        DFA.withQRange(-4, 4, 1)
            .withScales(Scales.logSpaced(20, Math.min(first, second) / 10, 8))
            .withFit(Fit.ALL);
    return shares(
        runs,
        run -> {
          Data data = pair(process, first + second, 0.6, run);
          List<Data> parts = List.of(data.slice(0, first), data.slice(first, first + second));
          SurrogateTest test = SurrogateTest.of(analysis, 39, run).withTests(Surrogate.INTERVAL);
          return test
              .changes()
              .periods(
                  parts,
                  List.of(test.forPart(0).infer(parts.get(0)), test.forPart(1).infer(parts.get(1))))
              .stream()
              .map(change -> change.difference().p() <= 0.05)
              .toList();
        });
  }

  /**
   * Returns the shares in which h of x, h of y and ρ are found to move, in eight windows' length of
   * a pair.
   */
  static double[] moving(IntFunction<Data> pairs, int runs) {
    return shares(
        runs,
        run -> {
          Data data = pairs.apply(run);
          int window = data.length() / 8;
          return SurrogateTest.of(DFA, 39, run)
              .changes()
              .constancy(data, DFA.rolling(data, window, window / 4), window / 4)
              .stream()
              .map(test -> test.p() <= 0.05)
              .toList();
        });
  }

  /**
   * Returns the share of runs in which h ± 1.96 hError holds the slope of the mean F², which is
   * what h estimates.
   */
  static double errorHolds(String method, double hurst, int length, String scales, int runs) {
    Analysis analysis = DFA.withMethods(method).withScales(Scales.parse(scales)).withFit(Fit.ALL);
    List<Scaling> all =
        IntStream.range(0, runs)
            .parallel()
            .mapToObj(
                run -> analysis.analyze(Processes.fgn(hurst).sample(length, run)).headline().xx())
            .toList();
    org.apache.commons.math3.stat.regression.SimpleRegression line =
        new org.apache.commons.math3.stat.regression.SimpleRegression();
    double[] sizes = Scales.parse(scales).values();
    IntStream.range(0, sizes.length)
        .forEach(
            i ->
                line.addData(
                    Math.log(sizes[i]),
                    Math.log(
                            all.stream()
                                .mapToDouble(
                                    one -> Math.pow(one.fluctuations().summaries().get(i).rms(), 2))
                                .sum())
                        / 2));
    return all.stream()
            .filter(one -> Math.abs(one.hurst() - line.getSlope()) <= 1.96 * one.hError())
            .count()
        / (double) runs;
  }

  private static String cell(DoubleStream shares) {
    return shares
        .mapToObj(share -> Math.round(100 * share) + "%")
        .collect(Collectors.joining(", "));
  }

  private static void row(Object... cells) {
    System.out.println(
        Stream.of(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |")));
  }

  private static void heading(Object... cells) {
    System.out.println();
    row(cells);
    System.out.println("|---".repeat(cells.length) + "|");
  }

  private static String truth(Boolean truth) {
    return truth == null ? "" : truth ? "yes: " : "no: ";
  }

  /**
   * Prints the tables of docs/significance.md. The arguments are the number of runs and, to print
   * only some, the names of their sections.
   */
  public static void main(String[] args) {
    Map<String, IntConsumer> sections = new LinkedHashMap<>();
    sections.put("verdicts", Calibration::printVerdicts);
    sections.put("links", Calibration::printLinks);
    sections.put("confounders", Calibration::printConfounders);
    sections.put("matrix", Calibration::printMatrix);
    sections.put("intervals", Calibration::printIntervals);
    sections.put("changes", Calibration::printChanges);
    sections.put("errors", Calibration::printErrors);
    List<String> chosen =
        args.length > 1 ? List.of(args).subList(1, args.length) : List.copyOf(sections.keySet());
    if (!sections.keySet().containsAll(chosen)) {
      throw new IllegalArgumentException("The sections are " + sections.keySet());
    }
    chosen.forEach(name -> sections.get(name).accept(Integer.parseInt(args[0])));
  }

  private static void printConfounders(int runs) {
    for (List<Confounders.Case> group : List.of(Confounders.USUAL, Confounders.UNSEEN)) {
      heading("Record", "Verdict", "True", "Share of runs");
      for (Confounders.Case record : group) {
        row(
            record.name(),
            Map.of(
                    Question.LINK,
                    "linked",
                    Question.MEMORY,
                    "long memory",
                    Question.MULTIFRACTALITY,
                    "multifractal")
                .get(record.question()),
            record.truth() ? "yes" : "no",
            cell(DoubleStream.of(saysYes(record, 2 * runs))));
      }
    }
  }

  private static void printMatrix(int runs) {
    heading("12 independent series of 1,024 points", "Some link: adjusted, unadjusted");
    for (Processes.Model process :
        List.of(Processes.fgn(0.5), Processes.fgn(0.8), Processes.GARCH)) {
      row(process.name(), cell(Arrays.stream(anyLink(process, t -> 0, runs))));
    }
    row(
        "fGn 0.5 with a shared weekend and trend",
        cell(
            Arrays.stream(
                anyLink(
                    Processes.fgn(0.5),
                    t -> Confounders.WEEKEND.applyAsDouble(t) + t / 100.0,
                    runs))));
  }

  private static void printIntervals(int runs) {
    heading("Parts of the pair", "Interval holds ρ");
    for (Processes.Model process : STEADY) {
      row(
          process.name(),
          cell(
              DoubleStream.of(
                  rhoHolds(run -> withCommonPart(process, value -> value, run), 0.5, 2 * runs))));
    }
    for (double hurst : new double[] {0.5, 0.8}) {
      row(
          "the exponential of fGn " + hurst,
          cell(
              DoubleStream.of(
                  rhoHolds(
                      run -> withCommonPart(Processes.fgn(hurst), Math::exp, run),
                      0.5,
                      2 * runs))));
    }
    row(
        "the square of fGn 0.5",
        cell(
            DoubleStream.of(
                rhoHolds(
                    run -> withCommonPart(Processes.fgn(0.5), value -> value * value, run),
                    0.5,
                    2 * runs))));
    heading("Series", "Interval of the width holds zero");
    double[] holdsZero =
        shares(
            2 * runs,
            run ->
                List.of(
                    SurrogateTest.of(DFA.withQRange(-4, 4, 1), 39, run)
                            .withTests(Surrogate.INTERVAL)
                            .infer(Data.of(Processes.fgn(0.5).sample(2048, run)))
                            .intervals("dfa", Statistic.WIDTH)
                            .get(0)
                            .low()
                        == 0));
    row("fGn 0.5", cell(Arrays.stream(holdsZero)));
  }

  private static void printVerdicts(int runs) {
    for (List<Processes.Model> group : List.of(Processes.USUAL, Processes.UNSEEN)) {
      heading(
          "Process",
          "Called long",
          "Called multifractal",
          "Any memory found",
          "Interval holds h(2)");
      for (Processes.Model process : group) {
        List<double[]> rates =
            LENGTHS.stream().map(length -> verdicts(process, length, runs)).toList();
        IntFunction<String> column = k -> cell(rates.stream().mapToDouble(rate -> rate[k]));
        row(
            process.name(),
            truth(process.longMemory()) + column.apply(0),
            truth(process.multifractal()) + column.apply(1),
            column.apply(3),
            Double.isNaN(process.hurst()) ? "" : column.apply(2));
      }
    }
  }

  private static void printLinks(int runs) {
    heading("Pair", "Called linked, ρ = 0", "ρ = 0.2");
    for (Processes.Model process :
        Stream.concat(STEADY.stream(), Stream.of(Processes.ARMA)).toList()) {
      row(
          process.name(),
          cell(IntStream.of(500, 4096).mapToDouble(length -> linked(process, length, 0, 2 * runs))),
          cell(IntStream.of(500, 4096).mapToDouble(length -> linked(process, length, 0.2, runs))));
    }
  }

  private static void printChanges(int runs) {
    heading(
        "No change",
        "Periods of 2,000 and 2,000: h_xx, h_yy, h_xy, width, ρ",
        "6,000 and 1,000",
        "Moving: h of x, h of y, ρ");
    for (Processes.Model process : STEADY) {
      row(
          process.name(),
          cell(Arrays.stream(periods(process, 2000, 2000, 2 * runs))),
          cell(Arrays.stream(periods(process, 6000, 1000, 2 * runs))),
          cell(Arrays.stream(moving(run -> pair(process, 8000, 0.6, run), 2 * runs))));
    }
  }

  private static void printErrors(int runs) {
    heading(
        "Points",
        "Scales",
        "hError holds, DFA-1 at H = 0.3, 0.5, 0.8",
        "DFA-2",
        "Centred DMA",
        "Backward DMA");
    for (String size :
        List.of(
            "70 16:64",
            "70 8:32",
            "120 4:16",
            "600 16:64",
            "500 100,125,160,200",
            "1000 20,21",
            "4096 20:400:14",
            "4096 500:2000:7")) {
      String[] parts = size.split(" ", -1);
      Function<String, String> column =
          method ->
              size.equals("70 16:64") && !method.startsWith("dfa")
                  ? ""
                  : cell(
                      DoubleStream.of(0.3, 0.5, 0.8)
                          .map(
                              hurst ->
                                  errorHolds(
                                      method,
                                      hurst,
                                      Integer.parseInt(parts[0]),
                                      parts[1],
                                      5 * runs)));
      row(
          parts[0],
          parts[1],
          column.apply("dfa"),
          column.apply("dfa:order=2"),
          column.apply("centered"),
          column.apply("backward"));
    }
  }
}
