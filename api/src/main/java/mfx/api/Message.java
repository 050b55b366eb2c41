package mfx.api;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Text for a user, in which each piece of {@link Advice} is kept as data until a front end spells
 * it. Warnings, errors and the sentences of an answer are all messages.
 *
 * <pre>{@code
 * Message message = Message.format("%s looks like prices. Try %s.", name, option("transform", Transform.DIFF));
 * String shown = message.text(advice -> "the setting " + advice.name());
 * }</pre>
 *
 * <p>An instance is immutable. Do not join one to a string with {@code +}, which spells its advice
 * for Java: pass it to {@link #of}, {@link #format} or {@link #plus} instead.
 */
public final class Message implements Serializable {
  private static final long serialVersionUID = 1;

  /** The message without any text. */
  public static final Message EMPTY = of();

  /** The text before each piece of advice, and the text after the last. */
  private final List<String> texts;

  /** The advice, in the order in which it stands between the texts. */
  private final List<Advice> advice;

  private Message(List<String> texts, List<Advice> advice) {
    this.texts = List.copyOf(texts);
    this.advice = List.copyOf(advice);
  }

  /**
   * Joins parts into a message.
   *
   * @param parts advice, other messages, or any values, which are written as text
   * @return the parts, one after another
   */
  public static Message of(@Nullable Object... parts) {
    List<String> texts = new ArrayList<>();
    List<Advice> advice = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    for (Object part : parts) {
      Message inner =
          part instanceof Advice one
              ? new Message(List.of("", ""), List.of(one))
              : part instanceof Message message ? message : null;
      if (inner == null) {
        text.append(part);
        continue;
      }
      for (int i = 0; i < inner.advice.size(); i++) {
        texts.add(text.append(inner.texts.get(i)).toString());
        advice.add(inner.advice.get(i));
        text.setLength(0);
      }
      text.append(inner.texts.get(inner.advice.size()));
    }
    texts.add(text.toString());
    return new Message(texts, advice);
  }

  /**
   * Fills a pattern with arguments.
   *
   * @param pattern text in which each {@code %s} stands for the next argument, and {@code %%} for a
   *     percent sign
   * @param arguments advice, other messages, or any values, which are written as text
   * @return the filled pattern
   * @throws IllegalArgumentException if the pattern does not have one {@code %s} for each argument
   */
  public static Message format(String pattern, @Nullable Object... arguments) {
    List<@Nullable Object> parts = new ArrayList<>();
    int used = 0;
    int from = 0;
    for (int at; (at = pattern.indexOf('%', from)) >= 0; from = at + 2) {
      boolean percent = pattern.startsWith("%%", at);
      if (!percent && (!pattern.startsWith("%s", at) || used == arguments.length)) {
        throw new IllegalArgumentException("The arguments do not fit the pattern: " + pattern);
      }
      parts.add(pattern.substring(from, at));
      parts.add(percent ? "%" : arguments[used++]);
    }
    if (used < arguments.length) {
      throw new IllegalArgumentException("The pattern has too many arguments: " + pattern);
    }
    parts.add(pattern.substring(from));
    return of(parts.toArray());
  }

  /**
   * Joins messages with a separator, and leaves out the empty ones.
   *
   * @param separator the text between two messages
   * @param messages the messages, in order
   * @return one message
   */
  public static Message join(String separator, List<Message> messages) {
    List<Object> parts = new ArrayList<>();
    for (Message message : messages) {
      if (!message.isEmpty()) {
        parts.add(parts.isEmpty() ? "" : separator);
        parts.add(message);
      }
    }
    return of(parts.toArray());
  }

  /**
   * Converts a string to which a program has joined advice with {@code +}. The constructors that
   * take a message as a string do this, so that such programs keep working.
   *
   * @param text any text, which may hold the tokens of {@link Advice#toString}
   * @return the same message with its advice as data
   */
  public static Message fromString(String text) {
    return of(Advice.split(text).toArray());
  }

  /**
   * Appends parts to this message.
   *
   * @param parts advice, other messages, or any values, which are written as text
   * @return the longer message
   */
  public Message plus(@Nullable Object... parts) {
    return of(this, of(parts));
  }

  /** {@return the options and commands that this message advises, in order} */
  public List<Advice> advice() {
    return advice;
  }

  /** {@return whether this message has neither text nor advice} */
  public boolean isEmpty() {
    return advice.isEmpty() && texts.get(0).isEmpty();
  }

  /**
   * Spells this message for a front end.
   *
   * @param wording gives the words for each piece of advice
   * @return the finished text
   */
  public String text(Function<Advice, String> wording) {
    StringBuilder text = new StringBuilder(texts.get(0));
    for (int i = 0; i < advice.size(); i++) {
      text.append(wording.apply(advice.get(i))).append(texts.get(i + 1));
    }
    return text.toString();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Message message
        && texts.equals(message.texts)
        && advice.equals(message.advice);
  }

  @Override
  public int hashCode() {
    return texts.hashCode();
  }

  /** {@return the text, with its advice spelled as Java calls} */
  @Override
  public String toString() {
    return text(Advice::java);
  }
}
