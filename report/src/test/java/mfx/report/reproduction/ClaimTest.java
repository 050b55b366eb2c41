package mfx.report.reproduction;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Verdicts follow from the numbers. */
class ClaimTest {
  @ParameterizedTest
  @CsvSource({
    "0.509,NaN,reproduced",
    "0.489,NaN,not reproduced",
    "0.513,0.002,inconclusive",
    "0.515,0.002,not reproduced",
    "NaN,0.1,not reproduced"
  })
  void aMissWithinTwoErrorsIsInconclusive(double ours, double error, String verdict) {
    assertEquals(verdict, Claim.within(0.01, 0.5).judge("", "", "", ours, error).verdict());
  }
}
