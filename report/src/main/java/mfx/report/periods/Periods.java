package mfx.report.periods;

import java.util.List;
import java.util.stream.Stream;
import mfx.api.Data;
import mfx.api.Warning;
import mfx.report.document.Document;
import mfx.report.document.Inline;
import mfx.report.document.Tally;
import mfx.report.single.Comparison;
import mfx.report.single.Findings;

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

  public static Periods of(
      Invocation run,
      Input input,
      int surrogates,
      List<Period> periods,
      List<Comparison> comparisons) {
    Tally tally = new Tally();
    periods.forEach(period -> tally.add(period.label, period.findings.warnings()));
    return new Periods(
        SCHEMA,
        "compare",
        run,
        input,
        surrogates,
        Stream.concat(input.warnings().stream(), tally.warnings(periods.size(), "periods").stream())
            .toList(),
        periods,
        comparisons);
  }

  @Override
  public List<Data.Origin> origins() {
    return input.origins();
  }
}
