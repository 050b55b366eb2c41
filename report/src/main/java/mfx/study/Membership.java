package mfx.study;

import static mfx.api.Advice.option;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.text.SeriesNames;
import org.jspecify.annotations.Nullable;

/** Says which group, and which subject of that group, each series belongs to. */
final class Membership {
  final boolean paired;
  private final List<Data.Origin> origins;
  final List<@Nullable String> groups = new ArrayList<>();

  /** The groups in which a file is one subject, and its series are channels. */
  private final Set<String> byFile = new HashSet<>();

  /** Throws unless there are two groups or more and, if they are paired, subjects that match. */
  Membership(
      List<Subject> subjects, Function<Data.Origin, @Nullable String> groupOf, boolean paired) {
    this.paired = paired;
    origins = subjects.stream().map(Subject::origin).toList();
    Map<String, List<Data.Origin>> members = new LinkedHashMap<>();
    for (Data.Origin origin : origins) {
      String group = groupOf.apply(origin);
      groups.add(group);
      if (group != null) {
        members.computeIfAbsent(group, label -> new ArrayList<>()).add(origin);
      }
    }
    if (members.size() < 2) {
      throw InvalidInputException.of(
          "The series are in %s, but a comparison needs two. Put the series into two groups or"
              + " more, through %s.",
          members.isEmpty() ? "no group" : "one group, " + String.join("", members.keySet()),
          option("groups"));
    }
    Set<String> channels = new HashSet<>();
    members.forEach(
        (group, own) -> {
          long files = own.stream().map(Data.Origin::file).distinct().count();
          if (files > 1) {
            byFile.add(group);
            own.stream()
                .filter(origin -> files < own.size())
                .forEach(origin -> channels.add(origin.column()));
          }
        });
    // A group's only file is one subject too, if its columns are the channels of the other groups'
    // files.
    members.forEach(
        (group, own) -> {
          if (own.stream().allMatch(origin -> channels.contains(origin.column()))) {
            byFile.add(group);
          }
        });
    if (paired) {
      requireMatches();
    }
  }

  @Nullable String group(int series) {
    return groups.get(series);
  }

  /** Returns the file or the column that stands for a series' subject, within its group. */
  Data.Origin subject(int series) {
    Data.Origin origin = origins.get(series);
    return new Data.Origin(
        origin.file(), byFile.contains(group(series)) ? "" : origin.column(), null);
  }

  /** Returns whether the series that share a file are the channels of one subject. */
  boolean isByFile(String group) {
    return byFile.contains(group);
  }

  /**
   * Returns the name by which a subject is matched in other groups, which omits its group's name.
   */
  static String matchingName(Data.Origin subject, String group) {
    String file =
        SeriesNames.ofFiles(List.of(subject))
            .getOrDefault(subject.file(), "")
            .replaceFirst("(\\.\\w{1,4})+$", "");
    // A digit or a letter next to the group's name shows that it is part of another word.
    String own = "(?iu)[ _.-]?(?<![\\p{L}\\d])" + Pattern.quote(group) + "(?![\\p{L}\\d])[ _.-]?";
    return (file.replaceAll(own, "") + " " + subject.column().replaceAll(own, "")).strip();
  }

  private void requireMatches() {
    Map<String, Map<String, Data.Origin>> names = new LinkedHashMap<>();
    for (int i = 0; i < origins.size(); i++) {
      String group = group(i);
      if (group == null) {
        continue;
      }
      String name = matchingName(subject(i), group);
      Data.Origin earlier =
          names.computeIfAbsent(group, label -> new HashMap<>()).put(name, subject(i));
      if (earlier != null && !(isByFile(group) && earlier.equals(subject(i)))) {
        throw InvalidInputException.of(
            "The group %s has two subjects named '%s', so its subjects cannot be paired. Rename"
                + " one.",
            group, name);
      }
    }
    Set<String> first = names.values().iterator().next().keySet();
    if (names.values().stream()
        .skip(1)
        .allMatch(other -> Collections.disjoint(first, other.keySet()))) {
      throw InvalidInputException.of(
          "No subject of the first group, such as '%s', is in another. Give a subject one name in"
              + " every group, or leave out %s.",
          Collections.min(first), option("paired"));
    }
  }
}
