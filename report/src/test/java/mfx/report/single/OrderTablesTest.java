package mfx.report.single;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OrderTablesTest {
  private static List<Double> printed(int first, int last, double step) {
    double[] q = IntStream.rangeClosed(first, last).mapToDouble(k -> k * step).toArray();
    return OrderTables.printed(q).stream().map(k -> q[k]).toList();
  }

  @Test
  void quantilesInterpolateBetweenRanks() {
    double[] sorted = {1, 2, 4, 8};
    assertEquals(1, OrderTables.quantile(sorted, 0));
    assertEquals(1.75, OrderTables.quantile(sorted, 0.25));
    assertEquals(3, OrderTables.quantile(sorted, 0.5));
    assertEquals(8, OrderTables.quantile(sorted, 1));
  }

  @Test
  void aFewOrdersAreAllPrinted() {
    assertEquals(11, printed(-5, 5, 0.5).size());
  }

  @Test
  void ofManyOrdersTheWholeOnesArePrinted() {
    assertEquals(List.of(-4., -3., -2., -1., 0., 1., 2., 3., 4.), printed(-16, 16, 0.25));
  }

  @Test
  void ofManyWholeOrdersEverySecondIsPrinted() {
    assertEquals(List.of(-10., -8., -6., -4., -2., 0., 2., 4., 6., 8., 10.), printed(-10, 10, 1));
  }
}
