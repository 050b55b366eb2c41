package mfx.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import mfx.cli.command.Console;

/** One run of the command line, inside the test's JVM. */
record Outcome(int code, byte[] bytes, String err) {
  static Outcome of(Object... args) {
    return feeding(new byte[0], args);
  }

  static Outcome feeding(byte[] input, Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code =
        Main.run(
            Stream.of(args).map(String::valueOf).toList(),
            Console.of(new ByteArrayInputStream(input), out, err));
    return new Outcome(code, out.toByteArray(), err.toString(StandardCharsets.UTF_8));
  }

  /** Runs with JSON output, which must succeed. */
  static JsonNode json(Object... args) {
    return of(Stream.concat(Stream.of(args), Stream.of("--format", "json")).toArray()).json();
  }

  String out() {
    assertEquals(0, code, err);
    return new String(bytes, StandardCharsets.UTF_8);
  }

  JsonNode json() {
    try {
      return new ObjectMapper().readTree(out());
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  void assertRefused(String... words) {
    assertEquals(2, code, err);
    assertEquals(0, bytes.length);
    Arrays.stream(words).forEach(word -> assertTrue(err.contains(word), err));
  }

  static double[] numbers(JsonNode array) {
    return array
        .valueStream()
        .mapToDouble(value -> value.isNull() ? Double.NaN : value.asDouble())
        .toArray();
  }

  static List<String> codes(JsonNode document) {
    return document.get("warnings").findValuesAsText("code");
  }
}
