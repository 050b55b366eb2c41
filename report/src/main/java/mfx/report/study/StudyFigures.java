package mfx.report.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import mfx.api.Data;
import mfx.report.document.Document;
import mfx.report.document.Landmarks;
import mfx.report.document.Sentences;
import mfx.report.figure.Axis;
import mfx.report.figure.Figure;
import mfx.report.figure.Picture;
import mfx.report.figure.Plot;
import mfx.report.figure.Style;
import mfx.simulation.Band;
import mfx.simulation.Interval;
import mfx.text.Numbers;

/**
 * The paper's panels for one study.
 *
 * @param theory the theoretical h for each q, or empty
 */
public record StudyFigures(Study study, double[] theory) {
  private List<String> methods() {
    return study.results().stream().map(Study.Entry::method).toList();
  }

  private int slot(Study.Entry entry) {
    return Style.slot(entry.method(), methods());
  }

  private int colour(Study.Entry entry) {
    return Style.colour(slot(entry));
  }

  private String sub() {
    return study.isPair() ? " of xy" : "";
  }

  public List<Figure> inputs() {
    List<Figure> figures = new ArrayList<>();
    Document.Input input = study.input();
    for (int i = 0; i < study.previews().size(); i++) {
      String letter = i == 0 ? "x" : "y";
      double[][] rows = study.previews().get(i).rows();
      Data.Origin origin = input.series().get(i);
      String title =
          letter
              + ": "
              + (origin.column().isEmpty() ? "" : origin.column() + ", ")
              + Sentences.fileName(origin.file());
      String caption =
          Sentences.label(origin)
              + (input.transform().equals("none")
                  ? ""
                  : ", after the transform " + input.transform())
              + ".";
      if (study.kind().equals("field")) {
        figures.add(
            new Picture(
                "input-" + letter,
                title,
                caption + (input.shape().length > 2 ? " The middle slice." : ""),
                rows,
                List.of(),
                List.of(),
                false,
                List.of()));
      } else {
        double[] times = study.previews().get(i).times();
        Plot plot =
            new Plot("input-" + letter, title, caption)
                .axes(
                    times == null ? "point" : "date",
                    times == null ? Axis.LINEAR : Axis.DATES,
                    letter,
                    Axis.LINEAR);
        int count = rows[0].length;
        // A zigzag between each stretch's extremes looks as every point would.
        plot.line(
            "",
            Style.GREY,
            Plot.THIN,
            IntStream.range(0, 2 * count)
                .mapToDouble(
                    k ->
                        times != null
                            ? times[k / 2]
                            : 1 + Math.floor(Math.floor(k / 2.0) * input.length() / count))
                .toArray(),
            IntStream.range(0, 2 * count).mapToDouble(k -> rows[k % 2][k / 2]).toArray());
        figures.add(plot);
      }
    }
    return figures;
  }

  public List<Plot> fluctuations() {
    return study.results().stream().map(this::fluctuation).toList();
  }

  private Plot fluctuation(Study.Entry entry) {
    String name = entry.name();
    Plot plot =
        new Plot(
            "fluctuation-" + Style.fileName(entry.method()),
            "F(q,s)" + sub() + ": " + name,
            String.format(
                "Fluctuation functions of %s. The lines are the fits over the shaded scales, %s.",
                entry.name(), Numbers.range(entry.fit())));
    plot.axes(
        "scale s",
        Axis.LOG,
        study.run().cross().equals("signed") ? "|F(q,s)|" : "F(q,s)",
        Axis.LOG);
    Study.Spectrum spectrum = entry.main();
    List<Integer> orders = Landmarks.landmarks(entry.q());
    double[] drawn =
        orders.stream()
            .flatMapToDouble(k -> Arrays.stream(spectrum.F()[k]))
            .map(Math::abs)
            .filter(value -> value > 0)
            .sorted()
            .toArray();
    if (drawn.length > 0) {
      plot.band(
          "fit range",
          Style.GREY,
          28,
          entry.fit(),
          new double[] {drawn[0], drawn[0]},
          new double[] {drawn[drawn.length - 1], drawn[drawn.length - 1]});
    }
    for (int k : orders) {
      plot.points(
          "q = " + Numbers.exact(entry.q()[k]),
          colour(entry),
          orders.indexOf(k),
          null,
          entry.scales(),
          Arrays.stream(spectrum.F()[k]).map(Math::abs).toArray());
      plot.line(
          "",
          Style.BLACK,
          Plot.THIN,
          entry.fit(),
          Arrays.stream(entry.fit())
              .map(scale -> Math.exp(spectrum.intercept()[k] + spectrum.h()[k] * Math.log(scale)))
              .toArray());
    }
    return plot;
  }

  public List<Plot> spectra() {
    String dashes =
        study.isPair()
            ? " Dashed in each method's colour is the mean of the two series' own exponents, (h_xx"
                  + " + h_yy)/2."
            : "";
    Plot h =
        new Plot(
                "h",
                "Exponents h(q)" + sub(),
                "A flat curve means one exponent; a falling one, multifractality or fat tails."
                    + dashes)
            .axes("q", Axis.LINEAR, "h(q)", Axis.LINEAR);
    Plot tau =
        new Plot(
                "tau",
                "Mass exponents τ(q)" + sub(),
                "τ = q h(q) − "
                    + study.input().shape().length
                    + ", a straight line for a monofractal.")
            .axes("q", Axis.LINEAR, "τ(q)", Axis.LINEAR);
    Plot f =
        new Plot(
                "spectrum",
                "Spectrum f(α)" + sub(),
                "The singularity spectrum. Its width is the span of α.")
            .axes("α", Axis.LINEAR, "f(α)", Axis.LINEAR);
    double[] q = study.results().get(0).q();
    int two = Landmarks.nearest(q, 2);
    Plot rho =
        new Plot(
                "rho",
                "Coefficient ρ(s) at q = " + Numbers.exact(q[two]),
                "Detrended cross-correlation by scale, from −1 to 1.")
            .axes("scale s", Axis.LOG, "ρ", Axis.LINEAR);
    Study.Entry headline = study.headline();
    Evidence.Intervals intervals = headline.intervals();
    if (intervals != null) {
      interval(h, headline, q, intervals.main().h());
      interval(
          rho, headline, headline.scales(), Objects.requireNonNullElse(intervals.rho(), List.of()));
    }
    for (Study.Entry entry : study.results()) {
      String name = entry.name();
      h.line(name, colour(entry), Plot.SOLID, q, entry.main().h());
      tau.line(name, colour(entry), Plot.SOLID, q, entry.main().tau());
      f.line(name, colour(entry), Plot.SOLID, entry.main().alpha(), entry.main().f());
      Study.Spectrum yy = entry.yy();
      double[][] coefficients = entry.rho();
      if (yy != null && coefficients != null) {
        h.line(
            "",
            colour(entry),
            Plot.DASHED,
            q,
            IntStream.range(0, q.length)
                .mapToDouble(k -> (entry.xx().h()[k] + yy.h()[k]) / 2)
                .toArray());
        rho.points(name, colour(entry), slot(entry), Plot.THIN, entry.scales(), coefficients[two]);
      }
    }

    if (theory.length > 0) {
      addTheory(q, h, tau, f);
    }
    return List.of(h, tau, f, rho);
  }

  private void interval(Plot plot, Study.Entry entry, double[] x, List<Interval> intervals) {
    plot.band(
        "95% interval, " + entry.name(),
        colour(entry),
        45,
        Arrays.copyOf(x, intervals.size()),
        intervals.stream().mapToDouble(Interval::low).toArray(),
        intervals.stream().mapToDouble(Interval::high).toArray());
  }

  private void addTheory(double[] q, Plot h, Plot tau, Plot f) {
    double[] mass =
        IntStream.range(0, q.length)
            .mapToDouble(k -> q[k] * theory[k] - study.input().shape().length)
            .toArray();
    double[] alpha =
        IntStream.range(1, q.length - 1)
            .mapToDouble(k -> (mass[k + 1] - mass[k - 1]) / (q[k + 1] - q[k - 1]))
            .toArray();
    h.line("theory", Style.BLACK, Plot.THIN, q, theory);
    tau.line("theory", Style.BLACK, Plot.THIN, q, mass);
    f.points(
        "theory",
        Style.BLACK,
        3,
        Plot.THIN,
        alpha,
        IntStream.range(0, alpha.length)
            .mapToDouble(k -> q[k + 1] * alpha[k] - mass[k + 1])
            .toArray());
  }

  public List<Plot> bands() {
    List<Plot> exponents = new ArrayList<>();
    List<Plot> coefficients = new ArrayList<>();
    for (Study.Entry entry :
        study.results().stream().filter(tested -> !tested.tests().isEmpty()).toList()) {
      String name = entry.name();
      Plot h =
          new Plot(
                  "surrogates-h-" + Style.fileName(entry.method()),
                  "h(q) among surrogates: " + name,
                  "Each band holds 95% of its surrogates at each q.")
              .axes("q", Axis.LINEAR, "h(q)", Axis.LINEAR);
      for (Evidence.NullTest test : entry.tests()) {
        if (test.surrogate().equals("unlinked")) {
          Plot rho =
              new Plot(
                      "surrogates-rho-" + Style.fileName(entry.method()),
                      "ρ(s) among surrogates: " + name,
                      "The band holds 95% of the pairs whose link was broken, at each scale.")
                  .axes("scale s", Axis.LOG, "ρ", Axis.LINEAR);
          band(rho, test.surrogate(), Style.GREY, entry.scales(), test.rho());
          rho.points(
              "observed",
              colour(entry),
              slot(entry),
              Plot.THIN,
              entry.scales(),
              test.rho().stream().mapToDouble(Band::observed).toArray());
          coefficients.add(rho);
        } else {
          band(
              h,
              test.surrogate().equals("iaaft") ? "IAAFT" : test.surrogate(),
              Map.of(
                      "iaaft",
                      Style.colour(4),
                      "signs",
                      Style.colour(5),
                      "short-memory",
                      Style.colour(2))
                  .getOrDefault(test.surrogate(), Style.GREY),
              entry.q(),
              test.h());
        }
      }
      h.line("observed", colour(entry), Plot.SOLID, entry.q(), entry.main().h());
      exponents.add(h);
    }
    exponents.addAll(coefficients);
    exponents.add(0, widths());
    return exponents;
  }

  /** How far h(q) falls in the data, and in the surrogates that have no multifractality. */
  private Plot widths() {
    Study.Entry entry = study.headline();
    Plot plot =
        new Plot(
                "surrogates-width",
                "The width explained: " + entry.name(),
                "The fall of h(q) from the lowest q, observed and at the median of each kind of"
                    + " surrogate. Only what lies beyond IAAFT is evidence of multifractality.")
            .axes("q", Axis.LINEAR, "fall of h(q)", Axis.LINEAR);
    for (String kind : List.of("shuffled", "iaaft")) {
      Evidence.NullTest test = entry.test(kind);
      if (test != null) {
        plot.band(
            (kind.equals("iaaft") ? "IAAFT" : kind)
                + ", width "
                + Numbers.fixed(test.width().median(), 2),
            kind.equals("iaaft") ? Style.colour(4) : Style.GREY,
            80,
            entry.q(),
            new double[entry.q().length],
            test.h().stream()
                .mapToDouble(band -> test.h().get(0).median() - band.median())
                .toArray());
      }
    }
    double[] h = entry.main().h();
    if (!plot.isEmpty()) {
      plot.line(
          "observed, width " + Numbers.fixed(entry.main().width(), 2),
          colour(entry),
          Plot.SOLID,
          entry.q(),
          Arrays.stream(h).map(value -> h[0] - value).toArray());
    }
    return plot;
  }

  private static void band(Plot plot, String label, int colour, double[] x, List<Band> bands) {
    plot.band(
        label,
        colour,
        70,
        x,
        bands.stream().mapToDouble(Band::low).toArray(),
        bands.stream().mapToDouble(Band::high).toArray());
  }
}
