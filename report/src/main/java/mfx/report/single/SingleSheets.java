package mfx.report.single;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.report.document.Headings;
import mfx.report.document.Sheet;
import mfx.simulation.Interval;
import mfx.study.Estimate;
import mfx.study.Figures;
import mfx.study.Quantity;
import mfx.text.Numbers;
import org.jspecify.annotations.Nullable;

/** The whole tables of one series or pair: by method, by order, by scale, and of the tests. */
final class SingleSheets {
  /** One order or one scale of an entry. */
  private record Row(Entry entry, int index) {}

  /** The cross-correlation or the only series, or one series of a pair, with its subscript. */
  private record Part(
      String subscript,
      Function<Entry, Spectrum> spectrum,
      Function<Estimate, Figures> figures,
      Function<Evidence.Intervals, Evidence.@Nullable Spread> spread) {}

  private static final List<Part> PARTS =
      List.of(
          new Part("", Entry::main, Estimate::main, Evidence.Intervals::main),
          new Part("_xx", Entry::xx, Estimate::x, Evidence.Intervals::xx),
          new Part("_yy", entry -> entry.own().get(1), Estimate::y, Evidence.Intervals::yy));

  private final Findings findings;
  private final List<Entry> entries;
  private final List<Part> parts;

  private SingleSheets(Findings findings) {
    this.findings = findings;
    entries = findings.slots().stream().map(slot -> findings.results().get(slot.index())).toList();
    parts = PARTS.subList(0, findings.isPair() ? 3 : 1);
  }

  static List<Sheet<?>> of(Findings findings) {
    SingleSheets sheets = new SingleSheets(findings);
    return List.of(
        sheets.summary(),
        sheets.byOrder(),
        sheets.byScale(),
        TestTables.tests(findings, true),
        sheets.intervals(),
        TestTables.intermittency(findings),
        SurfaceView.sheet(findings),
        sheets.lags());
  }

  private Sheet<Row> sheet(String name, ToIntFunction<Entry> count) {
    List<Row> rows =
        entries.stream()
            .flatMap(
                entry ->
                    IntStream.range(0, count.applyAsInt(entry)).mapToObj(i -> new Row(entry, i)))
            .toList();
    return new Sheet<>(name, rows)
        .column("method", row -> row.entry.name())
        .column("fit", row -> Numbers.range(row.entry.fit()));
  }

  private Sheet<Row> summary() {
    Sheet<Row> sheet = sheet("summary", entry -> 1);
    // The figures that scripts may read by position come first, in a fixed order.
    List<Quantity> first = List.of(Quantity.H, Quantity.H_ERROR, Quantity.H_NULL, Quantity.WIDTH);
    List<Quantity> rest =
        Stream.concat(Stream.of(Quantity.RHO), Headings.ALL.stream())
            .distinct()
            .filter(one -> !first.contains(one))
            .toList();
    for (List<Quantity> quantities : List.of(first, rest)) {
      parts.forEach(
          part ->
              sheet.figures(
                  quantities,
                  quantity -> Headings.of(quantity, part.subscript),
                  row -> part.figures.apply(findings.estimate(row.entry))));
    }
    return sheet;
  }

  private Sheet<Row> byOrder() {
    Sheet<Row> sheet =
        sheet("by q", entry -> entry.q().length).column("q", row -> row.entry.q()[row.index]);
    for (Part part : parts) {
      Function<Row, Optional<Interval>> interval =
          row ->
              Optional.ofNullable(row.entry.intervals())
                  .map(part.spread)
                  .map(spread -> spread.h().get(row.index));
      sheet
          .column("h" + part.subscript, row -> part.spectrum.apply(row.entry).h()[row.index])
          .column(
              "h" + part.subscript + " low",
              row -> interval.apply(row).map(Interval::low).orElse(null))
          .column(
              "h" + part.subscript + " high",
              row -> interval.apply(row).map(Interval::high).orElse(null))
          .column("tau" + part.subscript, row -> part.spectrum.apply(row.entry).tau()[row.index])
          .column(
              "alpha" + part.subscript, row -> part.spectrum.apply(row.entry).alpha()[row.index])
          .column("f" + part.subscript, row -> part.spectrum.apply(row.entry).f()[row.index]);
    }
    return sheet;
  }

  private Sheet<Row> byScale() {
    Sheet<Row> sheet =
        sheet("by scale", entry -> entry.scales().length)
            .column("scale", row -> row.entry.scales()[row.index]);
    parts.forEach(
        part ->
            sheet.column(
                "F" + part.subscript,
                row -> part.spectrum.apply(row.entry).boxes().get(row.index).rms()));
    Double step = findings.input().step();
    return sheet
        .column(
            "rho",
            row ->
                Optional.ofNullable(row.entry.rho())
                    .map(rho -> rho[row.entry.two()][row.index])
                    .orElse(null))
        .column("seconds", row -> step == null ? null : step * row.entry.scales()[row.index]);
  }

  /** Returns a row for each lag and scale. */
  private Sheet<Row> lags() {
    Function<Row, Entry.LagTable> table = row -> requireNonNull(row.entry.lags());
    ToIntFunction<Row> lag = row -> row.index / row.entry.scales().length;
    ToIntFunction<Row> scale = row -> row.index % row.entry.scales().length;
    return sheet(
            "lags",
            entry -> entry.lags() == null ? 0 : entry.lags().lag().length * entry.scales().length)
        .column("lag", row -> table.apply(row).lag()[lag.applyAsInt(row)])
        .column("scale", row -> row.entry.scales()[scale.applyAsInt(row)])
        .column("rho", row -> table.apply(row).rho2()[lag.applyAsInt(row)][scale.applyAsInt(row)]);
  }

  /** Returns a row for each figure that has an interval from surrogates. */
  private Sheet<?> intervals() {
    record Bounded(Entry entry, String statistic, double estimate, double low, double high) {}
    List<Bounded> rows = new ArrayList<>();
    for (Entry entry : entries) {
      Evidence.Intervals intervals = entry.intervals();
      if (intervals == null) {
        continue;
      }
      Estimate estimate = findings.estimate(entry);
      for (Part part : parts) {
        Figures own = part.figures.apply(estimate);
        String subscript = part.subscript.isEmpty() && findings.isPair() ? "_xy" : part.subscript;
        rows.add(
            new Bounded(
                entry,
                "h" + subscript,
                own.get(Quantity.H),
                own.get(Quantity.H_LOW),
                own.get(Quantity.H_HIGH)));
        rows.add(
            new Bounded(
                entry,
                "width" + subscript,
                own.get(Quantity.WIDTH),
                own.get(Quantity.WIDTH_LOW),
                own.get(Quantity.WIDTH_HIGH)));
      }
      Optional.ofNullable(intervals.meanRho())
          .ifPresent(
              rho ->
                  rows.add(
                      new Bounded(
                          entry,
                          "rho",
                          estimate.cross().get(Quantity.RHO),
                          rho.low(),
                          rho.high())));
    }
    return new Sheet<>("intervals", rows)
        .column("method", row -> row.entry.name())
        .column("fit", row -> Numbers.range(row.entry.fit()))
        .column("statistic", Bounded::statistic)
        .column("estimate", Bounded::estimate)
        .column("low", Bounded::low)
        .column("high", Bounded::high);
  }
}
