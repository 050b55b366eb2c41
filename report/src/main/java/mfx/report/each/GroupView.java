package mfx.report.each;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Message;
import mfx.report.document.Grid;
import mfx.report.document.Methods;
import mfx.report.document.Sentences;
import mfx.report.document.Sheet;
import mfx.report.document.Slot;
import mfx.report.document.Source;
import mfx.report.figure.Axis;
import mfx.report.figure.Figure;
import mfx.report.figure.Plot;
import mfx.report.single.Comparisons;
import mfx.study.Comparison;
import mfx.study.Curves;
import mfx.study.Estimate;
import mfx.study.GroupComparison;
import mfx.study.GroupMember;
import mfx.study.SubjectResult;
import mfx.text.MethodNames;
import mfx.text.Words;

/** Shows groups of subjects, and their differences. */
record GroupView(
    SubjectRows rows, List<GroupComparison.GroupMean> means, List<Comparison> comparisons) {
  static Optional<GroupView> of(SubjectRows rows) {
    Each each = rows.document;
    return each.groups() == null || each.comparisons() == null
        ? Optional.empty()
        : Optional.of(new GroupView(rows, each.groups(), each.comparisons()));
  }

  private boolean paired() {
    return Boolean.TRUE.equals(rows.document.paired());
  }

  /** Returns the subjects. A saved result that does not list them took each series as one. */
  private List<GroupMember> members() {
    return Objects.requireNonNullElseGet(
        rows.document.subjects(),
        () ->
            IntStream.range(0, rows.all.size())
                .filter(i -> rows.groups.get(i) != null && !rows.all.get(i).estimates().isEmpty())
                .mapToObj(
                    i ->
                        new GroupMember(
                            rows.names.get(i),
                            requireNonNull(rows.groups.get(i)),
                            new int[] {i},
                            false))
                .toList());
  }

  private boolean hasChannels() {
    return members().stream().anyMatch(member -> member.series().length > 1);
  }

  /** Returns whether the records differ in size, and were made comparable. */
  private boolean levelled() {
    return rows.document.subjects() != null
        && rows.sound.stream().mapToInt(SubjectResult::points).distinct().count() > 1;
  }

  private List<GroupComparison.GroupMean> means(Slot slot, String statistic) {
    return means.stream()
        .filter(one -> one.statistic().equals(statistic) && one.fit().equals(slot.fit()))
        .toList();
  }

  private List<Comparison> ofChannels(boolean wanted) {
    return comparisons.stream().filter(one -> (one.channel() != null) == wanted).toList();
  }

  private List<String> labels() {
    return means.stream().map(GroupComparison.GroupMean::label).distinct().toList();
  }

  private List<String> statistics() {
    return means.stream().map(GroupComparison.GroupMean::statistic).distinct().toList();
  }

  private String test() {
    return (paired() ? "the paired t-test" : "Welch's t-test")
        + (labels().size() > 2 ? ", with Holm's correction of p over the pairs of groups" : "");
  }

  /** Returns whether a statistic is the Hurst exponent along an axis, such as H_1. */
  private static boolean isByAxis(String statistic) {
    return statistic.startsWith("H_");
  }

  private static String words(String statistic) {
    return switch (statistic) {
      case "h_xx" -> "h";
      case "h_xy" -> "the cross exponent h_xy";
      case "width" -> "the spectrum's width";
      case "rho" -> "the mean ρ";
      default -> "the Hurst exponent along axis " + statistic.substring(statistic.length() - 1);
    };
  }

  List<Message> answer() {
    List<String> paragraphs = new ArrayList<>();
    String counted = hasChannels() ? "subjects" : rows.things();
    for (Slot slot : rows.headlines()) {
      List<String> sentences = new ArrayList<>();
      for (String statistic : statistics()) {
        String values =
            Sentences.joined(
                means(slot, statistic).stream()
                    .map(
                        one ->
                            String.format(
                                "%s in %s (%s %s)",
                                Sentences.number(one.mean(), one.high() - one.mean()),
                                one.label(),
                                one.count(),
                                counted))
                    .toList());
        if (statistic.equals("h_xx")) {
          sentences.add(
              String.format("The mean h is %s, over the scales %s.", values, rows.scales(slot)));
        } else if (isByAxis(statistic)) {
          sentences.add(String.format("The mean of %s is %s.", words(statistic), values));
        }
        ofChannels(false).stream()
            .filter(one -> one.fit().equals(slot.fit()) && one.statistic().equals(statistic))
            .forEach(
                one ->
                    sentences.add(Comparisons.sentence(one, words(statistic), one.a(), one.b())));
        if (isByAxis(statistic)) {
          paragraphs.add(String.join(" ", sentences));
          sentences.clear();
        }
      }
      channels(slot).ifPresent(sentences::add);
      paragraphs.add(String.join(" ", sentences));
    }
    paragraphs.add(
        String.format(
            "These come from %s and %s; ± is a 95%% interval of the mean. %s%s%s",
            MethodNames.of(rows.slots.get(0).method())
                + (statistics().stream().anyMatch(GroupView::isByAxis)
                    ? " (the Hurst exponents from DFA-1 of the lines of heights)"
                    : ""),
            test(),
            subjectSentence(),
            levelled() ? " " + levelling() : "",
            leftOut()));
    return paragraphs.stream().map(Message::of).toList();
  }

  private Optional<String> channels(Slot slot) {
    List<Comparison> own =
        ofChannels(true).stream()
            .filter(one -> one.fit().equals(slot.fit()) && one.statistic().equals("h_xx"))
            .toList();
    List<String> differing =
        own.stream()
            .filter(one -> one.p() <= 0.05)
            .map(one -> String.valueOf(one.channel()))
            .distinct()
            .toList();
    return own.isEmpty()
        ? Optional.empty()
        : Optional.of(
            String.format(
                "Of %s channels compared one by one, with Holm's correction, h differs in %s.",
                own.stream().map(Comparison::channel).distinct().count(),
                differing.isEmpty()
                    ? "none"
                    : differing.size() + " (" + Words.list(differing, 12) + ")"));
  }

  private String subjectSentence() {
    return hasChannels()
        ? "Each file counted as one subject, with the mean over its series."
        : "Each "
            + (rows.things().equals("series") ? "series" : "file")
            + " counted as one subject.";
  }

  private String levelling() {
    return "The records differ in size, so all were fitted over one range, and each width is the"
        + " mean over pieces as large as the smallest record.";
  }

  /** Returns the sentences that name every series that was not used, or is in doubt. */
  private String leftOut() {
    Set<Integer> unmatched = new HashSet<>();
    members().stream()
        .filter(GroupMember::unmatched)
        .forEach(member -> Arrays.stream(member.series()).forEach(unmatched::add));
    IntPredicate sound = i -> !rows.all.get(i).estimates().isEmpty();
    IntPredicate used = sound.and(i -> rows.groups.get(i) != null && !unmatched.contains(i));
    String doubts =
        Sentences.joined(
            rows.sound.stream().flatMap(row -> row.doubts().stream()).distinct().toList());
    StringBuilder text =
        new StringBuilder()
            .append(listed("Not used, because of an error", i -> rows.all.get(i).error() != null))
            .append(listed("Not used, because they are empty", i -> rows.all.get(i).isEmpty()))
            .append(
                listed("Not used, for lack of a group", sound.and(i -> rows.groups.get(i) == null)))
            .append(listed("Not used, for lack of a partner", unmatched::contains));
    rows.headlines()
        .forEach(
            slot ->
                text.append(
                    listed(
                        "Too short for the fit range " + slot.fit(),
                        used.and(i -> SubjectRows.estimate(rows.all.get(i), slot).isEmpty()))));
    for (Slot slot : rows.headlines()) {
      for (String statistic : statistics()) {
        text.append(
            listed(
                "Left out of the comparison of "
                    + words(statistic)
                    + slot.suffix()
                    + ", for lack of a value",
                used.and(
                    i ->
                        SubjectRows.estimate(rows.all.get(i), slot)
                            .filter(one -> Double.isNaN(one.statistic(statistic)))
                            .isPresent())));
      }
    }
    text.append(
        listed(
            "Used, but in doubt because of " + doubts,
            used.and(i -> !rows.all.get(i).doubts().isEmpty())));
    if (unmatched.isEmpty()
        && rows.document.warnings().stream()
            .anyMatch(warning -> warning.code().equals("no-partner"))) {
      text.append(" Some series were not used, for lack of a partner: see the warnings.");
    }
    return text.isEmpty() ? " Every " + rows.thing() + " was used." : text.toString();
  }

  private String listed(String words, IntPredicate which) {
    List<String> found =
        IntStream.range(0, rows.all.size()).filter(which).mapToObj(rows.names::get).toList();
    return found.isEmpty()
        ? ""
        : String.format(
            " %s: %s %s (%s).",
            words,
            found.size(),
            found.size() == 1 ? rows.thing() : rows.things(),
            Words.list(found, 8));
  }

  Methods addTo(Methods methods) {
    Source[] sources =
        Stream.of(Source.WELCH, Source.HOLM)
            .filter(source -> source == Source.WELCH ? !paired() : labels().size() > 2)
            .toArray(Source[]::new);
    methods.add(
        "The groups were compared by "
            + test()
            + (sources.length == 0 ? "" : " " + methods.cite(sources))
            + ", on one value for each subject. "
            + subjectSentence());
    if (!ofChannels(true).isEmpty()) {
      methods.add(
          "Channels were also compared one by one, with Holm's correction "
              + methods.cite(Source.HOLM)
              + ".");
    }
    return levelled() ? methods.add(levelling()) : methods;
  }

  private Sheet<GroupComparison.GroupMean> meanSheet() {
    return new Sheet<>("groups", means)
        .column("group", GroupComparison.GroupMean::label)
        .column("statistic", GroupComparison.GroupMean::statistic)
        .column("fit", GroupComparison.GroupMean::fit)
        .column("series", GroupComparison.GroupMean::count)
        .column("mean", GroupComparison.GroupMean::mean)
        .column("low", GroupComparison.GroupMean::low)
        .column("high", GroupComparison.GroupMean::high);
  }

  /** Returns the very values that were compared, with a row for each subject. */
  private Sheet<GroupMember> compared() {
    Sheet<GroupMember> sheet =
        new Sheet<>("compared", members())
            .column("subject", GroupMember::name)
            .column("group", GroupMember::group)
            .column("series", member -> member.series().length);
    for (Slot slot : rows.headlines()) {
      statistics()
          .forEach(
              statistic ->
                  sheet.column(
                      slot.heading(statistic),
                      4,
                      member -> member.value(rows.all, slot.method(), slot.fit(), statistic)));
    }
    return sheet;
  }

  List<Sheet<?>> sheets() {
    return List.of(
        meanSheet(),
        Comparisons.sheet("comparisons", ofChannels(false)),
        compared(),
        Comparisons.sheet("channels", ofChannels(true)));
  }

  List<Grid> grids() {
    List<Grid> grids =
        new ArrayList<>(
            List.of(
                meanSheet().grid(3, hasChannels() ? "The column \"series\" counts subjects." : ""),
                Comparisons.sheet("comparisons", ofChannels(false)).grid(4, "")));
    if (hasChannels() && members().size() <= SubjectTables.MOST_LISTED) {
      grids.add(
          compared()
              .grid(
                  2,
                  "These are the values that were compared: each subject's mean over its series."));
    }
    List<Comparison> channels =
        ofChannels(true).stream().filter(one -> one.statistic().equals("h_xx")).toList();
    if (!channels.isEmpty() && channels.size() <= SubjectTables.MOST_LISTED) {
      grids.add(
          Comparisons.sheet("channels", channels)
              .grid(5, "Each p has Holm's correction over the channels. The intervals have none."));
    }
    return grids;
  }

  List<Figure> figures() {
    List<Figure> figures = new ArrayList<>();
    for (Slot slot : rows.headlines()) {
      statistics().stream()
          .filter(statistic -> !means(slot, statistic).isEmpty())
          .forEach(statistic -> figures.add(subjects(slot, statistic)));
    }
    figures.add(1, fluctuations());
    return figures;
  }

  private Plot subjects(Slot slot, String statistic) {
    List<String> labels = labels();
    int place = rows.fits.indexOf(slot.fit());
    String name = statistic.equals("h_xx") ? "h" : statistic;
    Plot plot =
        new Plot(
                "groups-"
                    + (isByAxis(name) ? "hurst-axis" + name.substring(1) : name).replace('_', '-')
                    + (place == 0 ? "" : "-" + (place + 1)),
                isByAxis(name)
                    ? "H along axis " + name.substring(2) + " by group" + slot.suffix()
                    : name + " by group: " + slot.label(),
                "A point for "
                    + words(statistic)
                    + " of each subject. Beside them is each group's mean, with its 95% interval.")
            .axes(
                "group",
                Axis.LINEAR,
                name.equals("h") ? "h(2)" : isByAxis(name) ? "H" : name,
                Axis.LINEAR)
            .categories(labels);
    List<GroupMember> members = members();
    for (String label : labels) {
      double middle = labels.indexOf(label) + 1;
      double[] values =
          members.stream()
              .filter(member -> member.group().equals(label))
              .mapToDouble(member -> member.value(rows.all, slot.method(), slot.fit(), statistic))
              .toArray();
      // Steps of the golden ratio spread the points sideways, so that they do not hide each other.
      plot.points(
          label,
          labels.indexOf(label),
          IntStream.range(0, values.length)
              .mapToDouble(i -> middle - 0.25 + 0.3 * (i * 0.618 % 1))
              .toArray(),
          values);
    }
    for (GroupComparison.GroupMean one : means(slot, statistic)) {
      double x = labels.indexOf(one.label()) + 1.2;
      plot.guide("mean, 95% interval", new double[] {x, x}, new double[] {one.low(), one.high()});
      plot.guide(
          "mean, 95% interval",
          new double[] {x - 0.07, x + 0.07}, new double[] {one.mean(), one.mean()});
    }
    return plot;
  }

  private Plot fluctuations() {
    Slot slot = rows.slots.get(0);
    Plot plot =
        new Plot(
                "groups-fluctuation",
                "F(2,s) by group: " + MethodNames.of(slot.method()),
                "Each group's geometric mean of F, at the scales that all its series have.")
            .axes(rows.unit().axis(), Axis.LOG, "F(2,s)", Axis.LOG);
    List<String> labels = labels();
    for (String label : labels) {
      List<Curves> curves =
          IntStream.range(0, rows.all.size())
              .filter(i -> label.equals(rows.groups.get(i)))
              .boxed()
              .flatMap(i -> SubjectRows.estimate(rows.all.get(i), slot).stream())
              .map(Estimate::curves)
              .toList();
      double[] scales =
          curves.stream()
              .limit(1)
              .flatMapToDouble(first -> Arrays.stream(first.scales()))
              .filter(
                  scale ->
                      curves.stream()
                          .allMatch(one -> Arrays.binarySearch(one.scales(), scale) >= 0))
              .toArray();
      DoubleUnaryOperator mean =
          scale ->
              Math.exp(
                  curves.stream()
                      .mapToDouble(
                          one -> Math.log(one.rms()[Arrays.binarySearch(one.scales(), scale)]))
                      .average()
                      .orElseThrow());
      plot.marked(
          label,
          labels.indexOf(label),
          rows.unit().values(scales),
          Arrays.stream(scales).map(mean).toArray());
    }
    return plot;
  }
}
