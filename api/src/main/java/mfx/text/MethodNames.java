package mfx.text;

import java.util.List;
import java.util.Map;

/** The one name by which tables, plots and prose call a method. Stored results keep its label. */
public final class MethodNames {
  private static final Map<String, String> NAMES =
      Map.of(
          "dma:theta=0",
          "backward DMA",
          "dma:theta=0.5",
          "centred DMA",
          "dma:theta=1",
          "forward DMA");
  private static final String DFA = "dfa:order=";

  private MethodNames() {}

  public static String of(String label) {
    return label.startsWith(DFA)
        ? "DFA-" + label.substring(DFA.length())
        : NAMES.getOrDefault(label, label);
  }

  /**
   * Returns whether a method's window is lopsided, which biases h on persistent or drifting data.
   */
  public static boolean isOffCentre(String label) {
    return label.contains("theta=")
        && !label.contains("theta=0.5,")
        && !label.endsWith("theta=0.5");
  }

  /** Returns the index of the method to quote: DFA or centred DMA, if one ran. */
  public static int headline(List<String> labels) {
    int best = 0;
    for (int i = 1; i < labels.size(); i++) {
      best = rank(labels.get(i)) < rank(labels.get(best)) ? i : best;
    }
    return best;
  }

  private static int rank(String label) {
    return label.equals(DFA + 1)
        ? 0
        : label.equals("dma:theta=0.5")
            ? 1
            : label.startsWith(DFA) ? 2 : isOffCentre(label) ? 4 : 3;
  }
}
