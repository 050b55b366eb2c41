package mfx.report.json;

import java.util.List;
import mfx.api.Message;
import mfx.api.Warning;
import org.jspecify.annotations.Nullable;

/**
 * A warning as JSON holds it, with its advice already spelled.
 *
 * @param series "x" or "y", if the warning is about only that series
 */
public record StoredWarning(String code, String message, @Nullable String series) {
  private static final List<String> SERIES = List.of("x", "y");

  static StoredWarning of(Warning warning, String message) {
    int index = warning.series().orElse(SERIES.size());
    return new StoredWarning(
        warning.code(), message, index < SERIES.size() ? SERIES.get(index) : null);
  }

  Warning restore() {
    // Files without the key "series" name the series by the first word of the message.
    int index = SERIES.indexOf(series != null ? series : message.split(" ", 2)[0]);
    Warning warning = new Warning(code, Message.of(message));
    return index < 0 ? warning : warning.about(index);
  }
}
