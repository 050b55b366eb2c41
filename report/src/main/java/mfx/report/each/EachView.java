package mfx.report.each;

import static mfx.text.Numbers.fixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import mfx.report.document.Grid;
import mfx.report.document.Landmarks;
import mfx.report.document.Section;
import mfx.report.document.Sentences;
import mfx.report.document.TidyCsv;
import mfx.report.document.View;
import mfx.report.figure.Axis;
import mfx.report.figure.Plot;
import mfx.report.figure.Style;
import mfx.report.study.Evidence;
import mfx.report.study.Study;
import mfx.simulation.Interval;
import mfx.text.MethodNames;
import mfx.text.Numbers;
import mfx.text.Words;

/** How many single series are shown: a row for each. */
public record EachView(Each document) implements View {
  /** One method with one fit, by its place among a member's results. */
  private record Slot(int index, String method, String fit, boolean headline) {}

  private List<Each.Member> sound() {
    return document.series().stream().filter(member -> !member.entries().isEmpty()).toList();
  }

  private List<Slot> slots() {
    Each.Member first = sound().get(0);
    List<String> fits = Objects.requireNonNullElse(first.fits(), List.of("default"));
    List<String> methods =
        first.entries().stream()
            .limit(first.entries().size() / fits.size())
            .map(Study.Entry::method)
            .toList();
    return IntStream.range(0, first.entries().size())
        .mapToObj(
            i ->
                new Slot(
                    i,
                    methods.get(i % methods.size()),
                    fits.size() == 1 ? "" : " " + fits.get(i / methods.size()),
                    i % methods.size() == MethodNames.headline(methods)))
        .toList();
  }

  private int two() {
    return Landmarks.nearest(sound().get(0).entries().get(0).q(), 2);
  }

  private String order() {
    return "h(" + Numbers.exact(sound().get(0).entries().get(0).q()[two()]) + ")";
  }

  private double[] exponents(Slot slot) {
    int two = two();
    return sound().stream()
        .mapToDouble(member -> member.entries().get(slot.index).xx().h()[two])
        .toArray();
  }

  @Override
  public String title() {
    return "Multifractal analysis of many series";
  }

  @Override
  public List<String> description() {
    return List.of(
        String.format(
            "%s series of %s; mean %s%s; backend %s",
            document.series().size(),
            Words.list(
                document.series().stream()
                    .map(member -> Sentences.fileName(member.file()))
                    .distinct()
                    .toList(),
                8),
            document.run().mean(),
            document.run().boxes() == null ? "" : ", boxes " + document.run().boxes(),
            sound().get(0).entries().get(0).backend()));
  }

  @Override
  public List<String> answer() {
    List<String> sentences = new ArrayList<>();
    for (Slot slot : slots().stream().filter(Slot::headline).toList()) {
      double[] h = Arrays.stream(exponents(slot)).filter(Double::isFinite).sorted().toArray();
      if (h.length > 0) {
        sentences.add(
            String.format(
                "By %s%s, %s has a median of %s over %s series, and runs from %s to %s.",
                MethodNames.of(slot.method),
                slot.fit.isEmpty() ? "" : " over the scales" + slot.fit,
                order(),
                fixed((h[(h.length - 1) / 2] + h[h.length / 2]) / 2, 2),
                h.length,
                fixed(h[0], 2),
                fixed(h[h.length - 1], 2)));
      }
    }
    int failed = document.series().size() - sound().size();
    sentences.add(
        (sound().get(0).verdict() == null
                ? "None was tested; for that, use " + Sentences.SURROGATES + "."
                : "Each test is at the 5% level, so among many series some pass by chance.")
            + (failed > 0 ? " " + failed + " could not be analysed: see the warnings." : ""));
    return sentences;
  }

  private static String memory(Each.Member member) {
    Evidence.Memories memories = member.verdict() == null ? null : member.verdict().memory();
    return memories == null ? "" : Objects.toString(memories.x(), "");
  }

  private static String multifractal(Each.Member member) {
    return member.verdict() == null ? "" : Objects.toString(member.verdict().multifractal(), "");
  }

  @Override
  public List<Grid> tables() {
    List<Slot> shown = slots().stream().filter(Slot::headline).toList();
    int two = two();
    boolean tested = sound().get(0).verdict() != null;
    boolean split = sound().get(0).entries().get(0).asymmetry() != null;
    List<String> headings = new ArrayList<>(List.of("file", "column", "warnings"));
    headings.addAll(tested ? List.of("memory", "multifractal") : List.of());
    int words = headings.size();
    headings.add("points");
    shown.forEach(
        slot ->
            headings.addAll(
                List.of(order() + slot.fit, "error", "width", "h up - down")
                    .subList(0, split ? 4 : 3)));
    Grid grid =
        new Grid(
            words,
            "By "
                + MethodNames.of(shown.get(0).method)
                + "; the CSV and the JSON have every method. The error is the standard deviation of"
                + " h(2) for Gaussian data.",
            headings);
    for (Each.Member member : document.series()) {
      List<String> row =
          new ArrayList<>(
              List.of(
                  Sentences.fileName(member.file()),
                  member.column(),
                  member.error() != null ? "failed" : String.join(" ", member.codes())));
      row.addAll(tested ? List.of(memory(member), multifractal(member)) : List.of());
      row.add(member.input() == null ? "-" : Integer.toString(member.input().length()));
      for (Slot slot : shown) {
        double[] figures = figures(member, slot, two);
        row.addAll(
            List.of(
                    fixed(figures[0], 4),
                    fixed(figures[1], 3),
                    fixed(figures[2], 3),
                    fixed(figures[6], 3))
                .subList(0, split ? 4 : 3));
      }
      grid.rows().add(row);
    }
    return List.of(grid);
  }

  private static final List<String> FIGURES =
      List.of("h", "h_error", "width", "r2", "h_low", "h_high", "asymmetry");

  /** Returns the {@link #FIGURES} of one result. */
  private static double[] figures(Each.Member member, Slot slot, int two) {
    double[] figures = new double[FIGURES.size()];
    Arrays.fill(figures, Double.NaN);
    if (member.entries().isEmpty()) {
      return figures;
    }
    Study.Entry entry = member.entries().get(slot.index);
    Evidence.Intervals intervals = entry.intervals();
    Interval interval =
        intervals == null ? new Interval(Double.NaN, Double.NaN) : intervals.xx().h().get(two);
    return new double[] {
      entry.xx().h()[two],
      Objects.requireNonNullElse(entry.xx().hError(), Double.NaN),
      entry.xx().width(),
      entry.xx().r2()[two],
      interval.low(),
      interval.high(),
      entry.asymmetry() == null ? Double.NaN : entry.asymmetry().h()[two]
    };
  }

  @Override
  public void write(TidyCsv csv) {
    List<Slot> slots = slots();
    int two = two();
    List<String> names =
        new ArrayList<>(
            List.of("file", "column", "points", "error", "warnings", "memory", "multifractal"));
    slots.forEach(
        slot -> FIGURES.forEach(figure -> names.add(figure + " " + slot.method + slot.fit)));
    csv.line(names);
    for (Each.Member member : document.series()) {
      List<String> row =
          new ArrayList<>(
              List.of(
                  Words.cell(member.file()),
                  Words.cell(member.column()),
                  member.input() == null ? "" : Integer.toString(member.input().length()),
                  Words.cell(csv.wording.apply(Objects.toString(member.error(), ""))),
                  String.join(" ", member.codes()),
                  memory(member),
                  multifractal(member)));
      slots.forEach(
          slot ->
              Arrays.stream(figures(member, slot, two))
                  .mapToObj(TidyCsv::number)
                  .forEach(row::add));
      csv.line(row);
    }
  }

  @Override
  public List<Section> sections() {
    Plot ranked =
        new Plot(
                "each-h",
                order() + " of each series",
                "The series in order of their exponent, for each fit by itself.")
            .axes("rank", Axis.LINEAR, order(), Axis.LINEAR);
    Plot widths =
        new Plot("each-width", "Width against " + order(), "A point for each series.")
            .axes(order(), Axis.LINEAR, "width", Axis.LINEAR);
    List<Slot> shown = slots().stream().filter(Slot::headline).toList();
    for (int i = 0; i < shown.size(); i++) {
      Slot slot = shown.get(i);
      String label = MethodNames.of(slot.method) + slot.fit;
      double[] h = exponents(slot);
      ranked.points(
          label,
          Style.colour(i % 7),
          i,
          null,
          IntStream.rangeClosed(1, h.length).asDoubleStream().toArray(),
          Arrays.stream(h).sorted().toArray());
      widths.points(
          label,
          Style.colour(i % 7),
          i,
          null,
          h,
          sound().stream()
              .mapToDouble(member -> member.entries().get(slot.index).xx().width())
              .toArray());
    }
    return List.of(Section.of("Across the series", List.of(ranked, widths)));
  }

  @Override
  public String methods() {
    Each.Member first = sound().get(0);
    return String.format(
        "Each series was analysed by itself%s, with %s. %s",
        first.input() == null ? "" : ", after the transform “" + first.input().transform() + "”",
        String.join(
            ", ", slots().stream().map(slot -> MethodNames.of(slot.method) + slot.fit).toList()),
        Sentences.checksums(document.origins()));
  }
}
