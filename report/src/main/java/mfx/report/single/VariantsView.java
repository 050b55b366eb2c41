package mfx.report.single;

import static mfx.text.Numbers.exact;
import static mfx.text.Numbers.fixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import mfx.report.document.Grid;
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

/** How the split, the lags and the local slopes of a study's headline method are shown. */
record VariantsView(Entry entry, List<String> names) {
  private int two() {
    return entry.two();
  }

  List<String> answers() {
    List<String> sentences = new ArrayList<>();
    Entry.Side up = entry.up();
    Entry.Side down = entry.down();
    Evidence.Asymmetry asymmetry = entry.asymmetry();
    if (up != null && down != null && asymmetry != null) {
      List<Band> test = asymmetry.test();
      List<Interval> intervals = asymmetry.intervals();
      sentences.add(
          String.format(
              "h(%s) is %s where %s rises and %s where it falls: a difference of %s%s",
              exact(entry.q()[two()]),
              fixed(up.main().h()[two()], 2),
              names.get(0),
              fixed(down.main().h()[two()], 2),
              fixed(asymmetry.h()[two()], 2),
              test == null || intervals == null
                  ? ", which was not tested. To test it, use " + Sentences.SURROGATES + "."
                  : String.format(
                      " ± %s, which is %ssignificant (%s).",
                      fixed(intervals.get(two()).margin(), 2),
                      test.get(two()).p() <= 0.05 ? "" : "not ",
                      Sentences.p(test.get(two()).p()))));
    }
    Entry.LagTable lags = entry.lags();
    if (lags != null) {
      int best = strongest(lags, 0);
      int lag = lags.lag()[best];
      sentences.add(
          String.format(
              "At the smallest scale, ρ is strongest at a lag of %s%s: %s. The lags were not"
                  + " tested, and the strongest of many is high by chance.",
              lag,
              lag == 0 ? "" : ", where " + names.get(lag > 0 ? 0 : 1) + " leads",
              fixed(lags.rho2()[best][0], 2)));
    }
    return sentences;
  }

  private static int strongest(Entry.LagTable lags, int scale) {
    int best = 0;
    for (int i = 1; i < lags.lag().length; i++) {
      best = Math.abs(lags.rho2()[i][scale]) > Math.abs(lags.rho2()[best][scale]) ? i : best;
    }
    return best;
  }

  static Grid lagTable(Entry entry) {
    Grid grid =
        new Grid(
            1, "At a positive lag, x leads.", List.of("method", "scale", "strongest lag", "rho"));
    Entry.LagTable lags = entry.lags();
    for (int i = 0; lags != null && i < entry.scales().length; i += entry.scales().length / 8 + 1) {
      int best = strongest(lags, i);
      grid.rows()
          .add(
              List.of(
                  entry.name(),
                  exact(entry.scales()[i]),
                  Integer.toString(lags.lag()[best]),
                  fixed(lags.rho2()[best][i], 3)));
    }
    return grid;
  }

  static Grid sideTable(Findings study) {
    int two = Landmarks.nearest(study.headline().q(), 2);
    Grid grid =
        new Grid(
            1, "", List.of("method", "h up", "h down", "difference", "width up", "width down"));
    for (Entry entry : study.results()) {
      Entry.Side up = entry.up();
      Entry.Side down = entry.down();
      if (up != null && down != null) {
        grid.rows()
            .add(
                List.of(
                    entry.name(),
                    fixed(up.main().h()[two], 4),
                    fixed(down.main().h()[two], 4),
                    fixed(up.main().h()[two] - down.main().h()[two], 4),
                    fixed(up.main().width(), 3),
                    fixed(down.main().width(), 3)));
      }
    }
    return grid;
  }

  private static List<String> labels(double[] values) {
    return Arrays.stream(values).mapToObj(Numbers::rounded).toList();
  }

  /** Returns rows in reverse, so that a map has its highest row at the top. */
  private static <T> List<T> upwards(List<T> rows) {
    List<T> reversed = new ArrayList<>(rows);
    Collections.reverse(reversed);
    return reversed;
  }

  List<Figure> figures() {
    List<Figure> figures = new ArrayList<>();
    double[][] local = entry.main().localH();
    int columns =
        local == null
            ? 0
            : (int)
                Arrays.stream(entry.scales())
                    .filter(scale -> 5 * scale <= entry.scales()[entry.scales().length - 1])
                    .count();
    if (local != null && columns > 1) {
      figures.add(
          new Picture(
              "local-h",
              "Local slopes h(q,s): " + entry.name(),
              "The slope of ln F over the scales from s to 5s. Scaling holds where a row keeps its"
                  + " colour. Large scales are noisy.",
              upwards(Stream.of(local).map(row -> Arrays.copyOf(row, columns)).toList())
                  .toArray(double[][]::new),
              upwards(labels(entry.q())),
              labels(Arrays.copyOf(entry.scales(), columns)),
              false,
              List.of("scale s", "q")));
    }
    Entry.LagTable lags = entry.lags();
    if (lags != null) {
      figures.add(
          new Picture(
              "lags",
              "ρ(s, τ): " + entry.name(),
              "ρ of x[t] and y[t + τ]. At a positive lag, x leads.",
              upwards(List.of(lags.rho2())).toArray(double[][]::new),
              upwards(labels(Arrays.stream(lags.lag()).asDoubleStream().toArray())),
              labels(entry.scales()),
              true,
              List.of("scale s", "lag τ")));
    }
    Entry.Side up = entry.up();
    Entry.Side down = entry.down();
    Evidence.Asymmetry asymmetry = entry.asymmetry();
    if (up != null && down != null && asymmetry != null) {
      Plot sides =
          new Plot(
                  "split",
                  "h(q) by trend: " + entry.name(),
                  "The boxes in which the running sum of x rises, and those in which it falls.")
              .axes("q", Axis.LINEAR, "h(q)", Axis.LINEAR);
      sides.curve("up", 0, entry.q(), up.main().h());
      sides.curve("down", 1, entry.q(), down.main().h());
      Plot difference =
          new Plot(
                  "asymmetry",
                  "h up less h down: " + entry.name(),
                  "A band, if there is one, holds 95% of the replicates that have no asymmetry.")
              .axes("q", Axis.LINEAR, "difference", Axis.LINEAR);
      List<Band> test = asymmetry.test();
      if (test != null) {
        difference.band(
            "no asymmetry",
            Style.NEUTRAL,
            entry.q(),
            test.stream().mapToDouble(Band::low).toArray(),
            test.stream().mapToDouble(Band::high).toArray());
      }
      difference.curve("observed", 0, entry.q(), asymmetry.h());
      figures.addAll(List.of(sides, difference));
    }
    return figures;
  }
}
