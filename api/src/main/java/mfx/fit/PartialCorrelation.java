package mfx.fit;

import mfx.api.InvalidInputException;
import mfx.text.Numbers;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;

/** Partial coefficients from the inverse of the matrix of ρ at q = 2. */
public final class PartialCorrelation {
  /** The least share of a series' variance that the others must leave unexplained. */
  private static final double SINGULAR = 1e-8;

  private PartialCorrelation() {}

  public static double[][] of(MatrixTable table, int scaleIndex) {
    if (!table.allPairs()) {
      throw new InvalidInputException(
          "Partial coefficients need all pairs, but one list was analysed against another. Analyse"
              + " all the series together.");
    }
    int count = table.warnings().size();
    String where =
        "There are no partial coefficients for "
            + table.method()
            + " at scale "
            + Numbers.rounded(table.scales().values()[scaleIndex])
            + ": ";
    double[][] rho = new double[count][count];
    for (MatrixTable.Row row : table.rows()) {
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
    double[][] inverse;
    try {
      inverse =
          new CholeskyDecomposition(new Array2DRowRealMatrix(rho, false), 0, SINGULAR)
              .getSolver()
              .getInverse()
              .getData();
    } catch (NonPositiveDefiniteMatrixException e) {
      throw new InvalidInputException(
          where
              + "the matrix of rho is singular, because "
              + table.names().get(e.getRow())
              + " is a combination of the ones before it. Leave out duplicates and sums of other"
              + " series, or use fewer series.");
    }
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < i; j++) {
        rho[i][j] = -inverse[i][j] / Math.sqrt(inverse[i][i] * inverse[j][j]);
        rho[j][i] = rho[i][j];
      }
    }
    return rho;
  }
}
