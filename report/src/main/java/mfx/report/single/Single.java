package mfx.report.single;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import mfx.api.BoxLayout;
import mfx.api.Cross;
import mfx.api.Data;
import mfx.api.Fit;
import mfx.api.Mean;
import mfx.api.MethodResult;
import mfx.api.Result;
import mfx.api.Warning;
import mfx.report.document.Document;
import mfx.report.document.Inline;
import mfx.simulation.Inference;

/** The result of {@code analyze} or {@code field}, which is also its kind. */
public record Single(
    int schema, String kind, Invocation run, @Inline Findings findings, List<Preview> previews)
    implements Document {
  public static Single of(
      Invocation run, boolean field, Findings findings, List<Preview> previews) {
    return new Single(SCHEMA, field ? "field" : "analyze", run, findings, previews);
  }

  /**
   * Returns this study fitted over another range. Surrogate tests belong to the old range, and are
   * left out.
   */
  Single refit(Fit fit) {
    // Format 1 could hold this warning with a method, and without the data it cannot be found
    // again.
    List<Warning> kept =
        Stream.concat(
                findings.input().warnings().stream(),
                findings.headline().warnings().stream()
                    .filter(warning -> warning.code().equals("looks-integrated")))
            .toList();
    Findings fresh =
        Findings.of(findings.input().with(kept), List.of(Inference.untested(restore(fit))), null);
    List<Warning> all = new ArrayList<>(fresh.warnings());
    if (findings.conclusion().verdict() != null || !findings.headline().tests().isEmpty()) {
      all.add(
          new Warning(
              "tests-dropped",
              "The surrogate tests belong to the old fit range, and are left out. Run the analysis"
                  + " again to repeat them."));
    }
    return new Single(
        schema,
        kind,
        run.refitted(fit),
        new Findings(fresh.input(), all, Conclusion.NONE, fresh.results(), null, null),
        previews);
  }

  Result restore(Fit fit) {
    BoxLayout layout =
        BoxLayout.valueOf(Objects.requireNonNullElse(run.boxes(), "both").toUpperCase(Locale.ROOT));
    Document.Input input = findings.input();
    List<MethodResult> methods =
        findings.byFit().get(0).results().stream()
            .map(entry -> entry.restore(input.shape(), kind.equals("field"), layout, fit))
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
