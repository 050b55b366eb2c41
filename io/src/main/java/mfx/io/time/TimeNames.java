package mfx.io.time;

import java.util.List;
import java.util.Set;

/**
 * Recognises the names of time columns. Each method takes the key of a heading, which is its name
 * in lower case without a unit.
 */
public final class TimeNames {
  private static final Set<String> YEARS =
      Set.of(
          "year",
          "years",
          "yr",
          "yyyy",
          "yy",
          "yearad",
          "yearce",
          "jahr",
          "ann\u00e9e",
          "annee",
          "a\u00f1o",
          "ano",
          "anno",
          "jaar",
          "\u00e5r");
  private static final Set<String> DATES =
      Set.of(
          "date",
          "datum",
          "fecha",
          "datetime",
          "timestamp",
          "unix",
          "epoch",
          "ts",
          "yyyymm",
          "yyyymmdd",
          "yearmonth");
  private static final Set<String> PERIODS =
      Set.of(
          "day",
          "month",
          "period",
          "mjd",
          "jd",
          "ym",
          "dt",
          "utc",
          "gmt",
          "tsevent",
          "tsrecv",
          "tsms",
          "tsns",
          "tsutc",
          "createdat",
          "createdutc");

  /** These name a time wherever they stand in a heading. */
  private static final List<String> TIME_WORDS =
      List.of("date", "time", "datum", "fecha", "zeit", "tiempo", "stamp", "unix");

  private static final Set<String> ELAPSED =
      Set.of(
          "t", "sec", "secs", "second", "seconds", "elapsed", "zeit", "temps", "tempo", "tijd",
          "millis");

  private TimeNames() {}

  public static boolean namesYears(String key) {
    return YEARS.contains(key);
  }

  public static boolean namesDates(String key) {
    return DATES.contains(key);
  }

  static boolean namesElapsed(String key) {
    return ELAPSED.contains(key);
  }

  public static boolean namesTime(String key) {
    return TIME_WORDS.stream().anyMatch(key::contains)
        || key.endsWith("year")
        || YEARS.contains(key)
        || DATES.contains(key)
        || PERIODS.contains(key)
        || ELAPSED.contains(key);
  }
}
