package mfx.study;

import static java.util.Objects.requireNonNull;
import static mfx.api.Advice.option;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Fit;
import mfx.api.Message;
import mfx.api.Warning;
import mfx.simulation.Difference;
import mfx.text.Numbers;
import mfx.text.SeriesNames;
import org.jspecify.annotations.Nullable;

/** Compares groups of subjects by t-tests. */
final class GroupTests {
  private final SubjectTable table;
  private final Membership membership;
  private final String method;

  /** Each group's subjects, by the name that matches them across groups. */
  private final Map<String, Map<String, GroupMember>> groups = new LinkedHashMap<>();

  private GroupTests(SubjectTable table, Membership membership) {
    this.table = table;
    this.membership = membership;
    method = table.headline();
    Map<List<Object>, List<Integer>> series = new LinkedHashMap<>();
    for (int i = 0; i < table.rows().size(); i++) {
      String group = membership.group(i);
      if (group != null) {
        groups.computeIfAbsent(group, label -> new LinkedHashMap<>());
        if (!table.rows().get(i).estimates().isEmpty()) {
          series
              .computeIfAbsent(
                  List.of(group, membership.isByFile(group) ? membership.subject(i) : i),
                  key -> new ArrayList<>())
              .add(i);
        }
      }
    }
    List<List<Integer>> subjects = List.copyOf(series.values());
    List<String> names =
        SeriesNames.brief(subjects.stream().map(own -> membership.subject(own.get(0))).toList());
    for (int k = 0; k < subjects.size(); k++) {
      int first = subjects.get(k).get(0);
      String group = requireNonNull(membership.group(first));
      requireNonNull(groups.get(group))
          .put(
              membership.paired
                  ? Membership.matchingName(membership.subject(first), group)
                  : Integer.toString(k),
              new GroupMember(
                  names.get(k), group, subjects.get(k).stream().mapToInt(i -> i).toArray(), false));
    }
  }

  static GroupComparison compare(
      SubjectTable table, Membership membership, List<Warning> warnings) {
    GroupTests tests = new GroupTests(table, membership);
    List<GroupComparison.GroupMean> means = new ArrayList<>();
    List<Comparison> comparisons = new ArrayList<>();
    List<Comparison> byChannel = new ArrayList<>();
    List<@Nullable String> channels = tests.channels();
    for (String statistic : tests.statistics()) {
      for (String fit : table.fits()) {
        for (String label : tests.groups.keySet()) {
          double[] values = numbers(tests.values(label, statistic, fit, null));
          Difference mean = Difference.ofMean(values);
          means.add(
              new GroupComparison.GroupMean(
                  label,
                  statistic,
                  fit,
                  values.length,
                  mean.difference(),
                  mean.low(),
                  mean.high()));
        }
        comparisons.addAll(tests.comparisons(statistic, fit, Collections.singletonList(null)));
        byChannel.addAll(tests.comparisons(statistic, fit, channels));
      }
    }
    comparisons.addAll(byChannel);
    return new GroupComparison(
        table,
        Collections.unmodifiableList(membership.groups),
        membership.paired,
        tests.members(),
        List.copyOf(means),
        List.copyOf(comparisons),
        Stream.of(tests.lookalikes(), tests.unequalSteps(), warnings)
            .flatMap(List::stream)
            .toList());
  }

  private List<GroupMember> members() {
    List<GroupMember> all = new ArrayList<>();
    groups
        .values()
        .forEach(
            members ->
                members.forEach(
                    (name, one) ->
                        all.add(
                            new GroupMember(
                                one.name(),
                                one.group(),
                                one.series(),
                                membership.paired
                                    && groups.values().stream()
                                        .anyMatch(other -> !other.containsKey(name))))));
    return List.copyOf(all);
  }

  private List<String> statistics() {
    Estimate model =
        table.rows().stream()
            .flatMap(row -> row.estimates().stream())
            .filter(one -> one.method().equals(method))
            .findFirst()
            .orElseThrow();
    List<String> names = new ArrayList<>();
    IntStream.range(0, Quantity.HURST_BY_AXIS.size())
        .filter(axis -> model.x().has(Quantity.HURST_BY_AXIS.get(axis)))
        .forEach(axis -> names.add("H_" + (axis + 1)));
    names.add("h_xx");
    names.addAll(
        model.isPair()
            ? List.of("h_xy", "rho")
            : model.curves().q().length > 1 ? List.of("width") : List.of());
    return names;
  }

  /** Returns the names that series have in two groups or more, if subjects have several series. */
  private List<@Nullable String> channels() {
    List<GroupMember> all =
        groups.values().stream().flatMap(members -> members.values().stream()).toList();
    if (all.stream().allMatch(member -> member.series().length == 1)) {
      return List.of();
    }
    Map<String, Set<String>> groupsOf = new LinkedHashMap<>();
    all.forEach(
        member ->
            Arrays.stream(member.series())
                .forEach(
                    i ->
                        groupsOf
                            .computeIfAbsent(column(i), name -> new HashSet<>())
                            .add(member.group())));
    groupsOf.values().removeIf(labels -> labels.size() < 2);
    return new ArrayList<>(groupsOf.keySet());
  }

  private String column(int series) {
    return table.rows().get(series).origin().column();
  }

  /**
   * Returns a group's finite values of a figure by subject: of one channel, or of all if it is
   * null.
   */
  private Map<String, Double> values(
      String label, String statistic, String fit, @Nullable String channel) {
    Map<String, Double> values = new LinkedHashMap<>();
    requireNonNull(groups.get(label))
        .forEach(
            (name, member) -> {
              int[] series =
                  Arrays.stream(member.series())
                      .filter(i -> channel == null || column(i).equals(channel))
                      .toArray();
              double value =
                  new GroupMember(name, label, series, false)
                      .value(table.rows(), method, fit, statistic);
              if (Double.isFinite(value)) {
                values.put(name, value);
              }
            });
    return values;
  }

  private static double[] numbers(Map<String, Double> values) {
    return values.values().stream().mapToDouble(value -> value).toArray();
  }

  /** Tests every two groups in each channel, with Holm's correction over all those tests. */
  private List<Comparison> comparisons(
      String statistic, String fit, List<@Nullable String> channels) {
    List<String> labels = List.copyOf(groups.keySet());
    List<Function<Difference, Comparison>> places = new ArrayList<>();
    List<Difference> tests = new ArrayList<>();
    for (String channel : channels) {
      for (String a : labels) {
        for (String b : labels.subList(labels.indexOf(a) + 1, labels.size())) {
          places.add(test -> Comparison.of(a, b, statistic, fit, channel, test));
          tests.add(test(values(a, statistic, fit, channel), values(b, statistic, fit, channel)));
        }
      }
    }
    List<Difference> corrected = Difference.holm(tests);
    return IntStream.range(0, tests.size())
        .mapToObj(i -> places.get(i).apply(corrected.get(i)))
        .toList();
  }

  private Difference test(Map<String, Double> a, Map<String, Double> b) {
    return membership.paired
        ? Difference.ofMean(
            a.keySet().stream()
                .mapToDouble(
                    name -> b.getOrDefault(name, Double.NaN) - a.getOrDefault(name, Double.NaN))
                .filter(Double::isFinite)
                .toArray())
        : Difference.welch(numbers(a), numbers(b));
  }

  /** Warns of groups whose names differ so little that they may be one, typed in two ways. */
  private List<Warning> lookalikes() {
    Map<String, List<String>> alike = new LinkedHashMap<>();
    for (String label : groups.keySet()) {
      String plain = Normalizer.normalize(label, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
      alike.computeIfAbsent(plain.replaceFirst("[ .]+$", ""), key -> new ArrayList<>()).add(label);
    }
    return alike.values().stream()
        .filter(labels -> labels.size() > 1)
        .map(
            labels ->
                new Warning(
                    "similar-groups",
                    Message.format(
                        "'%s' were compared as separate groups. If they are one, spell them alike.",
                        String.join("' and '", labels))))
        .toList();
  }

  /** Warns if the same number of points spans different times in different records. */
  private List<Warning> unequalSteps() {
    DoubleSummaryStatistics steps =
        table.subjects().stream()
            .flatMap(one -> Stream.ofNullable(one.data()))
            .flatMapToDouble(data -> data.step().stream())
            .summaryStatistics();
    return steps.getMax() <= 1.01 * steps.getMin()
            || table.fits().stream().map(Fit::parse).allMatch(Fit::isDuration)
        ? List.of()
        : List.of(
            new Warning(
                "rates-differ",
                Message.format(
                    "The records have steps in time from %s to %s seconds, so the same scales in"
                        + " points span different times. Give the fit range as durations, as in"
                        + " %s.",
                    Numbers.rounded(steps.getMin()),
                    Numbers.rounded(steps.getMax()),
                    option("fit", "2s:20s", "Fit.parse(\"2s:20s\")"))));
  }
}
