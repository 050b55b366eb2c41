package mfx.io.series;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mfx.api.InvalidInputException;
import mfx.api.Message;
import mfx.api.Warning;
import mfx.io.table.FileTables;

/** Collects the warnings and notes that arise while files are read. */
public final class ReadingLog {
  /**
   * The most warnings of one code that are shown. A wide table could otherwise have one for every
   * column.
   */
  private static final int MOST_OF_A_KIND = 4;

  private final List<Warning> warnings = new ArrayList<>();
  public final List<String> notes = new ArrayList<>();

  public void warn(String code, Message message) {
    add(new Warning(code, message));
  }

  /** Adds a warning that gives no advice. */
  public void warn(String code, String message) {
    add(new Warning(code, message));
  }

  public void add(Warning warning) {
    if (!warnings.contains(warning)) {
      warnings.add(warning);
    }
  }

  public ReadingLog copy() {
    ReadingLog copy = new ReadingLog();
    copy.warnings.addAll(warnings);
    copy.notes.addAll(notes);
    return copy;
  }

  /**
   * Returns an error that also names the other tables or variables of the files, if they have any.
   */
  public InvalidInputException withOtherTables(InvalidInputException error) {
    List<Message> others =
        warnings.stream()
            .filter(warning -> warning.code().equals(FileTables.SEVERAL))
            .map(Warning::content)
            .toList();
    return others.isEmpty()
        ? error
        : InvalidInputException.of("%s %s", error.content(), Message.join(" ", others))
            .withCause(error);
  }

  boolean hasWarnings() {
    return !warnings.isEmpty();
  }

  public List<Warning> warnings() {
    Map<String, Integer> counts = new LinkedHashMap<>();
    List<Warning> shown = new ArrayList<>();
    for (Warning warning : warnings) {
      counts.put(warning.code(), counts.getOrDefault(warning.code(), 0) + 1);
      if (counts.getOrDefault(warning.code(), 0) <= MOST_OF_A_KIND) {
        shown.add(warning);
      }
    }
    for (Map.Entry<String, Integer> count : counts.entrySet()) {
      if (count.getValue() > MOST_OF_A_KIND) {
        shown.add(
            new Warning(
                count.getKey(),
                "The same holds in " + (count.getValue() - MOST_OF_A_KIND) + " more cases."));
      }
    }
    return shown;
  }
}
