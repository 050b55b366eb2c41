package mfx.simulation;

import java.util.Set;
import mfx.api.Warning;
import mfx.text.MethodNames;

/** What a verdict answers, with the warnings that can make its answer by themselves. */
public enum Question {
  /** Is there long memory? */
  MEMORY("poor-fit", "mean-dominates", "few-boxes", "rows-interpolated", "dates-unread", "spikes"),
  /** Are the two series linked? */
  LINK("mean-dominates", "few-boxes", "times-differ", "dates-unread"),
  /** Is it multifractal? */
  MULTIFRACTALITY(
      "poor-fit",
      "spectrum-shape",
      "flat-run",
      "mean-dominates",
      "few-boxes",
      "rows-interpolated",
      "spikes");

  private static final Set<String> ALWAYS =
      Set.of("periodic", "looks-integrated", "stacked", "missing-code");

  @SuppressWarnings("ImmutableEnumChecker") // The set cannot be changed.
  private final Set<String> codes;

  Question(String... codes) {
    this.codes = Set.of(codes);
  }

  /**
   * {@return whether a warning undermines the answer that a method gives}
   *
   * @param warning a warning about the result
   * @param method the method with all its arguments
   */
  public boolean isUnderminedBy(Warning warning, String method) {
    String code = warning.code();
    return ALWAYS.contains(code)
        || codes.contains(code)
        || (this == MEMORY && code.equals("drift") && MethodNames.isOffCentre(method));
  }
}
