package mfx.commands.embedded;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import mfx.api.Advice;
import mfx.api.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeywordsTest {
  private static String words(String keyword, String... parts) {
    List<String> words =
        new Keywords("analyze", Offered.flags("analyze"), List.of())
            .with(keyword, List.of(parts))
            .parse()
            .words;
    return String.join(" ", words.subList(1, words.size()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          fit        | 4 16        | --fit=4:16
          fit        | 4 6 8 10    | --fit=4:10
          fit        | 2s 20s      | --fit=2s:20s
          fit        | 4:16 auto   | --fit=4:16 --fit=auto
          lags       | -1 0 1      | --lags=-1:1
          lags       | -4 -2 0 2 4 | --lags=-4:4:2
          lags       | -6 6 3      | --lags=-6:6:3
          q          | -5 5        | --q=-5,5
          from_      | 2020-01-01  | --from=2020-01-01
          date_order | dmy         | --date-order=dmy
          quiet      | True        | --quiet
          quiet      | FALSE       | ''
          """)
  void aKeywordBecomesItsFlag(String keyword, String parts, String expected) {
    assertEquals(expected, words(keyword, parts.split(" ", -1)));
  }

  @Test
  void aMistakeIsAdvisedInTheCallersLanguage() {
    InvalidInputException typo =
        assertThrows(InvalidInputException.class, () -> words("surogates", "9"));
    assertTrue(typo.message(Language.PYTHON).contains("Did you mean surrogates=?"));
    InvalidInputException twice =
        assertThrows(InvalidInputException.class, () -> words("cross", "abs", "cov"));
    assertTrue(twice.message(Language.R).startsWith("`cross` takes one value"));
    assertEquals("paired=True", Language.PYTHON.apply(Advice.option("paired", true)));
    assertEquals("paired = TRUE", Language.R.apply(Advice.option("paired", true)));
    assertEquals("'x', 'it''s'", Language.OCTAVE.apply(Advice.option("x", "it's")));
  }
}
