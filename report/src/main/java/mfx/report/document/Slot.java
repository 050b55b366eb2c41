package mfx.report.document;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import mfx.text.MethodNames;
import org.jspecify.annotations.Nullable;

/**
 * One method over one fit range, which is a group of columns in a wide table.
 *
 * @param index its place among entries that are stored range by range
 * @param fit the range as it was asked for
 * @param severalFits whether there are other ranges, so that headings must name this one
 */
public record Slot(int index, String method, String fit, boolean severalFits, boolean headline) {
  /**
   * Returns the slots of entries that are stored range by range, those of the headline method
   * first.
   *
   * @param methods the method of each entry
   * @param fits the ranges; null if a result has just one, and does not name it
   */
  public static List<Slot> all(List<String> methods, @Nullable List<String> fits) {
    List<String> ranges = Objects.requireNonNullElse(fits, List.of("default"));
    int each = methods.size() / ranges.size();
    int headline = MethodNames.headline(methods);
    return IntStream.range(0, methods.size())
        .mapToObj(
            i ->
                new Slot(
                    i,
                    methods.get(i),
                    ranges.get(i / each),
                    ranges.size() > 1,
                    i % each == headline))
        .sorted(Comparator.comparing(slot -> !slot.headline))
        .toList();
  }

  /** Returns the range after a space, or nothing if it is the only one. */
  public String suffix() {
    return severalFits ? " " + fit : "";
  }

  /** Returns a column's heading, which names the method unless it is the headline. */
  public String heading(String quantity) {
    return quantity + suffix() + (headline ? "" : " " + MethodNames.of(method));
  }

  public String label() {
    return MethodNames.of(method) + suffix();
  }
}
