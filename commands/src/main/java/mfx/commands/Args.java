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

/** A command's data and options. */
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

  /** Returns the error for an option that a command does not have, with the nearest that it has. */
  public static InvalidInputException unknown(
      String command, String name, @Nullable String typed, List<Flag> flags) {
    Message problem =
        Message.format(
            "There is no option %s.",
            typed != null ? typed : new Advice(Advice.Kind.OPTION, name, "", name));
    return misuse(
        command,
        problem.plus(
            Message.fromString(
                Words.didYouMean(
                    name,
                    flags.stream().map(Flag::name).toList(),
                    known -> option(known).toString()))));
  }

  private static InvalidInputException misuse(String command, Message problem) {
    return InvalidInputException.of(
        "%s See %s.", problem, new Advice(Advice.Kind.COMMAND, command, "--help", "the help"));
  }

  public InvalidInputException misuse(String problem) {
    return misuse(Message.fromString(problem));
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
   * Returns the data that a word stands for: those given under it, or else the file of that name.
   */
  public Input input(String word) {
    return given.containsKey(word) ? given.get(word) : Input.of(Path.of(word));
  }

  boolean isGiven(String word) {
    return given.containsKey(word);
  }

  public List<Input> inputs(int least, int most, String what) {
    return operands(least, most, what).stream().map(this::input).toList();
  }

  List<String> operands() {
    return operands;
  }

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

  /** Parses an option, and names it and the expected form if that fails. */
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

  public int integer(String name, int fallback) {
    return has(name)
        ? Objects.requireNonNull(parsed(name, "a whole number up to 2147483647", Integer::parseInt))
        : fallback;
  }

  public int required(String name) {
    if (!has(name)) {
      throw misuse(Message.format("%s is needed.", option(name)));
    }
    return integer(name, 0);
  }

  public long seed() {
    return has("seed")
        ? Objects.requireNonNull(parsed("seed", "a whole number", Long::parseLong))
        : 1;
  }

  /** Returns a list of one of the given lengths. */
  public double[] numbers(String name, String fallback, Integer... lengths) {
    Function<String, double[]> parser = text -> counted(split(text, ","), lengths);
    String form =
        Stream.of(lengths).map(String::valueOf).collect(Collectors.joining(" or "))
            + " number(s), with commas between them";
    return has(name) ? Objects.requireNonNull(parsed(name, form, parser)) : parser.apply(fallback);
  }

  public static double[] split(String text, String separator) {
    return Stream.of(text.split(separator, -1))
        .mapToDouble(part -> new BigDecimal(part.strip()).doubleValue())
        .toArray();
  }

  public static double[] counted(double[] numbers, Integer... lengths) {
    if (!List.of(lengths).contains(numbers.length)) {
      throw new IllegalArgumentException();
    }
    return numbers;
  }

  /**
   * Returns what a setter makes of an option's text, or the settings as they were if it is absent.
   */
  public <T> T apply(T settings, String name, String form, BiFunction<T, String, T> setter) {
    return has(name)
        ? Objects.requireNonNull(parsed(name, form, text -> setter.apply(settings, text)))
        : settings;
  }

  /** Returns the items of an option that repeats, and has commas between them. */
  public String[] items(String name) {
    return has(name) ? String.join(",", all(name)).split(",", -1) : new String[0];
  }

  public <E extends Enum<E>> E choice(String name, E fallback) {
    String text = text(name);
    return text == null ? fallback : constant(name, text, fallback.getDeclaringClass());
  }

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
