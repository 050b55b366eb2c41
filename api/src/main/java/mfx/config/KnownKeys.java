package mfx.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The config keys that something reads. */
public final class KnownKeys {
  static final List<String> CORE = List.of("mfx.backend", "mfx.threads");

  private final Set<String> keys = new TreeSet<>(CORE);

  /** The prefixes under which any key may be read, since their owners do not say which. */
  private final List<String> open =
      new ArrayList<>(List.of("mfx.cli.", "mfx.java.opts", "mfx.debug", "mfx.home"));

  public void addPlugin(String name, List<String> declared) {
    keys.addAll(declared);
    if (declared.isEmpty()) {
      open.add(plain("mfx." + name + "."));
    }
  }

  /**
   * Returns a key with points for hyphens, since an environment variable cannot tell them apart.
   */
  private static String plain(String key) {
    return key.replace('-', '.');
  }

  public List<String> complaints(Set<String> given) {
    List<String> complaints = new ArrayList<>();
    for (String key : given) {
      boolean read = false;
      String nearest = CORE.get(0);
      for (String prefix : open) {
        read |= plain(key).startsWith(prefix);
      }
      for (String known : keys) {
        read |= plain(known).equals(plain(key));
        nearest = distance(key, known) < distance(key, nearest) ? known : nearest;
      }
      if (!read) {
        complaints.add(
            String.format(
                "The setting %s has no effect: nothing that is installed reads it. %s",
                key,
                distance(key, nearest) <= 3
                    ? "Did you mean " + nearest + "?"
                    : "Known: " + String.join(", ", keys) + "."));
      }
    }
    return complaints;
  }

  /** Returns the fewest letters to add, drop or change to make one word the other. */
  private static int distance(String a, String b) {
    int[] row = new int[b.length() + 1];
    for (int i = 0, diagonal = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        int above = row[j];
        row[j] =
            i == 0 || j == 0
                ? i + j
                : Math.min(
                    Math.min(above, row[j - 1]) + 1,
                    diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1));
        diagonal = above;
      }
    }
    return row[b.length()];
  }
}
