package mfx.report.single;

import static mfx.text.Numbers.exact;
import static mfx.text.Numbers.fixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import mfx.report.document.Grid;
import mfx.report.document.Landmarks;
import mfx.report.document.Sheet;
import mfx.report.document.TidyCsv;
import mfx.report.figure.Axis;
import mfx.report.figure.Plot;
import mfx.simulation.MeanSpectrum;
import mfx.study.Quantity;
import mfx.text.Numbers;

/**
 * Shows the sources of multifractality as papers do: the spectrum of the data, beside its mean over
 * shuffled surrogates, which keep only the values, and over IAAFT ones, which also keep the linear
 * correlation.
 */
record SourcesView(Findings findings) {
  /** The spectrum of the data, or the mean spectrum of one kind of surrogate. */
  private record Source(Entry entry, String label, MeanSpectrum spectrum) {}

  private static List<Double> boxed(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }

  private static double[] plain(List<Double> values) {
    return values.stream().mapToDouble(value -> value).toArray();
  }

  private static List<Source> sources(Entry entry) {
    List<Source> all = new ArrayList<>();
    for (Evidence.NullTest test : entry.tests()) {
      Optional.ofNullable(test.mean())
          .ifPresent(mean -> all.add(new Source(entry, TestPlots.label(test), mean)));
    }
    Spectrum own = entry.main();
    if (all.isEmpty() || entry.q().length < 2) {
      return List.of();
    }
    all.add(
        0,
        new Source(
            entry,
            "data",
            new MeanSpectrum(
                boxed(own.h()),
                boxed(own.alpha()),
                boxed(own.f()),
                own.figures().get(Quantity.DELTA_H),
                own.figures().get(Quantity.WIDTH))));
    return all;
  }

  private Sheet<Source> summary(List<Entry> entries) {
    double[] q = findings.headline().q();
    Sheet<Source> sheet =
        new Sheet<>("sources", entries.stream().flatMap(entry -> sources(entry).stream()).toList())
            .column("source", Source::label)
            .column("method", one -> one.entry.name())
            .column("fit", one -> Numbers.range(one.entry.fit()));
    Landmarks.landmarks(q)
        .forEach(k -> sheet.column("h(" + exact(q[k]) + ")", 4, one -> one.spectrum.h().get(k)));
    return sheet
        .column(Quantity.DELTA_H.heading(), one -> one.spectrum.deltaH())
        .column(Quantity.WIDTH.heading(), one -> one.spectrum.width());
  }

  List<Sheet<?>> sheets() {
    List<Entry> entries =
        findings.slots().stream().map(slot -> findings.results().get(slot.index())).toList();
    List<Source> all = entries.stream().flatMap(entry -> sources(entry).stream()).toList();
    double[] q = findings.headline().q();
    IntFunction<Source> source = i -> all.get(i / q.length);
    return List.of(
        summary(entries),
        Sheet.ofIndexes("sources by q", all.size() * q.length)
            .column("source", i -> source.apply(i).label)
            .column("method", i -> source.apply(i).entry.name())
            .column("fit", i -> Numbers.range(source.apply(i).entry.fit()))
            .column("q", i -> q[i % q.length])
            .column("h", i -> source.apply(i).spectrum.h().get(i % q.length))
            .column("alpha", i -> source.apply(i).spectrum.alpha().get(i % q.length))
            .column("f", i -> source.apply(i).spectrum.f().get(i % q.length)));
  }

  private String kept() {
    return "Shuffled ones keep only the values"
        + (findings.headline().test("iaaft") == null
            ? "."
            : ", and IAAFT ones also keep the linear correlation.");
  }

  Grid grid() {
    return summary(findings.byFit().stream().map(Findings::headline).toList())
        .grid(3, "The sources of multifractality. Each row of surrogates is their mean. " + kept());
  }

  /** Returns h(q) and f(α) of the headline method over the first fit range. */
  List<Plot> plots() {
    Entry entry = findings.headline();
    String caption = "The data, beside the mean of each kind of surrogate. " + kept();
    Plot h =
        new Plot("sources-h", "Sources of multifractality: h(q)", caption)
            .axes("q", Axis.LINEAR, findings.isPair() ? "h_xy(q)" : "h(q)", Axis.LINEAR);
    Plot f =
        new Plot("sources-spectrum", "Sources of multifractality: f(α)", caption)
            .axes("α", Axis.LINEAR, "f(α)", Axis.LINEAR);
    List<Source> all = sources(entry);
    for (int i = 0; i < all.size(); i++) {
      MeanSpectrum spectrum = all.get(i).spectrum;
      h.curve(
          all.get(i).label + ", Δh = " + fixed(spectrum.deltaH(), 2),
          i,
          entry.q(),
          plain(spectrum.h()));
      f.curve(
          all.get(i).label + ", width " + fixed(spectrum.width(), 2),
          i,
          plain(spectrum.alpha()),
          plain(spectrum.f()));
    }
    return List.of(h, f);
  }

  /** Writes the rows of one kind's mean spectrum. */
  static void write(TidyCsv csv, double[] q, String kind, MeanSpectrum mean) {
    csv.byOrder(kind + "_h_mean", q, plain(mean.h()));
    csv.byOrder(kind + "_alpha_mean", q, plain(mean.alpha()));
    csv.byOrder(kind + "_f_alpha_mean", q, plain(mean.f()));
    csv.single(kind + "_delta_h_mean", mean.deltaH());
    csv.single(kind + "_width_mean", mean.width());
  }
}
