package mfx.report.single;

import static mfx.text.Numbers.fixed;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import mfx.report.document.Grid;
import mfx.report.document.Sheet;
import mfx.simulation.Band;
import mfx.simulation.Intermittency;
import mfx.text.Numbers;
import mfx.text.SeriesNames;

/** The tables of the surrogate tests. */
final class TestTables {
  /** One statistic among one kind of surrogate, with the p that the answer quotes for it. */
  private record Row(Entry entry, Evidence.NullTest test, String statistic, Band band, double p) {}

  private TestTables() {}

  private static List<Row> rows(Findings findings, boolean everyMethod) {
    List<Row> rows = new ArrayList<>();
    for (Findings one : findings.byFit()) {
      for (Evidence.NullTest kind : one.headline().tests()) {
        // A result from before the verdicts has no headline answer, so all its methods are shown.
        for (Entry entry :
            everyMethod || one.conclusion().verdict() == null
                ? one.results()
                : List.of(one.headline())) {
          Evidence.NullTest test = entry.test(kind.surrogate());
          boolean link =
              kind.surrogate().equals("unlinked") && entry.method().equals(one.headline().method());
          if (test != null) {
            test.statistics(entry.q())
                .forEach(
                    (name, band) ->
                        rows.add(
                            new Row(entry, test, name, band, link ? LinkAnswer.p(one) : band.p())));
          }
        }
      }
    }
    return rows;
  }

  /** Returns a row for each kind of surrogate, method and statistic. */
  static Sheet<?> tests(Findings findings, boolean everyMethod) {
    return new Sheet<>("tests", rows(findings, everyMethod))
        .column("surrogates", row -> row.test.surrogate())
        .column("method", row -> row.entry.name())
        .column("fit", row -> Numbers.range(row.entry.fit()))
        .column("statistic", Row::statistic)
        .column("observed", row -> row.band.observed())
        .column("low", row -> row.band.low())
        .column("median", row -> row.band.median())
        .column("high", row -> row.band.high())
        .column("p", Row::p);
  }

  /** Returns the tests over one fit range for reading, with each null hypothesis beneath them. */
  static Grid grid(Findings findings) {
    StringJoiner note =
        new StringJoiner("\n")
            .add("Over the scales " + Numbers.range(findings.headline().fit()) + ".");
    findings
        .headline()
        .tests()
        .forEach(
            test ->
                note.add(
                    String.format(
                        "%s (%s surrogates), null hypothesis: %s",
                        test.surrogate(), test.count(), test.hypothesis())));
    if (findings.conclusion().linkP() != null) {
      note.add(
          "The p of unlinked is that of the link. It is judged on rho at every fitted scale, and in"
              + " series without their cycles, trends and steps. So it may differ from what the"
              + " data's own mean rho and that band suggest.");
    }
    return new Sheet<>("tests", rows(findings, false))
        .column("surrogates", row -> row.test.surrogate())
        .column("method", row -> row.entry.name())
        .column("statistic", Row::statistic)
        .column("observed", row -> row.band.observed())
        .column(
            "95% of surrogates",
            row -> fixed(row.band.low(), 3) + " to " + fixed(row.band.high(), 3))
        .column("p", row -> fixed(row.p, row.test.count() > 999 ? 5 : 3))
        .grid(3, note.toString());
  }

  /** Returns λ² and its test, with a row for each series and for the pair. */
  static Sheet<?> intermittency(Findings findings) {
    record Sized(String series, String fit, Intermittency found) {}
    List<String> names = SeriesNames.brief(findings.input().series());
    List<Sized> rows = new ArrayList<>();
    for (Findings one : findings.byFit()) {
      List<Intermittency> all = one.conclusion().intermittencies();
      IntStream.range(0, all.size())
          .forEach(
              i ->
                  rows.add(
                      new Sized(
                          i < 2 ? names.get(i) : "the pair",
                          Numbers.range(one.headline().fit()),
                          all.get(i))));
    }
    return new Sheet<>("lambda2", rows)
        .column("series", Sized::series)
        .column("fit", Sized::fit)
        .column("lambda2", row -> row.found.lambda2())
        .column("p", row -> row.found.p())
        .column("box", row -> row.found.box());
  }
}
