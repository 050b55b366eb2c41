package mfx.io.cells;

import java.util.List;
import java.util.Set;

/** The words that occur in dates. */
public final class DateWords {
  /**
   * Each month in English, German, French, Spanish, Italian, Portuguese, Dutch and the Nordic
   * languages.
   */
  private static final List<String> MONTHS =
      List.of(
          " january januar j\u00e4nner janvier enero gennaio janeiro januari",
          " february februar f\u00e9vrier fevrier febrero febbraio fevereiro februari",
          " march m\u00e4rz mrz mars marzo mar\u00e7o maart mrt marts",
          " april avril abril aprile",
          " may mai mayo maggio maio mei maj",
          " june juni juin junio giugno junho",
          " july juli juillet julio luglio julho",
          " august ao\u00fbt aout agosto augustus augusti",
          " september septembre septiembre settembre setembro",
          " october oktober octobre octubre ottobre outubro",
          " november novembre noviembre novembro",
          " december dezember d\u00e9cembre decembre diciembre dicembre dezembro desember");

  private static final String DAYS = " monday tuesday wednesday thursday friday saturday sunday";

  private static final Set<String> FILLERS =
      Set.of(
          "t", "z", "utc", "gmt", "wet", "st", "nd", "rd", "th", "of", "at", "de", "\u5e74",
          "\u6708", "\u65e5");

  /** Zones whose names say their hours from UTC. CST is taken for America's. */
  private static final String ZONES =
      " est-5 edt-4 cst-6 cdt-5 mst-7 mdt-6 pst-8 pdt-7 bst+1 cet+1 cest+2 mez+1 mesz+2 eet+2"
          + " eest+3 msk+3 hkt+8 jst+9 kst+9 sgt+8 awst+8 aest+10 aedt+11 nzst+12 nzdt+13 west+1"
          + " sast+2 brt-3 akst-9 akdt-8 hst-10 ";

  private DateWords() {}

  /** Returns the month, from one, whose name alone starts with a word in lower case, or zero. */
  public static int month(String word) {
    int found = 0;
    for (int i = 0; word.length() >= 3 && word.indexOf(' ') < 0 && i < MONTHS.size(); i++) {
      if (MONTHS.get(i).contains(" " + word)) {
        if (found > 0) {
          return 0;
        }
        found = i + 1;
      }
    }
    return found;
  }

  public static boolean isWeekday(String word) {
    return word.length() >= 3 && DAYS.contains(" " + word);
  }

  static boolean isFiller(String word) {
    return FILLERS.contains(word) || isWeekday(word);
  }

  /** Returns a zone's hours from UTC, or zero if the word is none. */
  static int zoneHours(String word) {
    int at = Math.max(ZONES.indexOf(" " + word + "-"), ZONES.indexOf(" " + word + "+")) + 1;
    return at == 0 ? 0 : Integer.parseInt(ZONES, at + word.length(), ZONES.indexOf(' ', at), 10);
  }
}
