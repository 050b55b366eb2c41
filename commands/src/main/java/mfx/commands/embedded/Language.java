package mfx.commands.embedded;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import mfx.api.Advice;
import mfx.commands.Commands;
import mfx.commands.Flag;
import mfx.commands.FlagWording;
import mfx.text.Words;

/**
 * A language that can call the commands. It spells advice as its functions take it, such as {@code
 * transform="diff"} in Python.
 */
enum Language implements Function<Advice, String> {
  PYTHON("%s=", "%s=%s", "\"", "True", "mfx.%s()", "mfx.options(\"%s\")"),
  R("`%s`", "%s = %s", "\"", "TRUE", "mfx_%s()", "mfx_options(\"%s\")"),
  OCTAVE("'%s'", "'%s', %s", "'", "true", "mfx_run('%s', ...)", "mfx_run('options', '%s')");

  /** A flag in a help text, and the value that follows it after an equals sign, if one does. */
  private static final Pattern MENTION = Pattern.compile("--([a-z][a-z-]*)(?:=(\\S*\\w))?");

  private final String alone;
  private final String withValue;
  private final String quote;
  private final String truth;
  private final String function;
  private final String help;

  /**
   * Describes a language's syntax. The arguments below are patterns for {@link String#format}.
   *
   * @param alone names an option without a value
   * @param withValue sets an option to a value
   * @param function names a command's function
   * @param help is the call that lists a command's options
   */
  Language(
      String alone, String withValue, String quote, String truth, String function, String help) {
    this.alone = alone;
    this.withValue = withValue;
    this.quote = quote;
    this.truth = truth;
    this.function = function;
    this.help = help;
  }

  /**
   * Returns the flag that a keyword stands for. Python reserves "from", so its keyword is "from_".
   */
  static String flag(String keyword) {
    return keyword.replaceFirst("_$", "").replace('_', '-');
  }

  String keyword(String flag) {
    return this == PYTHON && flag.equals("from") ? "from_" : flag.replace('-', '_');
  }

  /** Returns the help on some options, with a paragraph for each. */
  String help(List<Flag> flags) {
    return flags.stream()
        .map(
            flag ->
                Words.wrapped(
                    keyword(flag.name())
                        + " ("
                        + (flag.value().isEmpty() ? truth : flag.value())
                        + "): "
                        + helpOn(flag),
                    4))
        .collect(Collectors.joining());
  }

  /** Returns one line of {@link Call#options}. */
  String describe(Flag flag) {
    return String.join(
        "\t",
        keyword(flag.name()),
        flag.value(),
        flag.joiner(),
        Boolean.toString(flag.repeats()),
        helpOn(flag));
  }

  /** Returns an option's help, with keywords in the place of the flags that it mentions. */
  private String helpOn(Flag flag) {
    return MENTION
        .matcher(flag.help())
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    found.group(2) == null
                        ? keyword(found.group(1))
                        : String.format(
                            withValue, keyword(found.group(1)), quoted(found.group(2)))));
  }

  @Override
  public String apply(Advice advice) {
    String value = advice.value();
    return switch (advice.kind()) {
      case JVM_FLAG -> "the environment variable " + FlagWording.MFX.apply(advice);
      case COMMAND ->
          !Offered.knows(advice.name())
              ? FlagWording.MFX.apply(advice)
              : String.format(value.equals("--help") ? help : function, advice.name());
      case OPTION ->
          String.format(
              value.isEmpty() ? alone : withValue,
              keyword(advice.name()),
              Commands.isSwitch(advice.name())
                  ? truth
                  : value.matches("-?(0|[1-9]\\d*)(\\.\\d+)?") ? value : quoted(value));
    };
  }

  private String quoted(String text) {
    return quote
        + (this == OCTAVE
            ? text.replace("'", "''")
            : text.replace("\\", "\\\\").replace("\"", "\\\""))
        + quote;
  }
}
