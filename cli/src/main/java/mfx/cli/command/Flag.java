package mfx.cli.command;

import java.util.ArrayList;
import java.util.List;

/**
 * An option.
 *
 * @param value what its value looks like; empty for a switch
 */
record Flag(String name, String value, String help) {
  @SafeVarargs
  static List<Flag> all(List<Flag>... groups) {
    List<Flag> all = new ArrayList<>();
    for (List<Flag> group : groups) {
      all.addAll(group);
    }
    return all;
  }
}
