package mfx.fit;

import java.util.List;
import mfx.api.Scales;
import mfx.api.Settings;
import mfx.api.Warning;

/** The numbers behind a matrix of pairs. The sizes are F(2,s) of each series, up to one factor. */
public record MatrixTable(
    Settings settings,
    List<String> names,
    String method,
    String backend,
    double[] q,
    Scales scales,
    List<Row> rows,
    List<List<Warning>> warnings,
    double[][] sizes,
    boolean allPairs) {
  /** One pair. */
  public record Row(int x, int y, double[] h, double[][] rho, double[] rho2, FitRange range) {}
}
