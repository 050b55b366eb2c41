package mfx.report.periods;

import static java.util.Objects.requireNonNull;
import static mfx.text.Numbers.fixed;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Message;
import mfx.api.Warning;
import mfx.report.document.Grid;
import mfx.report.document.Headings;
import mfx.report.document.Methods;
import mfx.report.document.ScaleUnit;
import mfx.report.document.Section;
import mfx.report.document.Sentences;
import mfx.report.document.Sheet;
import mfx.report.document.Slot;
import mfx.report.document.TidyCsv;
import mfx.report.document.View;
import mfx.report.figure.Axis;
import mfx.report.figure.Plot;
import mfx.report.single.Comparisons;
import mfx.report.single.Doubts;
import mfx.report.single.Entry;
import mfx.report.single.Findings;
import mfx.report.single.FindingsCsv;
import mfx.report.single.FindingsMethods;
import mfx.report.single.OrderTables;
import mfx.report.single.VariantsView;
import mfx.simulation.Interval;
import mfx.simulation.Question;
import mfx.simulation.Verdict;
import mfx.study.Comparison;
import mfx.study.Curves;
import mfx.study.Estimate;
import mfx.study.Quantity;
import mfx.text.SeriesNames;
import mfx.text.Words;
import org.jspecify.annotations.Nullable;

/** Shows periods and their differences. */
public record PeriodsView(Periods document) implements View {
  private Findings first() {
    return document.periods().get(0).findings();
  }

  private ScaleUnit unit() {
    return document.input().scaleUnit();
  }

  /** Returns each period's findings over the fit range with this index. */
  private List<Findings> over(int fit) {
    return document.periods().stream().map(period -> period.findings().byFit().get(fit)).toList();
  }

  private List<String> labels() {
    return document.periods().stream().map(Periods.Period::label).toList();
  }

  private static Estimate estimate(Periods.Period period, Slot slot) {
    return period.findings().estimates().get(slot.index());
  }

  private List<String> statistics() {
    return document.comparisons().stream().map(Comparison::statistic).distinct().toList();
  }

  @Override
  public String title() {
    return "Multifractal analysis by period";
  }

  @Override
  public List<String> description() {
    return Sentences.description(
        document.input(),
        document.run(),
        false,
        first().headline().backend() + " (" + first().headline().device() + ")");
  }

  @Override
  public List<Message> answer() {
    List<String> sentences = new ArrayList<>();
    List<String> labels = labels();
    sentences.add(
        IntStream.range(0, labels.size())
                .mapToObj(
                    i ->
                        String.format(
                            "%s %s is %s (%s points)",
                            i == 0 ? "Period" : "period",
                            i + 1,
                            labels.get(i),
                            Sentences.count(over(0).get(i).input().length())))
                .collect(Collectors.joining("; "))
            + ".");
    for (int fit = 0; fit < first().byFit().size(); fit++) {
      List<Findings> periods = over(fit);
      sentences.add("Over the scales " + unit().range(periods.get(0).headline().fit()) + ":");
      document.comparisons().stream()
          .filter(one -> one.fit().equals(periods.get(0).fit()))
          .forEach(one -> sentences.add(sentence(one, periods)));
    }
    List<Message> paragraphs = new ArrayList<>(sentences.stream().map(Message::of).toList());
    for (int i = 0; i < labels.size(); i++) {
      for (Message variant :
          new VariantsView(
                  over(0).get(i).headline(), SeriesNames.brief(document.input().series()), unit())
              .answers()) {
        paragraphs.add(Message.of("Period ", i + 1, ": ", variant));
      }
    }
    paragraphs.add(
        Message.format(
            "These come from %s. Each test is at the 5%% level, so among these %s, one may pass by"
                + " chance.",
            first().headline().name(), document.comparisons().size()));
    return paragraphs;
  }

  private String sentence(Comparison one, List<Findings> periods) {
    List<String> names = SeriesNames.brief(document.input().series());
    String statistic = one.statistic();
    String figure =
        switch (statistic) {
          case "rho" -> "the mean ρ";
          case "width" -> "the spectrum's width";
          case "h_xy" -> "the cross exponent h_xy";
          default -> "h of " + names.get(statistic.equals("h_xx") ? 0 : 1);
        };
    Question question =
        statistic.equals("rho")
            ? Question.LINK
            : statistic.equals("width") ? Question.MULTIFRACTALITY : Question.MEMORY;
    Function<String, Findings> period = label -> periods.get(labels().indexOf(label));
    UnaryOperator<String> place =
        label ->
            String.format(
                "period %s (%s)",
                labels().indexOf(label) + 1,
                fixed(
                    period
                        .apply(label)
                        .estimate(period.apply(label).headline())
                        .statistic(statistic),
                    2));
    Stream<Warning> doubts =
        Stream.concat(
            document.input().warnings().stream()
                .filter(warning -> question.isUnderminedBy(warning, first().headline().method())),
            Stream.of(one.a(), one.b())
                .flatMap(label -> period.apply(label).doubts(question).stream()));
    int series = List.of("h_xx", "h_yy").indexOf(statistic);
    return Comparisons.sentence(one, figure, place.apply(one.a()), place.apply(one.b()))
        + Doubts.sentence(
            "This comparison",
            doubts.filter(warning -> series < 0 || warning.concerns(series)).toList());
  }

  @Override
  public List<Sheet<?>> sheets() {
    List<OrderTables.Labelled> curves =
        first().slots().stream()
            .flatMap(
                slot ->
                    document.periods().stream()
                        .map(
                            period ->
                                new OrderTables.Labelled(period.label(), estimate(period, slot))))
            .toList();
    return List.of(
        periods(false),
        Comparisons.sheet("comparisons", document.comparisons()),
        OrderTables.sheet("period", curves));
  }

  /**
   * Returns a row for each period: with every method and quantity, or briefly with what was
   * compared.
   */
  private Sheet<Periods.Period> periods(boolean brief) {
    Sheet<Periods.Period> sheet =
        new Sheet<>("periods", document.periods())
            .column("period", Periods.Period::label)
            .column("points", period -> period.findings().input().length());
    List<Quantity> others =
        Headings.ALL.stream()
            .filter(
                one ->
                    brief
                        ? one == Quantity.ASYMMETRY
                        : !List.of(Quantity.H, Quantity.WIDTH, Quantity.RHO).contains(one))
            .toList();
    for (Slot slot : first().slots()) {
      if (brief && !slot.headline()) {
        continue;
      }
      statistics()
          .forEach(
              statistic ->
                  sheet.column(
                      slot.heading(statistic),
                      period -> estimate(period, slot).statistic(statistic)));
      Function<Periods.Period, Verdict> verdict = period -> estimate(period, slot).verdict();
      sheet
          .column(slot.heading("memory x"), period -> word(verdict.apply(period).x()))
          .column(slot.heading("memory y"), period -> word(verdict.apply(period).y()))
          .column(slot.heading("linked"), period -> verdict.apply(period).linked())
          .column(slot.heading("multifractal"), period -> verdict.apply(period).multifractal())
          .figures(
              others,
              quantity ->
                  slot.heading(Headings.of(quantity, first().isPair() && !brief ? "_xy" : "")),
              period -> estimate(period, slot).main());
    }
    return sheet;
  }

  private static @Nullable String word(Verdict.@Nullable Memory memory) {
    return memory == null ? null : Words.of(memory);
  }

  @Override
  public List<Grid> tables() {
    List<Grid> grids =
        new ArrayList<>(
            List.of(
                periods(true)
                    .grid(
                        1,
                        "By "
                            + first().headline().name()
                            + "; the saved tables have every method.")));
    for (Slot slot : first().slots()) {
      Map<String, Curves> curves = new LinkedHashMap<>();
      document
          .periods()
          .forEach(
              period ->
                  curves.put("period " + (curves.size() + 1), estimate(period, slot).curves()));
      if (slot.headline() && first().headline().q().length > 1) {
        grids.add(
            OrderTables.grid(
                curves, (first().isPair() ? "h_xy(q)" : "h(q)") + " by " + slot.label() + "."));
      }
    }
    return grids;
  }

  @Override
  public List<Section> sections() {
    List<Findings> periods = over(0);
    String across = unit().axis();
    Plot h =
        new Plot("periods-h", "Exponents by period", "Each band is a 95% interval.")
            .axes("q", Axis.LINEAR, first().isPair() ? "h_xy(q)" : "h(q)", Axis.LINEAR);
    Plot rho =
        new Plot("periods-rho", "ρ(s) by period", "Detrended cross-correlation by scale.")
            .axes(across, Axis.LOG, "ρ", Axis.LINEAR);
    Plot f =
        new Plot("periods-spectrum", "Spectrum f(α) by period", "The width is the span of α.")
            .axes("α", Axis.LINEAR, "f(α)", Axis.LINEAR);
    List<String> names = SeriesNames.brief(document.input().series());
    List<Plot> own =
        IntStream.range(0, names.size())
            .mapToObj(
                m ->
                    new Plot(
                            "periods-fluctuation-" + (m == 0 ? "x" : "y"),
                            "F(2,s) of " + names.get(m),
                            "The slope is h.")
                        .axes(across, Axis.LOG, "F(2,s)", Axis.LOG))
            .toList();
    for (int i = 0; i < periods.size(); i++) {
      Entry entry = periods.get(i).headline();
      String label = labels().get(i);
      h.curve(label, i, entry.q(), entry.main().h());
      List<Interval> intervals = requireNonNull(entry.intervals()).main().h();
      h.band(
          label,
          i,
          entry.q(),
          intervals.stream().mapToDouble(Interval::low).toArray(),
          intervals.stream().mapToDouble(Interval::high).toArray());
      f.curve(label, i, entry.main().alpha(), entry.main().f());
      double[][] coefficients = entry.rho();
      if (coefficients != null) {
        rho.marked(label, i, unit().values(entry.scales()), coefficients[entry.two()]);
      }
      for (int m = 0; m < own.size(); m++) {
        own.get(m).marked(label, i, unit().values(entry.scales()), entry.own().get(m).rms());
      }
    }
    return List.of(
        Section.of("", List.of(h, rho)),
        Section.of(
            "Fluctuation functions and spectra",
            Stream.concat(own.stream(), Stream.of(f)).toList()));
  }

  @Override
  public Methods methods() {
    Methods methods =
        new Methods(document.run())
            .data(document.input())
            .add(
                "The periods were "
                    + Sentences.joined(labels())
                    + ", all with the scales that suit the shortest.");
    return FindingsMethods.add(methods, first(), document.run().seed())
        .add(
            String.format(
                "The variance of a difference in h was the sum of those of the two periods' %s"
                    + " replicates. Differences in the width and in ρ were ranked among as many"
                    + " replicates in which the periods also traded blocks at random.",
                document.surrogates()));
  }

  @Override
  public void write(TidyCsv csv) {
    csv.header(first().byFit().size() > 1, "period", "method", "pair");
    for (Comparison one : document.comparisons()) {
      csv.within(one.fit(), "(" + one.b() + ") - (" + one.a() + ")");
      csv.keys(first().headline().method(), "");
      csv.single(one.statistic() + "_difference", one.difference());
      csv.single(one.statistic() + "_low", one.low());
      csv.single(one.statistic() + "_high", one.high());
      csv.single(one.statistic() + "_p", one.p());
    }
    document
        .periods()
        .forEach(period -> new FindingsCsv(csv).write(period.findings(), period.label()));
  }
}
