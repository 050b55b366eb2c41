package mfx.report.single;

import static java.util.Objects.requireNonNull;
import static mfx.text.Numbers.exact;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import mfx.report.figure.Axis;
import mfx.report.figure.Plot;
import mfx.report.figure.Style;
import mfx.simulation.Interval;

/**
 * The exponents, the spectra and ρ over one fit range, with a curve for each method.
 *
 * @param theory the theoretical h for each q, or empty
 */
public record SpectrumPlots(Findings findings, double[] theory) {
  private Plot byMethod(Plot plot, Function<Entry, double[]> x, Function<Entry, double[]> y) {
    List<Entry> entries = Style.headlineFirst(findings.results(), Entry::method);
    IntStream.range(0, entries.size())
        .forEach(
            i ->
                plot.curve(
                    entries.get(i).name(), i, x.apply(entries.get(i)), y.apply(entries.get(i))));
    return plot;
  }

  private static void addIntervals(Plot plot, double[] x, List<Interval> intervals) {
    plot.band(
        "95% interval",
        0,
        Arrays.copyOf(x, intervals.size()),
        intervals.stream().mapToDouble(Interval::low).toArray(),
        intervals.stream().mapToDouble(Interval::high).toArray());
  }

  public Plot exponents() {
    Entry headline = findings.headline();
    String symbol = findings.isPair() ? "h_xy(q)" : "h(q)";
    Plot plot =
        new Plot(
                "h",
                "Exponents " + symbol,
                "A flat curve means one exponent; a falling one, multifractality or fat tails.")
            .axes("q", Axis.LINEAR, symbol, Axis.LINEAR);
    byMethod(plot, Entry::q, entry -> entry.main().h());
    Optional.ofNullable(headline.intervals())
        .ifPresent(intervals -> addIntervals(plot, headline.q(), intervals.main().h()));
    Spectrum yy = headline.yy();
    if (theory.length > 0) {
      plot.guide("theory", headline.q(), theory);
    } else if (yy != null) {
      plot.guide(
          "(h_xx + h_yy)/2",
          headline.q(),
          IntStream.range(0, yy.h().length)
              .mapToDouble(k -> (headline.xx().h()[k] + yy.h()[k]) / 2)
              .toArray());
    }
    return plot;
  }

  /** Returns τ(q) and f(α). */
  public List<Plot> spectra() {
    int axes = findings.input().shape().length;
    String whose = findings.isPair() ? " of the pair" : "";
    Plot tau =
        new Plot(
                "tau",
                "Mass exponents τ(q)" + whose,
                "τ = q h(q) − " + axes + ", a straight line for a monofractal.")
            .axes("q", Axis.LINEAR, "τ(q)", Axis.LINEAR);
    Plot f =
        new Plot(
                "spectrum",
                "Spectrum f(α)" + whose,
                "The singularity spectrum. Its width is the span of α.")
            .axes("α", Axis.LINEAR, "f(α)", Axis.LINEAR);
    byMethod(tau, Entry::q, entry -> entry.main().tau());
    byMethod(f, entry -> entry.main().alpha(), entry -> entry.main().f());
    if (theory.length > 0) {
      double[] q = findings.headline().q();
      double[] mass =
          IntStream.range(0, q.length).mapToDouble(k -> q[k] * theory[k] - axes).toArray();
      double[] alpha =
          IntStream.range(1, q.length - 1)
              .mapToDouble(k -> (mass[k + 1] - mass[k - 1]) / (q[k + 1] - q[k - 1]))
              .toArray();
      tau.guide("theory", q, mass);
      f.points(
          "theory",
          Style.NEUTRAL,
          alpha,
          IntStream.range(0, alpha.length)
              .mapToDouble(k -> q[k + 1] * alpha[k] - mass[k + 1])
              .toArray());
    }
    return List.of(tau, f);
  }

  /** Returns ρ by scale, for a pair. */
  public Plot rho() {
    Entry headline = findings.headline();
    Plot plot =
        new Plot(
                "rho",
                "Coefficient ρ(s) at q = " + exact(headline.q()[headline.two()]),
                "Detrended cross-correlation by scale, from −1 to 1.")
            .axes(findings.input().scaleUnit().axis(), Axis.LOG, "ρ", Axis.LINEAR);
    byMethod(
        plot,
        entry -> findings.input().scaleUnit().values(entry.scales()),
        entry -> requireNonNull(entry.rho())[entry.two()]);
    Optional.ofNullable(headline.intervals())
        .map(Evidence.Intervals::rho)
        .ifPresent(
            intervals ->
                addIntervals(
                    plot, findings.input().scaleUnit().values(headline.scales()), intervals));
    return plot;
  }
}
