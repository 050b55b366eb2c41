package mfx.io.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mfx.api.InvalidInputException;
import mfx.io.container.Source;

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

  static boolean matches(Source source) {
    byte[] head = source.head(BLOCK);
    return head.length == BLOCK
        && (source.startsWith("\u00ffBIOSEMI")
            || (source.startsWith("0       ")
                && new String(head, ISO_8859_1)
                    .matches("[^\r\n]{168}..\\W..\\W....\\W..\\W..[^\r\n]*")));
  }

  static List<Variable> read(Source source) throws IOException {
    return new EdfFile(source).variables();
  }

  private EdfFile(Source source) throws IOException {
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
    if (declared != -1 && declared != present) {
      throw damaged("it counts fewer records than the file has");
    }
    records = present;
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

  private List<Variable> variables() {
    double[] onsets = new double[records];
    Arrays.setAll(onsets, record -> record * duration);
    List<Variable> all = new ArrayList<>();
    boolean stamped = !text(192, 44).matches("[EB]DF\\+D.*");
    for (int i = 0; i < signals; i++) {
      int signal = i;
      int count = (starts[signal + 1] - starts[signal]) / sampleBytes;
      String label = text(BLOCK + 16 * signal, 16);
      if (!label.endsWith("DF Annotations")) {
        all.add(
            new Variable(
                label,
                new int[] {records * count},
                () -> samples(signal, count),
                () -> seconds(onsets, count)));
      } else if (!stamped) {
        // In an interrupted recording, each record's first annotation is its time.
        stamped = true;
        Arrays.setAll(
            onsets,
            record -> {
              int end =
                  new String(bytes, start(record, signal), count * sampleBytes, ISO_8859_1)
                      .indexOf('\u0014');
              return number(start(record, signal), Math.max(0, end));
            });
      }
    }
    return all;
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
