package mfx.api;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import mfx.text.Words;

/**
 * A setting that a {@link Message} advises. Each front end spells it in its own way: the same
 * advice reads {@code withTransform(Transform.DIFF)} in Java, and {@code --transform diff} on the
 * command line.
 *
 * @param kind whether an option, a command or a flag of the JVM is advised
 * @param name an option's long flag without the dashes, a command's name, or a JVM flag
 * @param value the value as it would be typed after the flag; empty if the option is named alone
 * @param java how a Java program says it
 */
public record Advice(Kind kind, String name, String value, String java) implements Serializable {
  // These Unicode noncharacters enclose and divide the token that toString() writes.
  private static final String START = "\uFDD0";
  private static final String NEXT = "\uFDD1";
  private static final String END = "\uFDD2";

  /** The options that are arguments of some method in Java, and have no method of their own. */
  private static final Map<String, String> ARGUMENTS =
      Map.ofEntries(
          Map.entry("at", "the starts of Study.periods"),
          Map.entry("groups", "the argument groupOf of Study.groups"),
          Map.entry("paired", "the argument paired of Study.groups"),
          Map.entry("partial", "PairMatrix.partial"),
          Map.entry("align", "SeriesReader.readPanel"),
          Map.entry("surrogates", "SurrogateTest.of"),
          Map.entry("window", "the window of Study.windows"),
          Map.entry("step", "the step of Study.windows"));

  /** What is advised. */
  public enum Kind {
    /** An option of a command, which in Java is usually a method that starts with "with". */
    OPTION,
    /** Another command. */
    COMMAND,
    /** A flag for the JVM itself. */
    JVM_FLAG
  }

  /**
   * Advises an option by its name alone.
   *
   * @param name the long flag without its dashes, such as {@code date-order}
   * @return the advice
   */
  public static Advice option(String name) {
    StringBuilder method = new StringBuilder("with");
    for (String word : (name.equals("method") ? "methods" : name).split("-", -1)) {
      method.append(word.substring(0, 1).toUpperCase(Locale.ROOT)).append(word.substring(1));
    }
    return new Advice(Kind.OPTION, name, "", ARGUMENTS.getOrDefault(name, method.toString()));
  }

  /**
   * Advises an option with a value.
   *
   * @param name the long flag without its dashes
   * @param value a constant of an enum, text, a number, or {@code true} for a switch
   * @return the advice
   */
  public static Advice option(String name, Object value) {
    return value instanceof Enum<?> constant
        ? option(
            name,
            Words.of(constant),
            constant.getDeclaringClass().getSimpleName() + "." + constant.name())
        : option(
            name,
            value.toString(),
            value instanceof String ? "\"" + value + "\"" : value.toString());
  }

  /**
   * Advises an option whose value is written differently in Java.
   *
   * @param name the long flag without its dashes
   * @param value the value as it would be typed after the flag
   * @param javaArgument the argument of the option's Java method
   * @return the advice
   */
  public static Advice option(String name, String value, String javaArgument) {
    String call = ARGUMENTS.containsKey(name) ? "" : "(" + javaArgument + ")";
    return new Advice(Kind.OPTION, name, value, option(name).java + call);
  }

  /**
   * Advises another command.
   *
   * @param name the command's name, such as {@code field}
   * @param java the words by which a Java program knows it
   * @return the advice
   */
  public static Advice command(String name, String java) {
    return new Advice(Kind.COMMAND, name, "", java);
  }

  /**
   * Changes how Java programs are told of this advice.
   *
   * @param words the call or the words to show in Java
   * @return the same advice with those words
   */
  public Advice inJava(String words) {
    return new Advice(kind, name, value, words);
  }

  /**
   * Spells the advice that a program has joined to a string with {@code +}. A {@link Message} needs
   * no such step.
   *
   * @param text any text, which may hold the tokens of {@link #toString}
   * @param wording gives the words for each piece of advice
   * @return the finished text
   */
  public static String spell(String text, Function<Advice, String> wording) {
    return split(text).stream()
        .map(part -> part instanceof Advice advice ? wording.apply(advice) : part.toString())
        .collect(Collectors.joining());
  }

  /** Divides a string into its plain text and the advice that its tokens stand for. */
  static List<Object> split(String text) {
    String[] pieces = text.split(START, -1);
    List<Object> parts = new ArrayList<>(List.of(pieces[0]));
    for (int i = 1; i < pieces.length; i++) {
      int end = pieces[i].indexOf(END);
      String[] fields = pieces[i].substring(0, Math.max(0, end)).split(NEXT, -1);
      List<Object> found = List.of(START + pieces[i]);
      for (Kind kind : Kind.values()) {
        if (fields.length == 4 && fields[0].equals(kind.name())) {
          found =
              List.of(
                  new Advice(kind, fields[1], fields[2], fields[3]), pieces[i].substring(end + 1));
        }
      }
      parts.addAll(found);
    }
    return parts;
  }

  /**
   * {@return a token that {@code Message.fromString} turns back into this advice} It lets a program
   * join advice to a string with {@code +}.
   */
  @Override
  public String toString() {
    return START + String.join(NEXT, kind.name(), name, value, java) + END;
  }
}
