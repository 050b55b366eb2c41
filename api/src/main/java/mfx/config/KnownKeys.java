package mfx.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import mfx.text.Words;

/** The config keys that something reads. */
public final class KnownKeys {
  static final List<String> CORE = List.of("mfx.backend", "mfx.threads");

  private final Set<String> keys = new TreeSet<>(CORE);

  /** The prefixes under which any key may be read, since their owners do not say which. */
  private final List<String> open =
      new ArrayList<>(List.of("mfx.cli.", "mfx.java.opts", "mfx.debug", "mfx.home", "mfx.cache"));

  public void addPlugin(String name, List<String> declared) {
    keys.addAll(declared);
    if (declared.isEmpty()) {
      open.add(plain("mfx." + name + "."));
    }
  }

  /**
   * Replaces each hyphen in a key by a dot. The name of an environment variable spells both as an
   * underscore, so keys are compared in this form.
   */
  private static String plain(String key) {
    return key.replace('-', '.');
  }

  public List<String> complaints(Set<String> given) {
    List<String> complaints = new ArrayList<>();
    for (String key : given) {
      if (open.stream().noneMatch(plain(key)::startsWith)
          && keys.stream().map(KnownKeys::plain).noneMatch(plain(key)::equals)) {
        String nearest = Words.didYouMean(key, keys, known -> known);
        complaints.add(
            "The setting "
                + key
                + " has no effect: nothing that is installed reads it."
                + (nearest.isEmpty() ? " Known: " + String.join(", ", keys) + "." : nearest));
      }
    }
    return complaints;
  }
}
