package mfx.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import mfx.api.Analysis;
import mfx.api.Cross;
import mfx.api.Field;
import mfx.api.Mean;
import mfx.api.MethodResult;
import mfx.api.Result;
import mfx.api.Scales;
import mfx.testkit.support.Signals;
import org.junit.jupiter.api.DynamicTest;

/** The expected F(q,s) in cases.json, each with its origin and tolerance. */
final class ReferenceCases {
  private ReferenceCases() {}

  private static byte[] resource(String name) {
    try (InputStream in =
        Objects.requireNonNull(ReferenceCases.class.getResourceAsStream(name), name)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a test for each case of the command {@code analyze} or {@code field}. */
  static Stream<DynamicTest> tests(String command, Analysis analysis) throws IOException {
    return new ObjectMapper()
        .readTree(resource("cases.json"))
        .valueStream()
        .filter(test -> test.get("command").asText().equals(command))
        .map(test -> dynamicTest(test.get("name").asText(), () -> check(test, analysis)));
  }

  private static void check(JsonNode test, Analysis analysis) {
    List<String> args =
        test.get("args")
            .valueStream()
            .flatMap(arg -> Arrays.stream(arg.asText().replace("--q=", "--q ").split(" ")))
            .toList();
    UnaryOperator<String> option = name -> args.get(args.indexOf("--" + name) + 1);
    Analysis configured =
        analysis
            .withMethods(option.apply("method"))
            .withScales(
                Scales.ofSides(
                    Arrays.stream(option.apply("scales").split(","))
                        .map(ReferenceCases::wholeNumbers)
                        .toArray(int[][]::new)))
            .withQ(
                Arrays.stream(option.apply("q").split(","))
                    .mapToDouble(Double::parseDouble)
                    .toArray())
            .withCross(Cross.valueOf(option.apply("cross").toUpperCase(Locale.ROOT)))
            .withMean(Mean.valueOf(option.apply("mean").toUpperCase(Locale.ROOT)));
    MethodResult result = run(test, configured).methods().get(0);
    Map.of("xx", result.xx(), "xy", result.xy(), "yy", result.yy())
        .forEach(
            (pair, scaling) -> {
              double[][] actual = scaling.fluctuations().values();
              JsonNode expected = test.get("F").get(pair);
              assertEquals(expected.size(), actual.length);
              for (int k = 0; k < actual.length; k++) {
                for (int i = 0; i < expected.get(k).size(); i++) {
                  assertEquals(
                      1,
                      actual[k][i] / expected.get(k).get(i).asDouble(),
                      test.get("tolerance").asDouble(),
                      "F_" + pair + "[" + k + "][" + i + "] over its reference");
                }
              }
            });
  }

  private static Result run(JsonNode test, Analysis analysis) {
    JsonNode binomial = test.get("binomial");
    if (binomial != null) {
      IntFunction<double[]> measure =
          i ->
              Signals.cascade(
                  binomial.get(2).asInt(),
                  binomial.get(i).asDouble(),
                  1 - binomial.get(i).asDouble());
      return analysis.analyze(measure.apply(0), measure.apply(1));
    }
    JsonNode files = test.get("files");
    if (files.size() == 2) {
      return analysis.analyze(field(files.get(0).asText()), field(files.get(1).asText()));
    }
    List<String[]> rows =
        new String(resource(files.get(0).asText()), StandardCharsets.UTF_8)
            .lines()
            .skip(1)
            .map(line -> line.split(","))
            .toList();
    IntFunction<double[]> column =
        i -> rows.stream().mapToDouble(row -> Double.parseDouble(row[i])).toArray();
    return analysis.analyze(column.apply(0), column.apply(1));
  }

  private static int[] wholeNumbers(String text) {
    return Arrays.stream(text.split("\\D+")).mapToInt(Integer::parseInt).toArray();
  }

  /** The reference arrays are all little-endian doubles in row-major order. */
  private static Field field(String name) {
    ByteBuffer bytes = ByteBuffer.wrap(resource(name)).order(ByteOrder.LITTLE_ENDIAN);
    String header = new String(bytes.array(), 10, bytes.getShort(8), StandardCharsets.US_ASCII);
    double[] cells = new double[bytes.position(10 + header.length()).remaining() / 8];
    bytes.asDoubleBuffer().get(cells);
    return Field.of(
        cells, wholeNumbers(header.substring(header.indexOf('(') + 1, header.indexOf(')'))));
  }
}
