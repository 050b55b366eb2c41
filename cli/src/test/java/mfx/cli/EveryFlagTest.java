package mfx.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mfx.commands.Commands;
import mfx.commands.Flag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * No flag, whatever its value, ends in a crash. The module commands tests what each one changes.
 */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class EveryFlagTest {
  @TempDir Path folder;

  private Path table(int rows, int columns) throws IOException {
    Random random = new Random(1);
    return Files.write(
        folder.resolve(columns + ".txt"),
        Stream.generate(
                () ->
                    random
                        .doubles(columns)
                        .mapToObj(Double::toString)
                        .collect(Collectors.joining(" ")))
            .limit(rows)
            .toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "analyze",
        "each",
        "matrix",
        "rolling --window 200 --step 200",
        "compare --at 200 --surrogates 19",
        "field"
      })
  void aSwitchOrASenselessValueGivesAResultOrARefusal(String command) throws IOException {
    List<Object> start = new ArrayList<>(List.of(command.split(" ", -1)));
    List<Flag> flags = Commands.named(start.get(0).toString()).flags();
    start.addAll(
        List.of(
            command.equals("field") ? table(48, 48) : table(400, 2), "--method", "dfa", "--q", 2));
    assertEquals(0, Outcome.of(start.toArray()).code());

    for (Flag flag : flags) {
      List<Object> words = new ArrayList<>(start);
      words.add("--" + flag.name());
      if (!flag.value().isEmpty()) {
        words.add(folder.resolve(flag.name()));
      }
      Outcome outcome = Outcome.of(words.toArray());
      assertNotEquals(1, outcome.code(), words + ": " + outcome.err());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 8, 100})
  void wrappedLinesAreOneSeries(int columns) throws IOException {
    assertEquals(
        Outcome.json("analyze", table(1200, 1)).get("results"),
        Outcome.json("analyze", table(1200 / columns, columns), "--wrapped").get("results"));
  }
}
