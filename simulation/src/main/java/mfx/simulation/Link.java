package mfx.simulation;

import java.util.List;

/**
 * The test of whether two series are linked beyond their cycles, trends and steps. Its statistic is
 * the largest of |mean ρ| and of |ρ| at each fitted scale, each in units of its root mean square
 * over the {@link Surrogate#UNLINKED} surrogates.
 *
 * @param p the rank of that statistic once the patterns are removed, which decides the verdict
 * @param pWithPatterns the rank of the statistic of the data as they are
 * @param patterns the removed patterns that both series clearly share, strongest first. They are
 *     sought only if one of the two ranks is significant.
 */
public record Link(double p, double pWithPatterns, List<SharedPattern> patterns) {
  /**
   * Copies the list.
   *
   * @param p the rank without the patterns
   * @param pWithPatterns the rank with them
   * @param patterns the shared patterns
   */
  public Link {
    patterns = List.copyOf(patterns);
  }

  /** {@return whether the pair is correlated at the 5% level, but not beyond its patterns} */
  public boolean isOnlyPatterns() {
    return pWithPatterns <= Band.LEVEL && p > Band.LEVEL;
  }

  /** {@return words that can follow "beyond", such as "their shared cycle of 7 days and trend"} */
  public String patternWords() {
    List<String> words = patterns.stream().map(SharedPattern::words).toList();
    int last = words.size() - 1;
    return words.isEmpty()
        ? "their cycles, trends and steps"
        : "their shared "
            + (last == 0 ? "" : String.join(", ", words.subList(0, last)) + " and ")
            + words.get(last);
  }
}
