package mfx.report.single;

import static mfx.text.Numbers.fixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import mfx.report.figure.Axis;
import mfx.report.figure.Figure;
import mfx.report.figure.Plot;
import mfx.report.figure.Style;
import mfx.simulation.Band;
import mfx.simulation.Intermittency;
import mfx.study.Quantity;

/** The plots behind the tests of one fit range. */
final class TestPlots {
  private TestPlots() {}

  static List<Figure> of(Findings findings, List<String> names) {
    List<Figure> plots =
        new ArrayList<>(List.of(variogram(findings, names), widths(findings.headline())));
    for (Entry entry : Style.headlineFirst(findings.results(), Entry::method)) {
      Plot h =
          new Plot(
                  "surrogates-h-" + Style.fileName(entry.method()),
                  "h(q) among surrogates: " + entry.name(),
                  "Each pair of lines holds 95% of its surrogates at each q.")
              .axes("q", Axis.LINEAR, "h(q)", Axis.LINEAR);
      List<Evidence.NullTest> tests =
          entry.tests().stream().filter(test -> !test.surrogate().equals("unlinked")).toList();
      if (!tests.isEmpty()) {
        h.curve("observed", 0, entry.q(), entry.main().h());
      }
      for (Evidence.NullTest test : tests) {
        h.curve(label(test), 1 + tests.indexOf(test), entry.q(), each(test.h(), Band::low));
        h.curve(label(test), 1 + tests.indexOf(test), entry.q(), each(test.h(), Band::high));
      }
      plots.add(h);
      Evidence.NullTest unlinked = entry.test("unlinked");
      if (unlinked != null) {
        Plot rho =
            new Plot(
                    "surrogates-rho-" + Style.fileName(entry.method()),
                    "ρ(s) among surrogates: " + entry.name(),
                    "The band holds 95% of the pairs whose link was broken, at each scale.")
                .axes(findings.input().scaleUnit().axis(), Axis.LOG, "ρ", Axis.LINEAR);
        rho.curve(
            "observed",
            0,
            findings.input().scaleUnit().values(entry.scales()),
            each(unlinked.rho(), Band::observed));
        rho.band(
            "unlinked",
            Style.NEUTRAL,
            findings.input().scaleUnit().values(entry.scales()),
            each(unlinked.rho(), Band::low),
            each(unlinked.rho(), Band::high));
        plots.add(rho);
      }
    }
    return plots;
  }

  static String label(Evidence.NullTest test) {
    return test.surrogate().equals("iaaft") ? "IAAFT" : test.surrogate();
  }

  private static double[] each(List<Band> bands, ToDoubleFunction<Band> part) {
    return bands.stream().mapToDouble(part).toArray();
  }

  private static Plot variogram(Findings findings, List<String> names) {
    Plot plot =
        new Plot(
                "variogram",
                "The variogram behind λ²",
                "Half the mean squared difference between the log-sizes of boxes, by the lag"
                    + " between them. Its slope on the logarithm of the lag is λ², and it is flat"
                    + " without multifractality.")
            .axes("lag (" + findings.input().scaleUnit().name() + ")", Axis.LOG, "γ", Axis.LINEAR);
    List<Intermittency> all = findings.conclusion().intermittencies();
    for (int i = 0; i < all.size(); i++) {
      Intermittency one = all.get(i);
      plot.marked(
          (i < 2 ? names.get(i) : "the pair") + ", λ² = " + fixed(one.lambda2(), 3),
          i,
          IntStream.range(0, one.variogram().size())
              .mapToDouble(k -> (k + 2.0) * one.box() * findings.input().scaleUnit().perPoint())
              .toArray(),
          one.variogram().stream().mapToDouble(value -> value).toArray());
    }
    return plot;
  }

  /**
   * Plots h at the lowest q less h(q), for the data and for the median of shuffled and of IAAFT
   * surrogates.
   */
  private static Plot widths(Entry entry) {
    Plot plot =
        new Plot(
                "surrogates-width",
                "The width explained: " + entry.name(),
                "The fall of h(q) from the lowest q, observed and at the median of each kind of"
                    + " surrogate.")
            .axes("q", Axis.LINEAR, "fall of h(q)", Axis.LINEAR);
    UnaryOperator<double[]> fall = h -> Arrays.stream(h).map(value -> h[0] - value).toArray();
    List<Evidence.NullTest> tests =
        entry.tests().stream()
            .filter(test -> List.of("shuffled", "iaaft").contains(test.surrogate()))
            .toList();
    if (!tests.isEmpty()) {
      plot.curve(
          "observed, width " + fixed(entry.main().figures().get(Quantity.WIDTH), 2),
          0,
          entry.q(),
          fall.apply(entry.main().h()));
    }
    tests.forEach(
        test ->
            plot.curve(
                label(test) + ", width " + fixed(test.width().median(), 2),
                1 + tests.indexOf(test),
                entry.q(),
                fall.apply(each(test.h(), Band::median))));
    return plot;
  }
}
