package mfx.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A universe of stocks in which one was delisted before another was listed. */
class ListingsTest {
  @TempDir Path folder;

  private Path prices(boolean wide) throws IOException {
    List<String> names = List.of("old", "a", "new", "b", "dead");
    StringBuilder csv =
        new StringBuilder(wide ? "date," + String.join(",", names) : "date,ticker,price");
    SplittableRandom random = new SplittableRandom(1);
    for (int t = 0; t < 1500; t++) {
      LocalDate day = LocalDate.of(2015, 1, 1).plusDays(t);
      csv.append(wide ? "\n" + day : "");
      double market = random.nextGaussian();
      for (String name : names) {
        boolean listed = name.equals("old") ? t < 600 : !name.equals("new") || t >= 900;
        String cell =
            !listed
                ? ""
                : name.equals("dead")
                    ? t == 1499 ? "2.5" : "1.5"
                    : Double.toString(market + random.nextGaussian());
        csv.append(wide ? "," + cell : listed ? "\n" + day + "," + name + "," + cell : "");
      }
    }
    return Files.writeString(folder.resolve("prices.csv"), csv + "\n");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void eachPairEqualsItsOwnAnalysisOrHasItsReason(boolean wide) throws IOException {
    Path file = prices(wide);
    Function<String, Object[]> words =
        line ->
            Stream.concat(
                    Stream.of((line + (wide ? "" : " --by ticker") + " --method dfa").split(" ")),
                    Stream.of(file))
                .toArray();
    Outcome common = Outcome.of(words.apply("matrix"));
    assertEquals(2, common.code());
    assertTrue(common.err().contains("--align pairs"), common.err());
    assertTrue(
        Outcome.of(words.apply("matrix --columns a,b,new"))
            .err()
            .replaceAll("\\s+", " ")
            .contains("use --align pairs"));
    JsonNode matrix = Outcome.json(words.apply("matrix --align pairs --columns old,a,new,b,dead"));
    List<String> failed = new ArrayList<>();
    for (JsonNode pair : matrix.at("/results/0/pairs")) {
      String names = "--x " + pair.get("x").asText() + " --y " + pair.get("y").asText();
      if (pair.hasNonNull("error")) {
        failed.add(names);
        continue;
      }
      JsonNode single = Outcome.json(words.apply("analyze " + names));
      assertEquals(single.at("/input/length").asInt(), pair.get("points").asInt());
      assertArrayEquals(
          Outcome.numbers(single.at("/results/0/xy/h")),
          Outcome.numbers(pair.get("h")),
          1e-8,
          names);
    }
    assertEquals(List.of("--x old --y new", "--x old --y dead"), failed);
    assertTrue(Outcome.codes(matrix).contains("pair-failed"));
    Path saved = Files.writeString(folder.resolve("saved.json"), matrix.toString());
    Outcome page = Outcome.of("report", saved, "--report", folder.resolve("page.html"));
    assertEquals(0, page.code(), page.err());
  }
}
