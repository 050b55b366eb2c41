package mfx.simulation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RankingTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 1000, 40_000, 300_000})
  void theOrderIsThatOfASortToWithinAPlace(int length) {
    double[] values = Randomness.gaussian(Randomness.stream(length), length);
    values[0] = 1e9;
    values[1] = -1e9;
    int[] order = new int[length];
    Ranking ranking = new Ranking(length);

    // The first call must leave nothing behind for the second.
    ranking.order(new double[length], order);
    ranking.order(values, order);

    assertArrayEquals(
        IntStream.range(0, length).toArray(), Arrays.stream(order).sorted().toArray());
    // A place is at most 2⁻²¹ (1 + |value|)² wide, which is 2e-5 at five deviations.
    assertArrayEquals(
        Arrays.stream(values).sorted().toArray(),
        Arrays.stream(order).mapToDouble(i -> values[i]).toArray(),
        2e-5);
  }
}
