package mfx.report.each;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Fit;
import mfx.api.Message;
import mfx.report.document.Grid;
import mfx.report.document.Methods;
import mfx.report.document.Sentences;
import mfx.report.document.Sheet;
import mfx.report.document.Slot;
import mfx.report.document.Source;
import mfx.report.single.Comparisons;
import mfx.study.Comparison;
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
  List<GroupMember> members() {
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

  List<GroupComparison.GroupMean> means(Slot slot, String statistic) {
    return means.stream()
        .filter(one -> one.statistic().equals(statistic) && one.fit().equals(slot.fit()))
        .toList();
  }

  private List<Comparison> ofChannels(boolean wanted) {
    return comparisons.stream().filter(one -> (one.channel() != null) == wanted).toList();
  }

  List<String> labels() {
    return means.stream().map(GroupComparison.GroupMean::label).distinct().toList();
  }

  List<String> statistics() {
    return means.stream().map(GroupComparison.GroupMean::statistic).distinct().toList();
  }

  private String test() {
    return (paired() ? "the paired t-test" : "Welch's t-test")
        + (labels().size() > 2 ? ", with Holm's correction of p over the pairs of groups" : "");
  }

  /** Returns whether a statistic is the Hurst exponent along an axis, such as H_1. */
  static boolean isByAxis(String statistic) {
    return statistic.startsWith("H_");
  }

  static String words(String statistic) {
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
      Fit asked = Fit.parse(slot.fit());
      if (asked.isBounded()
          && !asked.isDuration()
          && rows.estimates(slot).stream().allMatch(one -> 1.26 * one.fitMax() < asked.max())) {
        sentences.add(
            "The records are too short for all of the range " + asked + " that was asked for.");
      }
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
}
