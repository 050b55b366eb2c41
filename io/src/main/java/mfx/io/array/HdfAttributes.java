package mfx.io.array;

import io.jhdf.api.Attribute;
import io.jhdf.api.Node;
import java.lang.reflect.Array;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Converts the attributes and strings that jhdf returns. */
final class HdfAttributes {
  private HdfAttributes() {}

  static @Nullable Object raw(Node node, String name) {
    Attribute found = node.getAttribute(name);
    return found == null || found.isEmpty() ? null : found.getData();
  }

  static Conventions.Attribute of(Node node, String name) {
    Object value = raw(node, name);
    return value == null
        ? Conventions.Attribute.NONE
        : new Conventions.Attribute(
            String.join(" ", texts(value)),
            numbers(value),
            HdfCells.typeOf(node.getAttribute(name).getDataType()));
  }

  static String text(Node node, String name) {
    return of(node, name).text();
  }

  /**
   * Returns a string, an array of strings, or rows of single characters as a list; an empty list
   * for anything else.
   */
  static List<String> texts(@Nullable Object value) {
    if (value instanceof String[][] characters) {
      return Stream.of(characters).map(row -> String.join("", row).strip()).toList();
    }
    return value instanceof String text
        ? List.of(text)
        : value instanceof String[] texts ? List.of(texts) : List.of();
  }

  /** Returns a number or a flat array of numbers as doubles; an empty array for anything else. */
  static double[] numbers(@Nullable Object value) {
    if (value == null || !value.getClass().isArray()) {
      return value instanceof Number one ? new double[] {one.doubleValue()} : new double[0];
    }
    return IntStream.range(0, Array.getLength(value))
        .mapToObj(i -> Array.get(value, i))
        .filter(Number.class::isInstance)
        .mapToDouble(one -> ((Number) one).doubleValue())
        .toArray();
  }
}
