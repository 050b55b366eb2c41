package mfx.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import mfx.api.Data;
import org.junit.jupiter.api.Test;

/** Tables long enough for their cells to be read on a second thread. */
class LargeTablesTest {
  private static final int ROWS = 80_000;

  /** Decimals of 1 to 20 digits, signed or not, with and without exponents. */
  private static List<String> numbers(long seed) {
    Random random = new Random(seed);
    List<String> cells = new ArrayList<>();
    for (int row = 0; row < ROWS; row++) {
      StringBuilder cell = new StringBuilder();
      random.ints(1 + random.nextInt(20), 0, 10).forEach(cell::append);
      cell.insert(random.nextInt(Math.min(3, cell.length()) + 1), '.');
      cell.insert(0, List.of("", "-", "+").get(random.nextInt(3)));
      cells.add(cell + List.of("", "", "", "e-3", "E+0").get(random.nextInt(5)));
    }
    return cells;
  }

  private static String table(List<String> x, List<String> y) {
    StringBuilder text = new StringBuilder("x,y\n");
    for (int row = 0; row < ROWS; row++) {
      text.append(x.get(row)).append(',').append(y.get(row)).append('\n');
    }
    return text.toString();
  }

  private static double[] parsed(List<String> cells) {
    return cells.stream().mapToDouble(Double::parseDouble).toArray();
  }

  @Test
  void everyNumberHasTheBitsThatJavaGivesIt() {
    List<String> x = numbers(1);
    List<String> y = numbers(2);
    Data data = Samples.read(table(x, y));
    assertArrayEquals(parsed(x), data.values().get(0));
    assertArrayEquals(parsed(y), data.values().get(1));
  }

  @Test
  void aLongNumberMayStillBeFortrans() {
    List<String> x = numbers(3);
    x.set(ROWS - 9000, "1.2345678901234567D+01");
    Data data = Samples.read(table(x, numbers(4)));
    assertEquals(12.345678901234567, data.values().get(0)[ROWS - 9000]);
    assertEquals(Double.parseDouble(x.get(ROWS - 1)), data.values().get(0)[ROWS - 1]);
  }

  @Test
  void aFaultNamesItsLineWhereverItLies() {
    for (int row : new int[] {ROWS - 9000, ROWS - 2}) {
      List<String> y = numbers(6);
      y.set(row, "0.12345678901234567x8");
      Samples.assertRefused(
          () -> Samples.read(table(numbers(5), y)),
          String.format(Locale.ROOT, "line %d", row + 2),
          "is not a finite number");
    }
  }
}
