package mfx.io.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.InvalidInputException;
import mfx.io.NamedArray;
import mfx.io.container.ByteSource;
import mfx.text.Dates;
import org.jspecify.annotations.Nullable;

/**
 * A recording in EDF, EDF+ or BDF. Each signal comes in its physical unit, with the time of each
 * sample.
 */
final class EdfFile {
  private static final int BLOCK = 256;

  private final String file;
  private final byte[] bytes;
  private final int signals;
  private final int sampleBytes;

  /** Where each signal starts in a record, and last the record's size. */
  private final int[] starts;

  private final int records;
  private final double duration;

  static boolean matches(ByteSource source) {
    byte[] head = source.head(BLOCK);
    return head.length == BLOCK
        && (source.startsWith("\u00ffBIOSEMI")
            || (source.startsWith("0       ")
                && new String(head, ISO_8859_1)
                    .matches("[^\r\n]{168}..\\W..\\W....\\W..\\W..[^\r\n]*")));
  }

  static List<Variable> read(ByteSource source) throws IOException {
    return new EdfFile(source).variables();
  }

  private EdfFile(ByteSource source) throws IOException {
    file = source.name();
    bytes = source.bytes();
    sampleBytes = bytes[0] == '0' ? 2 : 3;
    signals = (int) number(252, 4);
    if (signals < 1 || number(184, 8) != BLOCK * (signals + 1.0)) {
      throw damaged("its size does not fit its number of signals");
    }
    if (bytes.length < BLOCK * (signals + 1)) {
      throw new EOFException();
    }
    starts = new int[signals + 1];
    for (int signal = 0; signal < signals; signal++) {
      double end = starts[signal] + sampleBytes * Math.floor(property(216, signal));
      if (end <= starts[signal]) {
        throw damaged("a signal has no samples");
      }
      if (end > bytes.length) {
        throw new EOFException();
      }
      starts[signal + 1] = (int) end;
    }
    int present = (bytes.length - BLOCK * (signals + 1)) / starts[signals];
    // A recorder that was switched off leaves the count at -1.
    double declared = number(236, 8);
    if (declared > present) {
      throw new EOFException();
    }
    if (declared < -1 || declared % 1 != 0) {
      throw damaged("its number of records is " + text(236, 8));
    }
    records = declared == -1 ? present : (int) declared;
    if (bytes.length > BLOCK * (signals + 1L) + (long) records * starts[signals]) {
      source.warnOfExtraBytes();
    }
    duration = number(244, 8);
  }

  private InvalidInputException damaged(String fault) {
    return new InvalidInputException(
        file + " has a damaged EDF header: " + fault + ". Export the recording again.");
  }

  private String text(int at, int length) {
    return new String(bytes, at, length, ISO_8859_1).trim();
  }

  private double number(int at, int length) {
    try {
      double value = new BigDecimal(text(at, length).replace(',', '.')).doubleValue();
      if (Double.isFinite(value)) {
        return value;
      }
    } catch (NumberFormatException e) {
      // Reported below.
    }
    throw damaged("'" + text(at, length) + "' is not a number");
  }

  /**
   * Returns a number from a signal's header. The header lists each property for all signals in
   * turn.
   */
  private double property(int offset, int signal) {
    return number(BLOCK + offset * signals + 8 * signal, 8);
  }

  private int start(int record, int signal) {
    return BLOCK * (signals + 1) + record * starts[signals] + starts[signal];
  }

  /**
   * Returns the day on which the recording started, or null if it is hidden. EDF+ hides it by an X,
   * and by the first day that EDF can write.
   */
  private @Nullable LocalDate startDay() {
    String[] parts = text(168, 8).split("\\D+", -1);
    try {
      // The header's two digits cover 1985 to 2084. EDF+ also writes the year in full.
      Matcher full =
          Pattern.compile("Startdate \\d\\d?-\\w{3}-(\\d{4})\\b.*").matcher(text(88, 80));
      int year = Integer.parseInt(full.matches() ? full.group(1) : parts[parts.length - 1]);
      LocalDate day =
          LocalDate.of(
              full.matches() ? year : year + (year < 85 ? 2000 : 1900),
              Integer.parseInt(parts[Math.min(1, parts.length - 1)]),
              Integer.parseInt(parts[0]));
      return text(88, 80).matches("Startdate X( .*)?") || day.equals(LocalDate.of(1985, 1, 1))
          ? null
          : day;
    } catch (NumberFormatException | DateTimeException e) {
      return null;
    }
  }

  /**
   * Returns each record's seconds since the header's start. In EDF+, a record's first annotation
   * gives them.
   */
  private double[] onsets() {
    OptionalInt notes = IntStream.range(0, signals).filter(this::holdsAnnotations).findFirst();
    IntToDoubleFunction stamp =
        record -> {
          int at = start(record, notes.orElseThrow());
          return number(
              at,
              Math.max(
                  0,
                  new String(
                          bytes,
                          at,
                          starts[notes.orElseThrow() + 1] - starts[notes.orElseThrow()],
                          ISO_8859_1)
                      .indexOf('\u0014')));
        };
    boolean stamped = notes.isPresent() && records > 0;
    boolean interrupted = stamped && text(192, 44).matches("[EB]DF\\+D.*");
    double first =
        stamped && bytes[start(0, notes.orElseThrow())] == '+' ? stamp.applyAsDouble(0) : 0;
    return IntStream.range(0, records)
        .mapToDouble(interrupted ? stamp : record -> first + record * duration)
        .toArray();
  }

  private boolean holdsAnnotations(int signal) {
    return text(BLOCK + 16 * signal, 16).endsWith("DF Annotations");
  }

  private List<Variable> variables() {
    double[] onsets = onsets();
    double first = records == 0 ? 0 : onsets[0];
    Arrays.setAll(onsets, record -> onsets[record] - first);
    boolean timed = text(176, 8).matches("\\d\\d?\\D+\\d\\d?\\D+\\d\\d?");
    LocalDate day = timed ? startDay() : null;
    long clock =
        !timed
            ? 0
            : Stream.of(text(176, 8).split("\\D+", -1))
                .mapToLong(Long::parseLong)
                .reduce(0, (sum, part) -> 60 * sum + part);
    long start =
        (day == null ? 0 : day.toEpochDay() * Dates.MICROS_PER_DAY)
            + Math.round((clock + first) * 1e6);
    return IntStream.range(0, signals)
        .filter(signal -> !holdsAnnotations(signal))
        .mapToObj(
            signal -> {
              int count = (starts[signal + 1] - starts[signal]) / sampleBytes;
              return new Variable(
                  text(BLOCK + 16 * signal, 16),
                  NamedArray.Kind.VALUES,
                  new int[] {records * count},
                  () -> samples(signal, count),
                  new Variable.Recording(start, day != null, () -> seconds(onsets, count)));
            })
        .toList();
  }

  private double[] seconds(double[] onsets, int count) {
    double[] seconds = new double[records * count];
    Arrays.setAll(seconds, i -> onsets[i / count] + duration * (i % count) / count);
    return seconds;
  }

  private double[] samples(int signal, int count) {
    double low = property(104, signal);
    double lowest = property(120, signal);
    double gain = (property(112, signal) - low) / (property(128, signal) - lowest);
    if (!Double.isFinite(gain) || gain == 0) {
      throw damaged("the range of signal " + (signal + 1) + " is empty");
    }
    double[] samples = new double[ArrayFile.checkedCells(file, records, count)];
    for (int i = 0; i < samples.length; i++) {
      int at = start(i / count, signal) + sampleBytes * (i % count);
      int digital =
          sampleBytes == 2
              ? bytes[at + 1] << 8 | (bytes[at] & 255)
              : bytes[at + 2] << 16 | (bytes[at + 1] & 255) << 8 | (bytes[at] & 255);
      samples[i] = low + gain * (digital - lowest);
    }
    return samples;
  }
}
