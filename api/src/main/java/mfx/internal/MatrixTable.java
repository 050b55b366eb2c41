package mfx.internal;

import java.util.List;
import mfx.api.PairMatrix;
import mfx.api.Scales;
import mfx.api.Warning;
import mfx.internal.fit.FitRange;

/** The numbers behind a {@link PairMatrix}. */
public record MatrixTable(
    String method,
    String backend,
    double[] q,
    Scales scales,
    List<Row> rows,
    List<List<Warning>> warnings,
    boolean allPairs) {
  /** One pair. */
  public record Row(int x, int y, double[] h, double[][] rho, double[] rho2, FitRange range) {}
}
