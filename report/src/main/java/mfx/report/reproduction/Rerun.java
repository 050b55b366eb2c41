package mfx.report.reproduction;

import java.util.List;
import mfx.api.Data;
import mfx.api.Warning;
import mfx.report.document.Document;
import mfx.report.single.Single;

/** The result of {@code reproduce}. */
public record Rerun(
    int schema,
    String kind,
    Invocation run,
    int runs,
    List<Data.Origin> inputs,
    List<Warning> warnings,
    List<Finding> findings,
    List<Example> examples)
    implements Document {
  public Rerun by(Invocation other) {
    return new Rerun(schema, kind, other, runs, inputs, warnings, findings, examples);
  }

  /**
   * One claim of the paper beside our figure.
   *
   * @param error the standard error of our mean over the runs, where there are runs
   * @param verdict reproduced, inconclusive, not reproduced or not judged
   */
  public record Finding(
      String experiment,
      String quantity,
      String method,
      String claim,
      double theory,
      double ours,
      double error,
      String verdict) {}

  /** One analysis to plot, with the theoretical h_xy for each of its q, or none. */
  public record Example(String title, Single study, double[] theory) {}

  @Override
  public List<Data.Origin> origins() {
    return inputs;
  }
}
