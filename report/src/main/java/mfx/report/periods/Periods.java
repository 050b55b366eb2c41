package mfx.report.periods;

import java.util.List;
import java.util.stream.Stream;
import mfx.api.Data;
import mfx.api.Warning;
import mfx.report.document.Document;
import mfx.report.document.Inline;
import mfx.report.document.Tally;
import mfx.report.single.Findings;
import mfx.study.Comparison;
import mfx.study.PeriodComparison;

/** The result of {@code compare}. */
public record Periods(
    int schema,
    String kind,
    Invocation run,
    Input input,
    int surrogates,
    List<Warning> warnings,
    List<Period> periods,
    List<Comparison> comparisons)
    implements Document {
  /** One period, and what was found in it. */
  public record Period(String label, @Inline Findings findings) {}

  public static Periods of(Invocation run, PeriodComparison found) {
    Input input = Input.of(found.data());
    List<Period> periods =
        found.periods().stream()
            .map(one -> new Period(one.label(), Findings.of(one.result(), true)))
            .toList();
    Tally tally = new Tally();
    periods.forEach(period -> tally.add(period.label, period.findings.warnings()));
    return new Periods(
        SCHEMA,
        "compare",
        run,
        input,
        found.replicates(),
        Stream.concat(input.warnings().stream(), tally.warnings(periods.size(), "periods").stream())
            .toList(),
        periods,
        found.comparisons());
  }

  @Override
  public List<Data.Origin> origins() {
    return input.origins();
  }
}
