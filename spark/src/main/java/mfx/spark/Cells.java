package mfx.spark;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import mfx.text.Words;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Results as the cells of rows. A missing number is null. */
final class Cells {
  static final String WARNINGS = "warnings array<struct<code: string, message: string>>";

  private Cells() {}

  static @Nullable Double number(double value) {
    return Double.isNaN(value) ? null : value;
  }

  static Object[] numbers(double[] values) {
    return Arrays.stream(values).mapToObj(Cells::number).toArray();
  }

  static @Nullable String word(@Nullable Enum<?> constant) {
    return constant == null ? null : Words.of(constant);
  }

  /** Returns a row with these cells in the columns of those names, and null in the rest. */
  static Row sparse(StructType schema, Map<String, ? extends @Nullable Object> cells) {
    return RowFactory.create(Stream.of(schema.fieldNames()).map(cells::get).toArray());
  }
}
