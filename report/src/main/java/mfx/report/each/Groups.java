package mfx.report.each;

import static java.util.Objects.requireNonNull;
import static mfx.api.Advice.option;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.api.Warning;
import mfx.report.document.Names;
import mfx.report.document.Slot;
import mfx.report.single.Comparison;
import mfx.report.single.Entry;
import mfx.report.single.Findings;
import mfx.simulation.Difference;
import org.jspecify.annotations.Nullable;

/**
 * The members of a survey by group, and the statistics that compare the groups. Each series gives
 * one value.
 */
public final class Groups {
  /** One group's mean of a figure over a fit range, with its 95% interval by Student's t. */
  public record Summary(
      String label,
      String statistic,
      String fit,
      int count,
      double mean,
      double low,
      double high) {}

  private static final List<String> STATISTICS = List.of("h_xx", "width");

  /** The members of each group, in the order in which the groups first appear. */
  final Map<String, List<Member>> members = new LinkedHashMap<>();

  private final Findings model;

  /** At least one of the members must have findings. */
  Groups(List<Member> all) {
    all.stream()
        .filter(member -> member.group() != null)
        .forEach(
            member ->
                members
                    .computeIfAbsent(requireNonNull(member.group()), label -> new ArrayList<>())
                    .add(member));
    model = all.stream().map(Member::findings).filter(Objects::nonNull).findFirst().orElseThrow();
  }

  /**
   * Throws unless there are two groups or more and, if they are paired, their subjects can be
   * matched.
   */
  public static void check(
      List<Data.Origin> origins, Function<Data.Origin, @Nullable String> groupOf, boolean paired) {
    Map<String, Set<String>> subjects = new LinkedHashMap<>();
    for (Data.Origin origin : origins) {
      String group = groupOf.apply(origin);
      if (group != null
          && !subjects.computeIfAbsent(group, label -> new HashSet<>()).add(subject(origin, group))
          && paired) {
        throw new InvalidInputException(
            String.format(
                "The group %s has two series named '%s', so its subjects cannot be paired. Rename"
                    + " one.",
                group, subject(origin, group)));
      }
    }
    if (subjects.size() < 2) {
      throw new InvalidInputException(
          String.format(
              "The series are in %s, but a comparison needs two. Give each group a folder, or give"
                  + " %s a table that names the series.",
              subjects.isEmpty() ? "no group" : "one group, " + String.join("", subjects.keySet()),
              option("groups")));
    }
    Set<String> first = subjects.values().iterator().next();
    if (paired
        && subjects.values().stream()
            .skip(1)
            .allMatch(other -> Collections.disjoint(first, other))) {
      throw new InvalidInputException(
          String.format(
              "No subject of the first group, such as '%s', is in another. Give a subject one name"
                  + " in every group, or leave out %s.",
              Collections.min(first), option("paired")));
    }
  }

  /**
   * Returns the name by which a series is matched with those of other groups: its file and its
   * column, without the group's own name.
   */
  private static String subject(Data.Origin origin, String group) {
    String file =
        Names.ofFiles(List.of(origin))
            .getOrDefault(origin.file(), "")
            .replaceFirst("(\\.\\w{1,4})+$", "");
    // A digit or a letter next to the group's name shows that it is part of another word.
    String own = "(?iu)[ _.-]?(?<![\\p{L}\\d])" + Pattern.quote(group) + "(?![\\p{L}\\d])[ _.-]?";
    return (file.replaceAll(own, "") + " " + origin.column().replaceAll(own, "")).strip();
  }

  private List<Slot> slots() {
    return Slot.all(model.results().stream().map(Entry::method).toList(), model.fits()).stream()
        .filter(Slot::headline)
        .toList();
  }

  private List<String> statistics() {
    return STATISTICS.subList(0, model.headline().q().length > 1 ? 2 : 1);
  }

  private String fit(Slot slot) {
    return model.byFit().get(slot.index() / model.methods().size()).fit();
  }

  /** Returns a group's finite values of a figure, by subject if they are paired. */
  private Map<String, Double> values(String label, String statistic, Slot slot, boolean paired) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (Member member : requireNonNull(members.get(label))) {
      double value =
          member.figure(
              slot, statistic.equals("width") ? entry -> entry.xx().width() : Member::hurst);
      if (Double.isFinite(value)) {
        values.put(
            paired ? subject(member.origin(), label) : Integer.toString(values.size()), value);
      }
    }
    return values;
  }

  private static double[] numbers(Map<String, Double> values) {
    return values.values().stream().mapToDouble(value -> value).toArray();
  }

  List<Summary> summaries() {
    List<Summary> all = new ArrayList<>();
    for (String statistic : statistics()) {
      for (Slot slot : slots()) {
        for (String label : members.keySet()) {
          double[] values = numbers(values(label, statistic, slot, false));
          Difference mean = Difference.ofMean(values);
          all.add(
              new Summary(
                  label,
                  statistic,
                  fit(slot),
                  values.length,
                  mean.difference(),
                  mean.low(),
                  mean.high()));
        }
      }
    }
    return all;
  }

  /**
   * Returns every two groups' differences. Holm's correction is over the pairs of groups, for each
   * figure and fit range.
   */
  List<Comparison> comparisons(boolean paired) {
    List<String> labels = List.copyOf(members.keySet());
    List<List<String>> pairs =
        IntStream.range(0, labels.size())
            .boxed()
            .flatMap(a -> labels.stream().skip(a + 1L).map(b -> List.of(labels.get(a), b)))
            .toList();
    List<Comparison> all = new ArrayList<>();
    for (String statistic : statistics()) {
      for (Slot slot : slots()) {
        List<Difference> tests =
            Difference.holm(
                pairs.stream()
                    .map(
                        pair ->
                            test(
                                values(pair.get(0), statistic, slot, paired),
                                values(pair.get(1), statistic, slot, paired),
                                paired))
                    .toList());
        IntStream.range(0, pairs.size())
            .forEach(
                i ->
                    all.add(
                        new Comparison(
                            pairs.get(i).get(0),
                            pairs.get(i).get(1),
                            statistic,
                            fit(slot),
                            tests.get(i))));
      }
    }
    return all;
  }

  private static Difference test(Map<String, Double> a, Map<String, Double> b, boolean paired) {
    return paired
        ? Difference.ofMean(
            a.keySet().stream()
                .mapToDouble(
                    subject ->
                        b.getOrDefault(subject, Double.NaN) - a.getOrDefault(subject, Double.NaN))
                .filter(Double::isFinite)
                .toArray())
        : Difference.welch(numbers(a), numbers(b));
  }

  /** Warns of groups whose names differ so little that they may be one, typed in two ways. */
  List<Warning> lookalikes() {
    Map<String, List<String>> alike = new LinkedHashMap<>();
    for (String label : members.keySet()) {
      String plain = Normalizer.normalize(label, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
      alike.computeIfAbsent(plain.replaceFirst("[ .]+$", ""), key -> new ArrayList<>()).add(label);
    }
    return alike.values().stream()
        .filter(labels -> labels.size() > 1)
        .map(
            labels ->
                new Warning(
                    "similar-groups",
                    "'"
                        + String.join("' and '", labels)
                        + "' were compared as separate groups. If they are one, spell them alike."))
        .toList();
  }

  /** Returns whether a sound member lacks a sound partner in some other group. */
  boolean lacksPartner(Member member) {
    String subject = subject(member.origin(), requireNonNull(member.group()));
    return members.entrySet().stream()
        .anyMatch(
            group ->
                group.getValue().stream()
                    .noneMatch(
                        other ->
                            other.findings() != null
                                && subject(other.origin(), group.getKey()).equals(subject)));
  }
}
