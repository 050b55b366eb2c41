package mfx.report.single;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import mfx.api.BoxLayout;
import mfx.api.Cross;
import mfx.api.Data;
import mfx.api.Fit;
import mfx.api.Mean;
import mfx.api.MethodResult;
import mfx.api.Result;
import mfx.api.Warning;
import mfx.api.WindowMap;
import mfx.report.document.Document;
import mfx.report.document.Inline;
import mfx.simulation.Qcc;
import mfx.study.SeriesResult;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code analyze} or {@code field}, as JSON stores it.
 *
 * @param window the side of the window that moved over a field, in cells
 * @param step the cells between those windows
 */
public record Single(
    int schema,
    String kind,
    Invocation run,
    @Inline Findings findings,
    List<Preview> previews,
    @Nullable Integer window,
    @Nullable Integer step,
    @Nullable Qcc qcc)
    implements Document {
  static Single of(Invocation run, SeriesResult found) {
    WindowMap map = found.maps().isEmpty() ? null : found.maps().get(0);
    return new Single(
        SCHEMA,
        kind(found.data().isField()),
        run,
        Findings.of(found, found.fits().size() > 1),
        Preview.of(found.data()),
        map == null ? null : map.side(),
        map == null ? null : map.step(),
        found.qcc().orElse(null));
  }

  /** Returns the stored form of a result whose data are not at hand. */
  public static Single of(Invocation run, Input input, Result result) {
    return new Single(
        SCHEMA,
        kind(result.isField()),
        run,
        Findings.of(input, result),
        List.of(),
        null,
        null,
        null);
  }

  static String kind(boolean field) {
    return field ? "field" : "analyze";
  }

  /** Returns this result fitted over another range, without what only the data could give again. */
  Single refit(Fit fit) {
    // The profiles' poor-fit goes with the profiles. Format 1 could hold looks-integrated with a
    // method, and without the data it cannot be found again.
    List<Warning> kept =
        Stream.concat(
                findings.input().warnings().stream()
                    .filter(warning -> !warning.code().equals("poor-fit")),
                findings.headline().warnings().stream()
                    .filter(warning -> warning.code().equals("looks-integrated")))
            .distinct()
            .toList();
    Findings fresh = Findings.of(findings.input().with(kept), restore(fit));
    List<Warning> all = new ArrayList<>(fresh.warnings());
    if (findings.conclusion().verdict() != null || !findings.headline().tests().isEmpty()) {
      all.add(
          new Warning(
              "tests-dropped",
              "The surrogate tests belong to the old fit range, and are left out. Run the analysis"
                  + " again to repeat them."));
    }
    if (findings.conclusion().profiles() != null || window != null) {
      all.add(
          new Warning(
              "parts-dropped",
              "The Hurst exponents by axis and the maps of windows belong to the old fit range, and"
                  + " are left out. Run the analysis again for them."));
    }
    return new Single(
        schema,
        kind,
        run.refitted(fit),
        new Findings(fresh.input(), all, Conclusion.NONE, fresh.results(), null, null),
        previews,
        null,
        null,
        qcc);
  }

  Result restore(Fit fit) {
    BoxLayout layout =
        BoxLayout.valueOf(Objects.requireNonNullElse(run.boxes(), "both").toUpperCase(Locale.ROOT));
    Input input = findings.input();
    Fit inPoints =
        fit.resolve(
            input.step() == null ? OptionalDouble.empty() : OptionalDouble.of(input.step()));
    List<MethodResult> methods =
        findings.byFit().get(0).results().stream()
            .map(entry -> entry.restore(input, kind.equals("field"), layout, inPoints))
            .toList();
    return Result.of(
            methods,
            Cross.valueOf(run.cross().toUpperCase(Locale.ROOT)),
            Mean.valueOf(run.mean().toUpperCase(Locale.ROOT)),
            input.warnings())
        .withBoxes(layout);
  }

  @Override
  public List<Warning> warnings() {
    return findings.warnings();
  }

  @Override
  public List<Data.Origin> origins() {
    return findings.input().origins();
  }
}
