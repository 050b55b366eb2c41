package mfx.api;

import java.util.Locale;
import java.util.function.Function;
import mfx.text.Words;

/**
 * A setting that a message advises. Each front end spells it in its own way: the same advice reads
 * {@code withTransform(Transform.DIFF)} in Java, and {@code --transform diff} on the command line.
 *
 * <p>To put advice into the text of a {@link Warning} or an {@link InvalidInputException}, join it
 * to that text. It then stands there as a token of Unicode noncharacters, which are reserved for
 * such use, so the rest of the text is never taken for advice.
 *
 * @param name an option's long flag without the dashes, a command's name, or a JVM flag
 * @param value as it would be typed after the flag; empty if the message names the option alone
 * @param java how a Java program says it
 */
public record Advice(Kind kind, String name, String value, String java) {
  private static final String START = "\uFDD0";
  private static final String NEXT = "\uFDD1";
  private static final String END = "\uFDD2";

  /** What is advised. */
  public enum Kind {
    /** An option of a command, which in Java is a method that starts with "with". */
    OPTION,
    /** Another command. */
    COMMAND,
    /** A flag for the JVM itself. */
    JVM_FLAG
  }

  /** Returns an option by its name alone, such as {@code date-order}. */
  public static Advice option(String name) {
    StringBuilder method = new StringBuilder("with");
    for (String word : (name.equals("method") ? "methods" : name).split("-", -1)) {
      method.append(word.substring(0, 1).toUpperCase(Locale.ROOT)).append(word.substring(1));
    }
    return new Advice(Kind.OPTION, name, "", method.toString());
  }

  /** Returns an option with a value: a constant of an enum, text, a number or {@code true}. */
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

  /** Returns an option whose value is written differently as the argument of its Java method. */
  public static Advice option(String name, String value, String javaArgument) {
    return new Advice(Kind.OPTION, name, value, option(name).java + "(" + javaArgument + ")");
  }

  /** Returns a command, with the words by which a Java program knows it. */
  public static Advice command(String name, String java) {
    return new Advice(Kind.COMMAND, name, "", java);
  }

  /** Returns this advice with other words for Java. */
  public Advice inJava(String words) {
    return new Advice(kind, name, value, words);
  }

  /** Returns some text with each piece of advice in it spelled by {@code wording}. */
  public static String spell(String text, Function<Advice, String> wording) {
    if (!text.contains(START)) {
      return text;
    }
    String[] pieces = text.split(START, -1);
    StringBuilder spelled = new StringBuilder(pieces[0]);
    for (int i = 1; i < pieces.length; i++) {
      int end = pieces[i].indexOf(END);
      String[] parts = pieces[i].substring(0, Math.max(0, end)).split(NEXT, -1);
      String piece = START + pieces[i];
      for (Kind kind : Kind.values()) {
        if (parts.length == 4 && parts[0].equals(kind.name())) {
          piece =
              wording.apply(new Advice(kind, parts[1], parts[2], parts[3]))
                  + pieces[i].substring(end + 1);
        }
      }
      spelled.append(piece);
    }
    return spelled.toString();
  }

  /** Returns the token that stands for this advice inside a message. */
  @Override
  public String toString() {
    return START + String.join(NEXT, kind.name(), name, value, java) + END;
  }
}
