package mfx.api;

import java.util.Arrays;
import java.util.stream.IntStream;
import mfx.fit.PairFit;
import mfx.text.MethodNames;
import mfx.text.Numbers;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;

/** Partial coefficients and regressions, from the matrix of ρ at q = 2. */
final class PartialCorrelation {
  /** The least share of a series' variance that the others must leave unexplained. */
  private static final double SINGULAR = 1e-8;

  private final MatrixTable table;
  private final String where;
  private final double[][] rho;

  private PartialCorrelation(MatrixTable table, int scaleIndex, String what) {
    if (!table.allPairs()) {
      throw new InvalidInputException(
          "For "
              + what
              + ", all pairs are needed, but one list was analysed against another. Analyse all the"
              + " series together.");
    }
    this.table = table;
    where =
        "There are no "
            + what
            + " for "
            + MethodNames.of(table.method())
            + " at scale "
            + Numbers.rounded(table.scales().values()[scaleIndex])
            + ": ";
    rho = new double[table.names().size()][table.names().size()];
    for (PairFit row : table.rows()) {
      double value = row.rho2()[scaleIndex];
      if (Double.isNaN(value)) {
        throw new InvalidInputException(
            where
                + table.names().get(row.x())
                + " or "
                + table.names().get(row.y())
                + " has no fluctuation there. Leave it out.");
      }
      rho[row.x()][row.y()] = value;
      rho[row.y()][row.x()] = value;
      rho[row.x()][row.x()] = 1;
      rho[row.y()][row.y()] = 1;
    }
  }

  private DecompositionSolver solver(int[] series) {
    try {
      return new CholeskyDecomposition(
              new Array2DRowRealMatrix(rho, false).getSubMatrix(series, series), 0, SINGULAR)
          .getSolver();
    } catch (NonPositiveDefiniteMatrixException e) {
      throw new InvalidInputException(
          String.format(
              "%sthe matrix of rho is singular, because %s is a combination of the ones before it."
                  + " Leave out duplicates and sums of other series, or use fewer series.",
              where, table.names().get(series[e.getRow()])),
          e);
    }
  }

  static double[][] of(MatrixTable table, int scaleIndex) {
    PartialCorrelation matrix = new PartialCorrelation(table, scaleIndex, "partial coefficients");
    double[][] rho = matrix.rho;
    double[][] inverse =
        matrix.solver(IntStream.range(0, rho.length).toArray()).getInverse().getData();
    for (int i = 0; i < rho.length; i++) {
      for (int j = 0; j < i; j++) {
        rho[i][j] = -inverse[i][j] / Math.sqrt(inverse[i][i] * inverse[j][j]);
        rho[j][i] = rho[i][j];
      }
    }
    return rho;
  }

  /** Returns β of each other series, and last R². */
  static double[] regress(MatrixTable table, int y, int scaleIndex) {
    PartialCorrelation matrix =
        new PartialCorrelation(table, scaleIndex, "regression coefficients");
    int[] others = IntStream.range(0, matrix.rho.length).filter(i -> i != y).toArray();
    ArrayRealVector withY =
        new ArrayRealVector(Arrays.stream(others).mapToDouble(i -> matrix.rho[i][y]).toArray());
    var standardised = matrix.solver(others).solve(withY);
    double[] solved = new double[others.length + 1];
    for (int i = 0; i < others.length; i++) {
      solved[i] =
          standardised.getEntry(i)
              * (table.sizes()[y][scaleIndex] / table.sizes()[others[i]][scaleIndex]);
    }
    solved[others.length] = Math.min(1, standardised.dotProduct(withY));
    return solved;
  }
}
