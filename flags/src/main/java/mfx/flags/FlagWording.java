package mfx.flags;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The library's advice in the words of the command line. Each flag is named as the method that it
 * calls, so {@code withDateOrder(DateOrder.DMY)} becomes {@code --date-order dmy}.
 */
public final class FlagWording {
  private FlagWording() {}

  private static final class Patterns {
    static final Pattern CALL =
        Pattern.compile("\\bwith([A-Z][A-Za-z]*)(?:\\(((?:[^()]|\\([^()]*\\))*)\\))?");
    static final Map<String, String> WORDS =
        Map.of("'.'", "point", "','", "comma", "Fit.between(MIN, MAX)", "MIN:MAX");
  }

  public static String of(String advice) {
    String text =
        advice
            .replace("the JVM flag -X", "MFX_JAVA_OPTS=-X")
            .replace("a FieldReader", "mfx field")
            .replace("withMethods", "withMethod")
            .replace("a SurrogateTest", "--surrogates 199")
            .replace("a SeriesReader", "mfx analyze");
    return Patterns.CALL
        .matcher(text)
        .replaceAll(
            call -> {
              String flag =
                  call.group(1).replaceAll("(?<=[a-z])(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
              return Matcher.quoteReplacement(
                  call.group(2) == null ? "--" + flag : "--" + flag + value(call.group(2)));
            });
  }

  private static String value(String argument) {
    if (argument.equals("true") || argument.isEmpty()) {
      return argument.isEmpty() ? " none" : "";
    }
    String word =
        Patterns.WORDS.getOrDefault(
            argument,
            argument.matches("[A-Z]\\w+\\.[A-Z_]+")
                ? argument
                    .substring(argument.indexOf('.') + 1)
                    .toLowerCase(Locale.ROOT)
                    .replace('_', '-')
                : argument.replace("\"", ""));
    return (word.startsWith("-") ? "=" : " ") + word;
  }
}
