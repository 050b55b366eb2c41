package mfx.report.document;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import mfx.text.MethodNames;
import org.jspecify.annotations.Nullable;

/**
 * One method over one fit range, by its place among a result's entries.
 *
 * @param fit the range as it was asked for, after a space; empty if there is only one
 */
public record Slot(int index, String method, String fit, boolean headline) {
  /**
   * Returns the slots of entries that are stored range by range, those of the headline method
   * first.
   */
  public static List<Slot> all(List<String> methods, @Nullable List<String> fits) {
    int count = fits == null ? 1 : fits.size();
    int each = methods.size() / count;
    int headline = MethodNames.headline(methods);
    return IntStream.range(0, methods.size())
        .mapToObj(
            i ->
                new Slot(
                    i,
                    methods.get(i),
                    fits == null || count == 1 ? "" : " " + fits.get(i / each),
                    i % each == headline))
        .sorted(Comparator.comparing(slot -> !slot.headline))
        .toList();
  }

  /** Returns a column's heading: short for the headline method, and with its name for another. */
  public String heading(String quantity) {
    return quantity + fit + (headline ? "" : " " + MethodNames.of(method));
  }

  public String label() {
    return MethodNames.of(method) + fit;
  }
}
