package mfx.io;

import static mfx.io.Samples.READER;
import static mfx.io.Samples.X;
import static mfx.io.Samples.Y;
import static mfx.io.Samples.assertSeries;
import static mfx.io.Samples.codes;
import static mfx.io.Samples.day;
import static mfx.io.Samples.read;
import static mfx.io.Samples.rows;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import mfx.api.Data;
import org.junit.jupiter.api.Test;

/** Two files whose rows could be paired a step apart. */
class JoinsTest {
  private static Data withDates(IntFunction<Object> stamp) {
    return read(
        "date,x\n" + rows("%1$tF,%2$s"), "time,y\n" + rows(i -> stamp.apply(i) + "," + Y[i]));
  }

  private static void assertJoined(Data data) {
    assertSeries(data, X, Y);
    assertEquals(List.of(), codes(data));
  }

  @Test
  void anEveningsCloseKeepsItsLocalDate() {
    assertJoined(
        withDates(
            i -> day(i).withHour(20).atZone(ZoneId.of("America/New_York")).toOffsetDateTime()));
  }

  @Test
  void midnightInUtcKeepsItsDateInAnyZone() {
    assertJoined(
        withDates(
            i ->
                day(i)
                    .atOffset(ZoneOffset.UTC)
                    .atZoneSameInstant(ZoneId.of("America/New_York"))
                    .toOffsetDateTime()));
  }

  @Test
  void theLastInstantOfADayBelongsToIt() {
    assertJoined(withDates(i -> 1000 * day(i + 1).toEpochSecond(ZoneOffset.UTC) - 1));
  }

  @Test
  void whatMayBeMidnightFurtherEastIsWarnedOf() {
    for (String zone : List.of("Australia/Sydney", "Asia/Tokyo", "Asia/Kolkata")) {
      Data data = withDates(i -> day(i).atZone(ZoneId.of(zone)).toEpochSecond());
      assertEquals(List.of("times-differ"), codes(data), zone);
    }
    assertJoined(withDates(i -> day(i).withHour(14).withMinute(30).toEpochSecond(ZoneOffset.UTC)));
  }

  @Test
  void rowsThatAreNumberedDifferentlyAreWarnedOf() {
    String first = "depth,x\n" + rows(i -> i / 4.0 + "," + X[i]);
    String deeper = "depth,y\n" + rows(i -> (i + 40) / 4.0 + "," + Y[i]);
    assertEquals(List.of("times-differ"), codes(read(first, deeper)));
    assertArrayEquals(
        Arrays.copyOfRange(X, 40, X.length),
        read(READER.withTime("depth"), first, deeper).values().get(0));
    assertJoined(read(READER.withTime(), first, deeper));
    assertJoined(read("n,x\n" + rows("%4$d,%2$s"), "n,y\n" + rows(i -> (i + 1) + "," + Y[i])));
  }
}
