package mfx.report.each;

import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import mfx.api.Data;
import mfx.api.Warning;
import mfx.report.document.Inline;
import mfx.report.document.Slot;
import mfx.report.single.Conclusion;
import mfx.report.single.Entry;
import mfx.report.single.Findings;
import mfx.simulation.Question;
import org.jspecify.annotations.Nullable;

/** One series of a survey: either its error, or its findings. */
public record Member(
    String file,
    String column,
    @Nullable String sha256,
    @Nullable String group,
    @Nullable String error,
    @Inline @Nullable Findings findings) {
  public static Member of(
      Data.Origin origin,
      @Nullable String group,
      @Nullable String error,
      @Nullable Findings findings) {
    return new Member(origin.file(), origin.column(), origin.sha256(), group, error, findings);
  }

  Data.Origin origin() {
    return new Data.Origin(file, column, sha256);
  }

  List<String> codes() {
    return findings == null
        ? List.of()
        : findings.warnings().stream().map(Warning::code).distinct().toList();
  }

  /** Returns the codes of the warnings that undermine its h over some fit range. */
  List<String> doubts() {
    return findings == null
        ? List.of()
        : findings.byFit().stream()
            .flatMap(one -> one.doubts(Question.MEMORY).stream())
            .map(Warning::code)
            .distinct()
            .toList();
  }

  /** Returns a figure of one of its results, or NaN if it failed. */
  double figure(Slot slot, ToDoubleFunction<Entry> figure) {
    return findings == null
        ? Double.NaN
        : figure.applyAsDouble(findings.results().get(slot.index()));
  }

  Conclusion conclusion() {
    return findings == null ? Conclusion.NONE : findings.conclusion();
  }

  /** Returns h(2) or, from a result that was stored without it, h at the nearest order. */
  static double hurst(Entry entry) {
    return Objects.requireNonNullElse(entry.xx().hurst(), entry.xx().h()[entry.two()]);
  }
}
