package mfx.report.single;

import static java.util.Objects.requireNonNull;
import static mfx.text.Numbers.exact;
import static mfx.text.Numbers.fixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Message;
import mfx.report.document.Grid;
import mfx.report.document.ScaleUnit;
import mfx.report.document.Sentences;
import mfx.report.document.Sheet;
import mfx.report.figure.Axis;
import mfx.report.figure.Figure;
import mfx.report.figure.Picture;
import mfx.report.figure.Plot;
import mfx.report.figure.Style;
import mfx.simulation.Band;
import mfx.simulation.Interval;
import mfx.study.Figures;
import mfx.study.Quantity;
import mfx.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Shows the rising and falling boxes, the lags and the local slopes of the headline method. */
public record VariantsView(Entry entry, List<String> names, ScaleUnit unit) {
  private int two() {
    return entry.two();
  }

  public List<Message> answers() {
    List<Message> sentences = new ArrayList<>();
    Entry.Side up = entry.up();
    Entry.Side down = entry.down();
    Evidence.Asymmetry asymmetry = entry.asymmetry();
    if (up != null && down != null && asymmetry != null) {
      List<Band> test = asymmetry.test();
      List<Interval> intervals = asymmetry.intervals();
      sentences.add(
          Message.format(
              "h(%s) is %s where %s rises and %s where it falls: a difference of %s%s",
              exact(entry.q()[two()]),
              fixed(up.main().h()[two()], 2),
              names.get(0),
              fixed(down.main().h()[two()], 2),
              fixed(asymmetry.h()[two()], 2),
              test == null || intervals == null
                  ? Message.format(
                      ", which was not tested. To test it, use %s.", Sentences.SURROGATES)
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
          Message.format(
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
    Entry.LagTable lags = entry.lags();
    int count = lags == null ? 0 : entry.scales().length;
    return new Sheet<>(
            "lags", IntStream.iterate(0, i -> i < count, i -> i + count / 8 + 1).boxed().toList())
        .column("method", i -> entry.name())
        .column("scale", i -> exact(entry.scales()[i]))
        .column("strongest lag", i -> requireNonNull(lags).lag()[strongest(lags, i)])
        .column("rho", i -> requireNonNull(lags).rho2()[strongest(lags, i)][i])
        .grid(1, "At a positive lag, x leads.");
  }

  static Grid sideTable(Findings findings) {
    Function<Entry.@Nullable Side, Figures> figures =
        side ->
            requireNonNull(side)
                .main()
                .completed(
                    findings.headline().q()[findings.headline().two()] == 2
                        ? findings.headline().two()
                        : -1,
                    null);
    return new Sheet<>(
            "split",
            findings.results().stream()
                .filter(entry -> entry.up() != null && entry.down() != null)
                .toList())
        .column("method", Entry::name)
        .figures(List.of(Quantity.H), h -> "h up", entry -> figures.apply(entry.up()))
        .figures(List.of(Quantity.H), h -> "h down", entry -> figures.apply(entry.down()))
        .column("difference", 4, entry -> findings.estimate(entry).main().get(Quantity.ASYMMETRY))
        .figures(List.of(Quantity.WIDTH), width -> "width up", entry -> figures.apply(entry.up()))
        .figures(
            List.of(Quantity.WIDTH), width -> "width down", entry -> figures.apply(entry.down()))
        .grid(1, "");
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
              labels(unit.values(Arrays.copyOf(entry.scales(), columns))),
              false,
              List.of(unit.axis(), "q")));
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
              labels(unit.values(entry.scales())),
              true,
              List.of(unit.axis(), "lag τ (points)")));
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
