package mfx.commands;

import static mfx.api.Advice.option;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mfx.api.Advice;
import mfx.api.InvalidInputException;
import mfx.api.Message;
import mfx.io.Input;
import mfx.text.Words;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.MissingArgumentException;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;
import org.apache.commons.cli.UnrecognizedOptionException;
import org.jspecify.annotations.Nullable;

/**
 * The arguments of one run of a command: its options, and its operands, which name the data. The
 * methods that read an option throw {@link InvalidInputException} if its value cannot be used.
 */
public final class Args {
  /** The command line, starting with the command's name. */
  public final List<String> words;

  private final Map<String, Input> given;
  private final List<Flag> flags;
  private final List<String> operands;

  /** The values of each option that was given. A switch has none. */
  private final Map<String, List<String>> values;

  /** What {@link #once} has built from the options. */
  private final Map<String, Object> built;

  /**
   * Parses some words, of which the first is the command's name.
   *
   * @param given the data that are not files, by the word that stands for each
   */
  public Args(List<String> words, List<Flag> flags, Map<String, Input> given) {
    this.given = given;
    this.flags = flags;
    this.words = words;
    CommandLine line = parse();
    operands = line.getArgList();
    values = new HashMap<>();
    for (Option option : line.getOptions()) {
      values
          .computeIfAbsent(option.getLongOpt(), name -> new ArrayList<>())
          .addAll(option.getValuesList());
    }
    built = new HashMap<>();
  }

  private Args(Args options, List<String> operands, Map<String, Input> given) {
    this.operands = operands;
    this.given = given;
    flags = options.flags;
    values = options.values;
    built = options.built;
    words = new ArrayList<>(options.words);
    words.addAll(operands);
  }

  /**
   * Returns these options with some operands, and parses nothing again. The copy shares what {@link
   * #once} builds, so all copies must be run with the same {@link Caller}, one after another.
   *
   * @param given the data that are not files, by the word that stands for each
   */
  public Args withOperands(List<String> operands, Map<String, Input> given) {
    return new Args(this, operands, given);
  }

  /**
   * Returns a setting that depends on the options alone, and builds it only on first use. This
   * spares a program that analyses many short records the same preparation for each.
   *
   * @param key names the setting among those of this command
   */
  @SuppressWarnings("unchecked")
  public <T> T once(String key, Supplier<T> builder) {
    // computeIfAbsent would not let one builder ask for another setting.
    Object setting = built.get(key);
    if (setting == null) {
      setting = builder.get();
      built.put(key, setting);
    }
    return (T) setting;
  }

  private CommandLine parse() {
    Options options = new Options();
    for (Flag flag : flags) {
      options.addOption(new Option(null, flag.name(), !flag.value().isEmpty(), flag.help()));
    }
    try {
      return DefaultParser.builder()
          .setAllowPartialMatching(false)
          .setStripLeadingAndTrailingQuotes(false)
          .get()
          .parse(options, words.subList(1, words.size()).toArray(new String[0]));
    } catch (UnrecognizedOptionException e) {
      throw unknown(
          words.get(0),
          e.getOption().replaceFirst("^-+", "").replaceFirst("(?s)=.*", ""),
          e.getOption().startsWith("--") ? null : e.getOption(),
          flags);
    } catch (MissingArgumentException e) {
      throw misuse(Message.format("%s needs a value.", option(e.getOption().getLongOpt())));
    } catch (ParseException e) {
      throw misuse(e.getMessage() + ".");
    }
  }

  /** Returns the error for an unknown option. It suggests the option with the closest name. */
  public static InvalidInputException unknown(
      String command, String name, @Nullable String typed, List<Flag> flags) {
    Message problem =
        Message.format(
            "There is no option %s.",
            typed != null ? typed : new Advice(Advice.Kind.OPTION, name, "", name));
    return misuse(
        command,
        Words.nearest(name, flags.stream().map(Flag::name).toList())
            .map(known -> problem.plus(" Did you mean ", option(known), "?"))
            .orElse(problem));
  }

  private static InvalidInputException misuse(String command, Message problem) {
    return InvalidInputException.of(
        "%s See %s.", problem, new Advice(Advice.Kind.COMMAND, command, "--help", "the help"));
  }

  /** Does the same as {@link #misuse(Message)} for plain text, which advises no option. */
  public InvalidInputException misuse(String problem) {
    return misuse(Message.of(problem));
  }

  /** Returns the error for a wrong use of the command, which ends by pointing to its help. */
  public InvalidInputException misuse(Message problem) {
    return misuse(words.get(0), problem);
  }

  /** Tells the caller of each option that does not repeat, but was given with different values. */
  public void warnOfRepeats(Caller caller) {
    for (Flag flag : flags) {
      if (!flag.repeats()
          && !flag.value().isEmpty()
          && new HashSet<>(all(flag.name())).size() > 1) {
        caller.tell(
            Message.format(
                "warning: %s was given %s times, but takes one value here. Only the last counts:"
                    + " %s.",
                option(flag.name()), all(flag.name()).size(), text(flag.name())));
      }
    }
  }

  /**
   * Returns the data that an operand names. These are data in memory if some were registered under
   * that word, and otherwise the file of that name.
   */
  public Input input(String word) {
    return given.containsKey(word) ? given.get(word) : Input.of(Path.of(word));
  }

  /** Returns whether a word stands for data in memory or on standard input, and not for a path. */
  boolean isGiven(String word) {
    return given.containsKey(word);
  }

  /**
   * Returns the data that the operands name, after the checks of {@link #operands(int, int,
   * String)}.
   */
  public List<Input> inputs(int least, int most, String what) {
    return operands(least, most, what).stream().map(this::input).toList();
  }

  List<String> operands() {
    return operands;
  }

  /**
   * Returns the operands, and throws if there are too few or too many.
   *
   * @param what says what the command takes, as in "one or two files"
   */
  public List<String> operands(int least, int most, String what) {
    if (operands.size() < least || operands.size() > most) {
      throw misuse(
          Message.format(
              "%s takes %s, but was given %s.",
              Advice.command(words.get(0), words.get(0)),
              what,
              operands.isEmpty()
                  ? "none"
                  : operands.stream()
                      .map(word -> input(word).toString())
                      .collect(Collectors.joining(", "))));
    }
    if (Collections.frequency(operands, "-") > 1) {
      throw misuse("Standard input can be read only once.");
    }
    return operands;
  }

  /** Returns whether an option was given. */
  public boolean has(String name) {
    return values.containsKey(name);
  }

  /** Returns an option's values. A switch has none. */
  public List<String> all(String name) {
    return Collections.unmodifiableList(values.getOrDefault(name, List.of()));
  }

  /** Returns an option's last value, or null. */
  public @Nullable String text(String name) {
    List<String> values = all(name);
    return values.isEmpty() ? null : values.get(values.size() - 1);
  }

  /**
   * Parses an option's last value, or returns null if the option is absent.
   *
   * @param form describes a valid value, for the error if the parser fails
   */
  public <T> @Nullable T parsed(String name, String form, Function<String, T> parser) {
    String text = text(name);
    try {
      return text == null ? null : parser.apply(text);
    } catch (InvalidInputException e) {
      throw InvalidInputException.of("%s: %s", option(name, text), e.content()).withCause(e);
    } catch (IllegalArgumentException | IndexOutOfBoundsException | DateTimeException e) {
      throw InvalidInputException.of("%s is '%s', but must be %s.", option(name), text, form)
          .withCause(e);
    }
  }

  /** Returns whether the result will be saved or drawn, and not only printed. */
  boolean keepsResult(Caller caller) {
    return caller.keepsResults()
        || "json".equalsIgnoreCase(text("format"))
        || Stream.of("report", "figures", "output").anyMatch(this::has);
  }

  /** Returns an option's whole number, or the fallback if the option is absent. */
  public int integer(String name, int fallback) {
    return has(name)
        ? Objects.requireNonNull(parsed(name, "a whole number up to 2147483647", Integer::parseInt))
        : fallback;
  }

  /** Returns the whole number of an option that must be given. */
  public int required(String name) {
    if (!has(name)) {
      throw misuse(Message.format("%s is needed.", option(name)));
    }
    return integer(name, 0);
  }

  /** Returns the seed of all random numbers, which is 1 by default. */
  public long seed() {
    return has("seed")
        ? Objects.requireNonNull(parsed("seed", "a whole number", Long::parseLong))
        : 1;
  }

  /** Returns an option's list of numbers, which must have one of the given lengths. */
  public double[] numbers(String name, String fallback, Integer... lengths) {
    Function<String, double[]> parser = text -> counted(split(text, ","), lengths);
    String form =
        List.of(lengths).equals(List.of(1))
            ? "one number"
            : Stream.of(lengths).map(String::valueOf).collect(Collectors.joining(" or "))
                + " numbers, with commas between them";
    return has(name) ? Objects.requireNonNull(parsed(name, form, parser)) : parser.apply(fallback);
  }

  /** Parses the numbers between separators. Unlike Double.parseDouble, it refuses NaN and "1d". */
  public static double[] split(String text, String separator) {
    return Stream.of(text.split(separator, -1))
        .mapToDouble(part -> new BigDecimal(part.strip()).doubleValue())
        .toArray();
  }

  /**
   * Returns the numbers if their count is one of the given lengths. Otherwise it throws an {@link
   * IllegalArgumentException}, which the code that parses an option reports as a bad value.
   */
  public static double[] counted(double[] numbers, Integer... lengths) {
    if (!List.of(lengths).contains(numbers.length)) {
      throw new IllegalArgumentException();
    }
    return numbers;
  }

  /**
   * Applies an option's value to some settings with a setter. If the option is absent, it returns
   * the settings unchanged.
   */
  public <T> T apply(T settings, String name, String form, BiFunction<T, String, T> setter) {
    return has(name)
        ? Objects.requireNonNull(parsed(name, form, text -> setter.apply(settings, text)))
        : settings;
  }

  /** Returns all the comma-separated items of an option, from every time that it was given. */
  public String[] items(String name) {
    return has(name) ? String.join(",", all(name)).split(",", -1) : new String[0];
  }

  /** Returns the constant that an option names, or the fallback if the option is absent. */
  public <E extends Enum<E>> E choice(String name, E fallback) {
    String text = text(name);
    return text == null ? fallback : constant(name, text, fallback.getDeclaringClass());
  }

  /** Returns the constant that a value names. The error for any other value lists the constants. */
  public static <E extends Enum<E>> E constant(String name, String text, Class<E> type) {
    List<String> known = new ArrayList<>();
    for (E constant : type.getEnumConstants()) {
      if (Words.of(constant).equalsIgnoreCase(text)) {
        return constant;
      }
      known.add(Words.of(constant));
    }
    throw InvalidInputException.of(
        "%s is '%s', but must be one of %s.", option(name), text, String.join(", ", known));
  }
}
