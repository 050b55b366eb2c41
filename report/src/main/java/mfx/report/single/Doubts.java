package mfx.report.single;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import mfx.api.Warning;
import mfx.report.document.Sentences;

/** Words the sentence by which warnings qualify an answer. */
public final class Doubts {
  private static final Map<String, String> REASONS =
      Map.ofEntries(
          Map.entry("periodic", "the data have a cycle"),
          Map.entry("looks-integrated", "the data look like levels, not increments"),
          Map.entry("stacked", "the table seems to hold several series"),
          Map.entry("missing-code", "some values look like codes for missing data"),
          Map.entry("poor-fit", "F is not one power law"),
          Map.entry("mean-dominates", "the kept mean rules F"),
          Map.entry("few-boxes", "the largest scales have few boxes"),
          Map.entry("drift", "the data drift"),
          Map.entry("spikes", "the data have isolated spikes"),
          Map.entry("rows-interpolated", "values were interpolated"),
          Map.entry("dates-unread", "the rows may be out of order"),
          Map.entry("times-differ", "the rows may be paired wrongly"),
          Map.entry("spectrum-shape", "the spectrum has a shape that no multifractal has"),
          Map.entry("flat-run", "the data have flat runs"));

  private Doubts() {}

  /**
   * Returns the sentence with a space in front, ready to be appended; or an empty string if there
   * are no warnings.
   */
  public static String sentence(String subject, Collection<Warning> warnings) {
    List<String> reasons =
        warnings.stream()
            .map(Warning::code)
            .distinct()
            .map(code -> REASONS.getOrDefault(code, "of a warning") + " (" + code + ")")
            .toList();
    return reasons.isEmpty()
        ? ""
        : " " + subject + " is in doubt, because " + Sentences.joined(reasons) + ".";
  }
}
