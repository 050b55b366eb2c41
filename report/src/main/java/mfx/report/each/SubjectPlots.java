package mfx.report.each;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import mfx.report.document.Sentences;
import mfx.report.document.Slot;
import mfx.report.figure.Axis;
import mfx.report.figure.Plot;
import mfx.report.single.OrderTables;
import mfx.study.Curves;
import mfx.study.Estimate;
import mfx.study.Quantity;

/** The plots of all the subjects together. */
record SubjectPlots(SubjectRows rows) {
  /** A plot draws an evenly spaced sample of at most this many points, or this many thin curves. */
  private static final int MOST_POINTS = 1000;

  private static final int MOST_CURVES = 60;

  private static <T> List<T> sample(List<T> all, int most) {
    return all.size() <= most
        ? all
        : IntStream.range(0, most)
            .mapToObj(i -> all.get((int) ((long) i * (all.size() - 1) / (most - 1))))
            .toList();
  }

  private String sampled(int most) {
    return rows.sound.size() > most
        ? " An evenly spaced sample of " + Sentences.count(most) + " is drawn."
        : "";
  }

  /** Returns the exponents in order of size, and the width against the exponent. */
  List<Plot> scatter() {
    Plot ranked =
        new Plot(
                "each-h",
                "h(2) of each " + rows.thing(),
                "The "
                    + rows.things()
                    + " in order of their exponent, for each fit by itself."
                    + sampled(MOST_POINTS))
            .axes("rank", Axis.LINEAR, "h(2)", Axis.LINEAR);
    Plot widths =
        new Plot(
                "each-width",
                "Width against h(2)",
                "A point for each " + rows.thing() + "." + sampled(MOST_POINTS))
            .axes("h(2)", Axis.LINEAR, "width", Axis.LINEAR);
    List<Slot> slots = rows.headlines();
    for (Slot slot : slots) {
      List<Estimate> all = rows.estimates(slot);
      double[] h = all.stream().mapToDouble(one -> one.x().get(Quantity.H)).sorted().toArray();
      List<Integer> ranks = sample(IntStream.range(0, h.length).boxed().toList(), MOST_POINTS);
      ranked.points(
          slot.label(),
          slots.indexOf(slot),
          ranks.stream().mapToDouble(i -> i + 1).toArray(),
          ranks.stream().mapToDouble(i -> h[i]).toArray());
      widths.points(
          slot.label(),
          slots.indexOf(slot),
          ranks.stream().mapToDouble(i -> all.get(i).x().get(Quantity.H)).toArray(),
          ranks.stream().mapToDouble(i -> all.get(i).x().get(Quantity.WIDTH)).toArray());
    }
    return List.of(ranked, widths);
  }

  /**
   * Returns the curves that a table or a legend names: each group's mean, or each of a few series.
   */
  Map<String, Curves> named(Slot slot) {
    Map<String, List<Curves>> byLabel = new LinkedHashMap<>();
    for (int i = 0; i < rows.all.size(); i++) {
      String label =
          rows.document.groups() != null
              ? rows.groups.get(i)
              : rows.sound.size() <= OrderTables.MOST_NAMED ? rows.names.get(i) : "mean";
      if (label != null) {
        SubjectRows.estimate(rows.all.get(i), slot)
            .ifPresent(
                one -> byLabel.computeIfAbsent(label, key -> new ArrayList<>()).add(one.curves()));
      }
    }
    Map<String, Curves> named = new LinkedHashMap<>();
    byLabel.forEach((label, curves) -> named.put(label, OrderTables.mean(curves)));
    return named;
  }

  /** Returns h(q) and f(α) of all the series over the first fit range. */
  List<Plot> spectra() {
    Slot slot = rows.slots.get(0);
    boolean grouped = rows.document.groups() != null;
    boolean means = grouped || rows.sound.size() > OrderTables.MOST_NAMED;
    String caption =
        !means
            ? "A curve for each " + rows.thing() + "."
            : "Each thin line is one "
                + rows.thing()
                + ", and a strong line "
                + (grouped ? "a group's mean." : "their mean.")
                + sampled(MOST_CURVES);
    String symbol = rows.isPair() ? "h_xy(q)" : "h(q)";
    Plot h =
        new Plot("each-exponents", "Exponents " + symbol + ": " + slot.label(), caption)
            .axes("q", Axis.LINEAR, symbol, Axis.LINEAR);
    Plot f =
        new Plot("each-spectra", "Spectra f(α): " + slot.label(), caption)
            .axes("α", Axis.LINEAR, "f(α)", Axis.LINEAR);
    Map<String, Curves> named = named(slot);
    List<String> labels = List.copyOf(named.keySet());
    for (String label : labels) {
      Curves own = requireNonNull(named.get(label));
      h.curve(label, labels.indexOf(label), own.q(), own.h());
      f.curve(label, labels.indexOf(label), own.alpha(), own.f());
    }
    for (int i :
        means
            ? sample(
                IntStream.range(0, rows.all.size())
                    .filter(k -> !rows.all.get(k).estimates().isEmpty())
                    .boxed()
                    .toList(),
                MOST_CURVES)
            : List.<Integer>of()) {
      int place = grouped ? labels.indexOf(Objects.toString(rows.groups.get(i), "")) : 0;
      SubjectRows.estimate(rows.all.get(i), slot)
          .filter(one -> place >= 0)
          .map(Estimate::curves)
          .ifPresent(
              own -> {
                h.faint(labels.get(place), place, own.q(), own.h());
                f.faint(labels.get(place), place, own.alpha(), own.f());
              });
    }
    return rows.longest().headline().q().length > 1 ? List.of(h, f) : List.of();
  }
}
