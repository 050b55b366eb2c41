package mfx.report.single;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import mfx.report.document.Sheet;
import mfx.report.document.Slot;
import mfx.text.Numbers;
import org.jspecify.annotations.Nullable;

/** A study's whole tables: a row for each order, for each scale, and for each method. */
final class SingleSheets {
  private record Row(Entry entry, int index) {}

  private SingleSheets() {}

  static List<Sheet> of(Findings findings) {
    List<Entry> entries =
        Slot.all(findings.results().stream().map(Entry::method).toList(), findings.fits()).stream()
            .map(slot -> findings.results().get(slot.index()))
            .toList();
    Sheet.Builder<Row> summary = sheet("summary", entries, entry -> 1);
    Sheet.Builder<Row> byOrder =
        sheet("by q", entries, entry -> entry.q().length)
            .column("q", row -> row.entry.q()[row.index]);
    Sheet.Builder<Row> byScale =
        sheet("by scale", entries, entry -> entry.scales().length)
            .column("scale", row -> row.entry.scales()[row.index]);
    // The plain headings are those of xy, or of the only series.
    for (int series = -1; series < (findings.isPair() ? 2 : 0); series++) {
      int index = series;
      String suffix = List.of("", "_xx", "_yy").get(series + 1);
      Function<Row, Spectrum> of = row -> index < 0 ? row.entry.main() : row.entry.own().get(index);
      Function<Row, Evidence.@Nullable Spread> spread =
          row -> {
            Evidence.Intervals all = row.entry.intervals();
            return all == null ? null : index < 0 ? all.main() : index == 0 ? all.xx() : all.yy();
          };
      summary
          .column("h" + suffix, row -> of.apply(row).hurst())
          .column("h" + suffix + " error", row -> of.apply(row).hError())
          .column("h" + suffix + " null", row -> of.apply(row).hNull())
          .column("width" + suffix, row -> of.apply(row).width());
      byOrder
          .column("h" + suffix, row -> of.apply(row).h()[row.index])
          .column(
              "h" + suffix + " low",
              row ->
                  Optional.ofNullable(spread.apply(row))
                      .map(one -> one.h().get(row.index).low())
                      .orElse(null))
          .column(
              "h" + suffix + " high",
              row ->
                  Optional.ofNullable(spread.apply(row))
                      .map(one -> one.h().get(row.index).high())
                      .orElse(null))
          .column("tau" + suffix, row -> of.apply(row).tau()[row.index])
          .column("alpha" + suffix, row -> of.apply(row).alpha()[row.index])
          .column("f" + suffix, row -> of.apply(row).f()[row.index]);
      byScale.column("F" + suffix, row -> of.apply(row).boxes().get(row.index).rms());
    }
    summary.column("rho", row -> findings.isPair() ? row.entry.meanRho() : null);
    byScale.column(
        "rho",
        row ->
            Optional.ofNullable(row.entry.rho())
                .map(rho -> rho[row.entry.two()][row.index])
                .orElse(null));
    return List.of(summary.build(), byOrder.build(), byScale.build());
  }

  private static Sheet.Builder<Row> sheet(
      String name, List<Entry> entries, ToIntFunction<Entry> count) {
    List<Row> rows =
        entries.stream()
            .flatMap(
                entry ->
                    IntStream.range(0, count.applyAsInt(entry)).mapToObj(i -> new Row(entry, i)))
            .toList();
    return new Sheet.Builder<>(name, rows)
        .column("method", row -> row.entry.name())
        .column("fit", row -> Numbers.range(row.entry.fit()));
  }
}
