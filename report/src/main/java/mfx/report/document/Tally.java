package mfx.report.document;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mfx.api.Message;
import mfx.api.Warning;
import mfx.text.Words;

/** Folds the warnings of many analyses into one for each code. */
public final class Tally {
  private static final int NAMED = 5;

  private final Map<String, Set<String>> places = new LinkedHashMap<>();
  private final Map<String, Message> examples = new HashMap<>();

  /** Adds the warnings of one analysis, under a name that no other analysis has. */
  public void add(String place, List<Warning> warnings) {
    for (Warning warning : warnings) {
      places.computeIfAbsent(warning.code(), code -> new LinkedHashSet<>()).add(place);
      examples.putIfAbsent(warning.code(), warning.content());
    }
  }

  /**
   * Returns one warning for each code. It says how many of the analyses raised that code, names a
   * few, and quotes the first message.
   */
  public List<Warning> warnings(int total, String things) {
    List<Warning> folded = new ArrayList<>();
    places.forEach(
        (code, where) ->
            folded.add(
                new Warning(
                    code,
                    Message.format(
                        "In %s of %s %s (%s). The first: %s",
                        where.size(),
                        total,
                        things,
                        Words.list(where, NAMED),
                        examples.get(code)))));
    return folded;
  }
}
