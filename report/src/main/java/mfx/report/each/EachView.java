package mfx.report.each;

import static mfx.api.Advice.option;
import static mfx.text.Numbers.fixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import mfx.api.Data;
import mfx.api.Message;
import mfx.report.document.Document;
import mfx.report.document.Grid;
import mfx.report.document.Methods;
import mfx.report.document.Section;
import mfx.report.document.Sentences;
import mfx.report.document.Sheet;
import mfx.report.document.Slot;
import mfx.report.document.TidyCsv;
import mfx.report.document.View;
import mfx.report.single.Findings;
import mfx.report.single.FindingsMethods;
import mfx.report.single.OrderTables;
import mfx.simulation.Verdict;
import mfx.study.Curves;
import mfx.study.Estimate;
import mfx.study.Figures;
import mfx.study.Quantity;
import mfx.study.SubjectResult;
import mfx.text.MethodNames;
import mfx.text.SeriesNames;
import mfx.text.Words;
import org.jspecify.annotations.Nullable;

/** Shows many subjects, with a row for each. */
public record EachView(SubjectRows rows) implements View {
  private static final int MOST_NOTES = 8;

  @Override
  public Each document() {
    return rows.document;
  }

  @Override
  public List<Data.Origin> origins() {
    return rows.all.stream().map(SubjectResult::origin).toList();
  }

  @Override
  public List<SubjectResult> subjects() {
    return rows.all;
  }

  private Optional<GroupView> groups() {
    return GroupView.of(rows);
  }

  @Override
  public String title() {
    return "Multifractal analysis of "
        + (document().groups() == null ? "many " + rows.things() : "groups");
  }

  @Override
  public List<String> description() {
    List<Data.Origin> origins = origins();
    Map<String, String> files = SeriesNames.ofFiles(origins);
    List<String> names =
        origins.stream()
            .map(origin -> files.getOrDefault(origin.file(), ""))
            .filter(name -> !name.isEmpty())
            .distinct()
            .toList();
    Document.Input input = rows.longest().input();
    Document.Invocation run = document().run();
    List<String> lines = new ArrayList<>();
    lines.add(
        String.format(
            "%s %s%s; transform %s, mean %s%s; backend %s",
            rows.all.size(),
            rows.things(),
            names.isEmpty() ? "" : " of " + Words.list(names, 8),
            input.transform(),
            run.mean(),
            run.boxes() == null ? "" : ", boxes " + run.boxes(),
            Sentences.joined(
                rows.estimates(rows.slots.get(0)).stream()
                    .map(one -> List.of(one.backend(), one.device()))
                    .distinct()
                    .map(one -> one.get(0) + " (" + one.get(1) + ")")
                    .toList())));
    if (rows.isPair()) {
      lines.add("Each is x, and y is " + partner() + ".");
    }
    if (input.controls() != null) {
      lines.add("control: " + Sentences.joined(SeriesNames.full(input.controls())));
    }
    List<String> notes = Objects.requireNonNullElse(document().notes(), List.of());
    lines.addAll(notes.subList(0, Math.min(MOST_NOTES, notes.size())));
    if (notes.size() > MOST_NOTES) {
      lines.add(
          "The JSON has "
              + (notes.size() - MOST_NOTES)
              + " more notes on how the files were read.");
    }
    return lines;
  }

  private String partner() {
    return SeriesNames.full(rows.longest().input().series()).get(1);
  }

  @Override
  public List<Message> answer() {
    return groups().map(GroupView::answer).orElseGet(this::overall);
  }

  /** Returns the median and the range of a figure, or nothing if no row has it. */
  private Optional<String> spread(
      Slot slot, String name, Quantity quantity, Function<Estimate, Figures> part) {
    double[] sorted =
        rows.estimates(slot).stream()
            .mapToDouble(one -> part.apply(one).get(quantity))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return sorted.length < 2
        ? Arrays.stream(sorted).mapToObj(only -> name + " is " + fixed(only, 2) + ".").findFirst()
        : Optional.of(
            String.format(
                "%s has a median of %s over %s %s, and runs from %s to %s.",
                name,
                fixed(OrderTables.quantile(sorted, 0.5), 2),
                Sentences.count(sorted.length),
                rows.things(),
                fixed(sorted[0], 2),
                fixed(sorted[sorted.length - 1], 2)));
  }

  private List<Message> overall() {
    List<Message> paragraphs = new ArrayList<>();
    for (Slot slot : rows.headlines()) {
      List<String> sentences = new ArrayList<>();
      for (int axis = 0; axis < Quantity.HURST_BY_AXIS.size(); axis++) {
        spread(
                slot,
                "The Hurst exponent along axis " + (axis + 1),
                Quantity.HURST_BY_AXIS.get(axis),
                Estimate::x)
            .ifPresent(sentences::add);
      }
      spread(slot, "h(2)", Quantity.H, Estimate::x)
          .ifPresent(
              words ->
                  sentences.add(
                      words
                          + " It was fitted by "
                          + MethodNames.of(slot.method())
                          + " over the scales "
                          + rows.scales(slot)
                          + "."));
      if (rows.isPair()) {
        spread(slot, "The mean ρ with " + partner(), Quantity.RHO, Estimate::cross)
            .ifPresent(sentences::add);
      }
      sentences.addAll(verdicts(slot));
      paragraphs.add(Message.of(String.join(" ", sentences)));
    }
    if (Arrays.stream(rows.variables()).anyMatch(index -> index > 0)) {
      paragraphs.add(
          Message.format(
              "That summary mixes several variables of one file. To take one, use %s.",
              option("columns")));
    }
    long failed = rows.all.stream().filter(row -> row.error() != null).count();
    long empty = rows.all.stream().filter(SubjectResult::isEmpty).count();
    long doubted = rows.sound.stream().filter(row -> !row.doubts().isEmpty()).count();
    paragraphs.add(
        Message.of(
            empty > 0
                ? Sentences.count(empty) + (empty == 1 ? " cell is empty. " : " cells are empty. ")
                : "",
            failed > 0
                ? Sentences.count(failed) + " could not be analysed: see the warnings. "
                : "",
            doubted > 0 ? "In " + Sentences.count(doubted) + ", a warning puts h in doubt. " : "",
            rows.longest().conclusion().verdict() == null
                ? Message.format("None was tested; for that, use %s.", Sentences.SURROGATES)
                : Message.format(
                    "Each test is at the 5%% level, so among many %s some pass by chance.",
                    rows.things())));
    paragraphs.removeIf(Message::isEmpty);
    return paragraphs;
  }

  /** Returns a sentence that counts the answers to each question that was tested. */
  private List<String> verdicts(Slot slot) {
    List<Verdict> all = rows.estimates(slot).stream().map(Estimate::verdict).toList();
    List<String> sentences = new ArrayList<>();
    BiConsumer<String, Function<Verdict, @Nullable Boolean>> count =
        (claim, answer) -> {
          List<Boolean> answers = all.stream().map(answer).filter(Objects::nonNull).toList();
          if (!answers.isEmpty()) {
            sentences.add(
                String.format(
                    "%s was found in %s of %s.",
                    claim, Collections.frequency(answers, true), answers.size()));
          }
        };
    if (rows.things().equals("series")) {
      count.accept(
          "Long memory",
          verdict -> verdict.x() == null ? null : verdict.x() == Verdict.Memory.LONG);
    }
    count.accept("A link", Verdict::linked);
    count.accept("Multifractality", Verdict::multifractal);
    return sentences;
  }

  @Override
  public List<Sheet<?>> sheets() {
    SubjectTables tables = new SubjectTables(rows);
    List<Sheet<?>> sheets = new ArrayList<>(List.of(tables.subjects(false)));
    groups().ifPresent(groups -> sheets.addAll(groups.sheets()));
    sheets.add(tables.byOrder());
    return sheets;
  }

  @Override
  public List<Grid> tables() {
    List<Grid> grids = new ArrayList<>(groups().map(GroupView::grids).orElse(List.of()));
    grids.add(new SubjectTables(rows).grid());
    for (Slot slot : rows.headlines()) {
      Map<String, Curves> curves = new SubjectPlots(rows).named(slot);
      if (!curves.isEmpty() && rows.longest().headline().q().length > 1) {
        grids.add(
            OrderTables.grid(
                curves,
                (rows.isPair() ? "h_xy(q)" : "h(q)")
                    + " by "
                    + slot.label()
                    + (document().groups() != null ? ", as the mean over each group's series" : "")
                    + ". The workbook's sheet \"by q\" has every series and order."));
      }
    }
    return grids;
  }

  @Override
  public void write(TidyCsv csv) {
    new SubjectTables(rows).write(csv);
  }

  @Override
  public List<Section> sections() {
    SubjectPlots plots = new SubjectPlots(rows);
    List<Section> sections =
        new ArrayList<>(
            List.of(
                Section.of(
                    "", groups().map(groups -> new GroupPlots(groups).figures()).orElse(List.of())),
                Section.of(
                    document().groups() == null ? "" : "By coordinate",
                    new CellMaps(rows).figures()),
                Section.of("Across the " + rows.things(), plots.scatter()),
                Section.of("Exponents and spectra", plots.spectra())));
    sections.removeIf(section -> section.figures().isEmpty());
    return sections;
  }

  @Override
  public Methods methods() {
    Findings longest = rows.longest();
    IntSummaryStatistics points =
        rows.sound.stream().mapToInt(SubjectResult::points).summaryStatistics();
    boolean equal = points.getMin() == points.getMax();
    Methods methods =
        new Methods(document().run())
            .add(
                String.format(
                    "The data were %s %s of %s%s %s, each %s.%s",
                    Sentences.count(rows.sound.size()),
                    rows.things(),
                    equal ? "" : Sentences.count(points.getMin()) + " to ",
                    Sentences.count(points.getMax()),
                    Methods.values(longest.input().transform()),
                    rows.isPair() ? "paired with " + partner() : "taken by itself",
                    equal ? "" : " The scales given here are those of the longest."));
    Objects.requireNonNullElse(document().preparation(), List.<String>of()).forEach(methods::add);
    FindingsMethods.add(methods, longest, document().run().seed());
    return groups().map(groups -> groups.addTo(methods)).orElse(methods);
  }
}
