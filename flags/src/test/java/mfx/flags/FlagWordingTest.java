package mfx.flags;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlagWordingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "use withMean(Mean.KEEP).|use --mean keep.",
        "withTransform(Transform.LOG_RETURN) or withFit(Fit.between(MIN, MAX))|--transform"
            + " log-return or --fit MIN:MAX",
        "withDecimal(',') (or withDateOrder)|--decimal comma (or --date-order)",
        "withNa(\"-1\") or withNa()|--na=-1 or --na none",
        "within the span, without flags|within the span, without flags"
      })
  void callsBecomeFlags(String advice, String expected) {
    assertEquals(expected, FlagWording.of(advice));
  }
}
