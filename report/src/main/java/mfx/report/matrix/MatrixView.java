package mfx.report.matrix;

import static mfx.api.Advice.option;
import static mfx.text.Numbers.exact;
import static mfx.text.Numbers.fixed;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import mfx.api.Message;
import mfx.report.document.Grid;
import mfx.report.document.Methods;
import mfx.report.document.Section;
import mfx.report.document.Sentences;
import mfx.report.document.Sheet;
import mfx.report.document.Slot;
import mfx.report.document.Source;
import mfx.report.document.TidyCsv;
import mfx.report.document.View;
import mfx.study.Figures;
import mfx.study.Quantity;
import mfx.text.MethodNames;
import mfx.text.Words;

/** Shows a matrix of pairs. */
public record MatrixView(Matrix document) implements View {
  private static final int MOST_ROWS = 40;

  @Override
  public String title() {
    return "Cross-correlation of many series";
  }

  @Override
  public List<String> description() {
    Matrix.Entry first = document.results().get(0);
    return Sentences.description(
        document.input(),
        document.run(),
        false,
        first.backend() + (first.device() == null ? "" : " (" + first.device() + ")"));
  }

  @Override
  public List<Message> answer() {
    Matrix.Entry entry = headline();
    List<Matrix.Pair> strongest =
        strongest(entry)
            .filter(pair -> !Double.isNaN(pair.figures(entry).get(Quantity.RHO)))
            .toList();
    DoubleSummaryStatistics rho =
        strongest.stream()
            .mapToDouble(pair -> pair.figures(entry).get(Quantity.RHO))
            .summaryStatistics();
    List<Message> paragraphs = new ArrayList<>();
    if (!strongest.isEmpty()) {
      paragraphs.add(
          rho.getCount() == 1
              ? Message.format(
                  "The mean ρ is %s for %s, by %s.",
                  fixed(rho.getMin(), 2), name(strongest.get(0)), MethodNames.of(entry.method()))
              : Message.format(
                  "The mean ρ runs from %s to %s over %s pairs, by %s. It is strongest for %s.",
                  fixed(rho.getMin(), 2),
                  fixed(rho.getMax(), 2),
                  Sentences.count(rho.getCount()),
                  MethodNames.of(entry.method()),
                  name(strongest.get(0))));
    }
    int lacking = entry.pairs().size() - strongest.size();
    if (lacking > 0) {
      paragraphs.add(
          Message.format(
              "%s of the %s pairs %s no ρ: see the warnings.",
              lacking, entry.pairs().size(), lacking == 1 ? "has" : "have"));
    }
    List<String> linked =
        strongest.stream().filter(Matrix.Pair::isLinked).map(MatrixView::name).toList();
    paragraphs.add(
        document.surrogates() == null
            ? Message.format(
                "No pair was tested for significance; among many pairs, some are strong by chance."
                    + " To test them, use %s.",
                option("surrogates", 199).inJava("SurrogateTest.pairs"))
            : Message.format(
                "%s of %s pairs %s linked, with an adjusted p of at most 0.05%s. That p allows for"
                    + " the number of pairs. Each series' cycles, trend and steps were removed for"
                    + " the test.",
                linked.size(),
                Sentences.count(rho.getCount()),
                linked.size() == 1 ? "is" : "are",
                linked.isEmpty() ? "" : " (" + Words.list(linked, 8) + ")"));
    return paragraphs;
  }

  private Matrix.Entry headline() {
    return document.results().get(MethodNames.headline(labels()));
  }

  private static String name(Matrix.Pair pair) {
    return pair.x() + " and " + pair.y();
  }

  /** Returns the pairs by the size of their mean ρ, the largest first. */
  private static Stream<Matrix.Pair> strongest(Matrix.Entry entry) {
    return entry.pairs().stream()
        .map(pair -> Map.entry(-Math.abs(pair.figures(entry).get(Quantity.RHO)), pair))
        .sorted(Map.Entry.comparingByKey())
        .map(Map.Entry::getValue);
  }

  @Override
  public List<Grid> tables() {
    return Stream.concat(
            RegressionView.all(document).stream().map(RegressionView::table), Stream.of(pairs()))
        .toList();
  }

  @Override
  public List<Section> sections() {
    return List.of(
        Section.of(
            "Regression by scale",
            RegressionView.all(document).stream().flatMap(view -> view.plots().stream()).toList()),
        Section.of("Heat maps", HeatMaps.of(document)));
  }

  @Override
  public Methods methods() {
    Matrix.Entry first = document.results().get(0);
    Methods methods =
        new Methods(document.run())
            .data(document.input())
            .analysis(labels(), first.scales(), first.q(), true, false)
            .add(
                (first.pairs().get(0).scales() == null
                        ? ""
                        : "Each pair was joined on its own times, and those figures are of the"
                            + " longest pair. ")
                    + "Coefficients were averaged over the fitted scales.");
    return document.surrogates() == null
        ? methods
        : methods.add(
            String.format(
                "Each pair's mean ρ, after the removal of cycles, trends and steps, was ranked"
                    + " among %s draws of unlinked surrogates with the seed %s, and p was adjusted"
                    + " by the largest score of each draw %s.",
                document.surrogates(), document.run().seed(), methods.cite(Source.WESTFALL_YOUNG)));
  }

  private List<String> labels() {
    return document.results().stream().map(Matrix.Entry::method).toList();
  }

  @Override
  public List<Sheet<?>> sheets() {
    List<Matrix.Pair> pairs = document.results().get(0).pairs();
    Sheet<Integer> sheet =
        Sheet.ofIndexes("pairs", pairs.size())
            .column("x", i -> pairs.get(i).x())
            .column("y", i -> pairs.get(i).y());
    for (Slot slot : Slot.all(labels(), null)) {
      Matrix.Entry entry = document.results().get(slot.index());
      List<Matrix.Pair> own = List.copyOf(entry.pairs());
      columns(
          sheet,
          slot::heading,
          i -> entry,
          own::get,
          entry.q()[entry.two()] == 2 ? "" : "h(" + exact(entry.q()[entry.two()]) + ")");
    }
    return List.of(
        sheet
            .column("points", i -> pairs.get(i).points())
            .column("error", i -> pairs.get(i).error()));
  }

  @Override
  public void write(TidyCsv csv) {
    csv.header(false, "method", "x", "y");
    RegressionView.all(document).forEach(view -> view.write(csv));
    for (Matrix.Entry entry : document.results()) {
      for (Matrix.Pair pair : entry.pairs()) {
        csv.keys(entry.method(), pair.x(), pair.y());
        csv.byOrder("h", entry.q(), pair.h());
        csv.figures(pair.figures(entry).without(Quantity.H), entry.q());
        Optional.ofNullable(pair.link())
            .ifPresent(
                link -> {
                  csv.single("p", link.p());
                  csv.single("p_adjusted", link.pAdjusted());
                });
        csv.rho(entry.q(), pair.scalesOr(entry.scales()), pair.rho());
        csv.byScale(
            "partial",
            2,
            entry.scales(),
            Objects.requireNonNullElse(pair.partial(), new double[0]));
      }
    }
  }

  /**
   * Adds the figures of each row's pair.
   *
   * @param nearest the heading of h at the order nearest 2, or nothing if it needs no column of its
   *     own
   */
  private static <T> void columns(
      Sheet<T> sheet,
      UnaryOperator<String> heading,
      Function<T, Matrix.Entry> entry,
      Function<T, Matrix.Pair> pair,
      String nearest) {
    Function<T, Figures> figures = row -> pair.apply(row).figures(entry.apply(row));
    sheet
        .figures(List.of(Quantity.RHO), quantity -> heading.apply(quantity.heading()), figures)
        .column(
            heading.apply("partial"),
            row ->
                pair.apply(row).partial() == null
                    ? null
                    : pair.apply(row).meanPartial(entry.apply(row).scales()))
        .column(
            heading.apply(nearest),
            4,
            row ->
                nearest.isEmpty() || pair.apply(row).h().length == 0
                    ? null
                    : pair.apply(row).h()[entry.apply(row).two()])
        .figures(
            nearest.startsWith("h_xy")
                ? List.of(Quantity.WIDTH)
                : List.of(Quantity.H, Quantity.WIDTH),
            quantity -> heading.apply(quantity.heading()),
            figures)
        .column(heading.apply("p"), row -> pair.apply(row).p())
        .column(heading.apply("p adjusted"), row -> pair.apply(row).pAdjusted());
  }

  private Grid pairs() {
    record Row(Matrix.Entry entry, Matrix.Pair pair) {}
    int count = headline().pairs().size();
    int shown = Math.max(10, MOST_ROWS / document.results().size());
    List<Row> rows =
        document.results().stream()
            .flatMap(
                entry ->
                    (count > shown ? strongest(entry).limit(shown) : entry.pairs().stream())
                        .map(pair -> new Row(entry, pair)))
            .toList();
    Sheet<Row> sheet =
        new Sheet<>("pairs", rows)
            .column("method", row -> MethodNames.of(row.entry.method()))
            .column("x", row -> row.pair.x())
            .column("y", row -> row.pair.y());
    columns(
        sheet,
        heading -> heading,
        Row::entry,
        Row::pair,
        "h_xy(" + exact(headline().q()[headline().two()]) + ")");
    return sheet
        .column("points", row -> row.pair.points())
        .grid(
            3,
            "Coefficients are at q = 2, averaged over the fitted scales."
                + (document.surrogates() == null
                    ? ""
                    : " Each p is that of the series without their cycles, trends and steps, while"
                        + " rho is that of the data.")
                + (count > shown
                    ? " These are the "
                        + shown
                        + " strongest of "
                        + count
                        + " pairs; the CSV and the JSON have all."
                    : ""));
  }
}
