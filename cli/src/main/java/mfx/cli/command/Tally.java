package mfx.cli.command;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import mfx.api.Warning;

/** Folds the warnings of many analyses into one for each code. */
final class Tally {
  private static final int NAMED = 5;

  private final Map<String, Set<String>> places = new LinkedHashMap<>();
  private final Map<String, String> examples = new HashMap<>();

  void add(String place, List<Warning> warnings) {
    for (Warning warning : warnings) {
      places.computeIfAbsent(warning.code(), code -> new LinkedHashSet<>()).add(place);
      examples.putIfAbsent(warning.code(), warning.message());
    }
  }

  List<Warning> warnings(int total, String things) {
    List<Warning> folded = new ArrayList<>();
    places.forEach(
        (code, where) ->
            folded.add(
                new Warning(
                    code,
                    "In "
                        + where.size()
                        + " of "
                        + total
                        + " "
                        + things
                        + " ("
                        + where.stream().limit(NAMED).collect(Collectors.joining(", "))
                        + (where.size() > NAMED ? ", ..." : "")
                        + "). The first: "
                        + examples.get(code))));
    return folded;
  }
}
