package mfx.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import org.junit.jupiter.api.Test;

/** Series that are read in parts, or held in memory, get the rules of files. */
class StoredSeriesTest {
  private static final SeriesReader LONG =
      SeriesReader.defaults().withBy("id").withTransform(Transform.DIFF);

  private static Input table(List<String> rows) {
    return Input.of(
        new ByteArrayInputStream(("id,t,v\n" + String.join("\n", rows)).getBytes(UTF_8)), "table");
  }

  /** a is t² from 0 to 59, and b is t³ from 10 to 69. */
  private static List<String> shuffledRows() {
    List<String> rows = new ArrayList<>();
    for (int t = 0; t < 60; t++) {
      rows.add("a," + t + "," + t * t);
      rows.add("b," + (t + 10) + "," + (t + 10) * (t + 10) * (t + 10));
    }
    Collections.shuffle(rows, new Random(1));
    return rows;
  }

  private static void assertDifferences(double[] a, double[] b) {
    assertArrayEquals(IntStream.range(10, 59).mapToDouble(t -> 2 * t + 1).toArray(), a);
    assertArrayEquals(IntStream.range(10, 59).mapToDouble(t -> 3 * t * t + 3 * t + 1).toArray(), b);
  }

  @Test
  void aShuffledLongTableIsSortedByItsCounter() {
    Data data = LONG.withX("a").withY("b").read(List.of(table(shuffledRows())));
    assertDifferences(data.values().get(0), data.values().get(1));
  }

  @Test
  void partsThatAreAlignedApartGiveTheWhole() {
    List<String> rows = shuffledRows();
    List<TimedSeries> whole =
        Stream.of(rows.subList(0, 50), rows.subList(50, 120))
            .flatMap(part -> LONG.readPart(table(part)).stream())
            .collect(Collectors.groupingBy(TimedSeries::name, TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(TimedSeries::join)
            .toList();
    TimedSeries shared = LONG.sharedTimes(whole);
    assertDifferences(
        LONG.align(List.of(whole.get(0), shared)).values().get(0),
        LONG.align(List.of(whole.get(1), shared)).values().get(0));
  }

  @Test
  void repeatedTimesNeedAnAggregateThatIgnoresTheOrder() {
    List<TimedSeries> ticks =
        List.of(TimedSeries.of("a", new long[] {1_000_000, 0, 0}, false, new double[] {5, 1, 2}));
    SeriesReader grid = SeriesReader.defaults().withEvery("1s");
    assertTrue(
        assertThrows(InvalidInputException.class, () -> grid.align(ticks))
            .getMessage()
            .contains("2 values at 0,"));
    assertArrayEquals(
        new double[] {1.5, 5}, grid.withAggregate(Aggregate.MEAN).align(ticks).values().get(0));
  }

  @Test
  void aRowWithNoNameIsRefused() {
    for (List<String> rows :
        List.of(
            shuffledRows().stream().map(row -> row.substring(1)).toList(),
            Stream.concat(shuffledRows().stream(), Stream.of(",99,1", "a,98,1")).toList())) {
      assertTrue(
          assertThrows(InvalidInputException.class, () -> LONG.read(List.of(table(rows))))
              .getMessage()
              .contains("must name the row's series"));
    }
  }
}
