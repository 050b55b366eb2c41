package mfx.api;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import mfx.fit.PairFit;
import mfx.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * What one method found for many pairs of series.
 *
 * <p>The {@code matrix} and {@code correlations} calls of an analysis make these.
 */
public final class PairMatrix {
  private final MatrixTable table;

  PairMatrix(MatrixTable table) {
    this.table = table;
  }

  /** {@return the method with all its arguments} */
  public String method() {
    return table.method();
  }

  /** {@return the name of the backend that ran} */
  public String backend() {
    return table.backend();
  }

  /** {@return a few words on what ran: the backend's path or device, or portable code} */
  public String device() {
    return table.device();
  }

  /** {@return the settings of the analysis that made this} */
  public Settings settings() {
    return table.settings();
  }

  /** {@return whether every unordered pair of one list is here, not one list against another} */
  public boolean hasAllPairs() {
    return table.allPairs();
  }

  /** {@return the orders, ascending} */
  public double[] q() {
    return table.settings().q.length == 0 ? new double[] {2} : table.settings().q();
  }

  /** {@return the scales} */
  public Scales scales() {
    return table.scales();
  }

  /** {@return each pair once} */
  public List<Entry> pairs() {
    return table.rows().stream().map(Entry::new).toList();
  }

  /**
   * {@return the warnings that the analysis of one series alone would give} For two lists, the
   * second is numbered after the first.
   *
   * @param series the index of a series
   */
  public List<Warning> warnings(int series) {
    return table.warnings().get(series);
  }

  /**
   * {@return the partial coefficients at one scale: ρ at q = 2 between two series once all the
   * others are accounted for, which removes a common driver} They come from the inverse C of the
   * matrix of ρ, as -C_ij / √(C_ii C_jj).
   *
   * @param scaleIndex an index into {@link #scales}
   * @throws InvalidInputException if that matrix is singular, or not all pairs were analysed
   */
  public double[][] partial(int scaleIndex) {
    return PartialCorrelation.of(table, scaleIndex);
  }

  /**
   * Regresses one series on all the others, scale by scale.
   *
   * @param series the index of a series
   * @return the coefficients and R² at each scale
   * @throws InvalidInputException if the others are collinear, or not all pairs were analysed
   */
  public Regression regress(int series) {
    int count = table.names().size();
    double[][] beta = new double[count - 1][scales().count()];
    double[] rSquared = new double[scales().count()];
    for (int scale = 0; scale < rSquared.length; scale++) {
      double[] solved = PartialCorrelation.regress(table, Objects.checkIndex(series, count), scale);
      for (int i = 0; i < beta.length; i++) {
        beta[i][scale] = solved[i];
      }
      rSquared[scale] = solved[beta.length];
    }
    return new Regression(beta, rSquared);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PairMatrix matrix
        && method().equals(matrix.method())
        && backend().equals(matrix.backend())
        && Arrays.equals(q(), matrix.q())
        && scales().equals(matrix.scales())
        && pairs().equals(matrix.pairs());
  }

  @Override
  public int hashCode() {
    return Objects.hash(method(), scales(), table.rows().size());
  }

  @Override
  public String toString() {
    return "PairMatrix[" + table.rows().size() + " pairs, " + method() + " on " + backend() + "]";
  }

  /** One pair. A number is NaN where a single analysis would have none. */
  public static final class Entry {
    private final PairFit row;

    private Entry(PairFit row) {
      this.row = row;
    }

    /** {@return the index of the first series} */
    public int x() {
      return row.x();
    }

    /** {@return the index of the second series, in the second list if there were two} */
    public int y() {
      return row.y();
    }

    /** {@return h_xy for each q; empty from {@link Analysis#correlations}} */
    public double[] h() {
      return row.h().clone();
    }

    /** {@return the width of the xy spectrum; NaN from {@link Analysis#correlations}} */
    public double width() {
      return row.width();
    }

    /** {@return the mean of ρ at q = 2 over the fit range} */
    public double meanRho() {
      return row.range().mean(row.rho2());
    }

    /** {@return ρ(q,s), a row for each q, with NaN for q ≤ 0} */
    public double[][] rho() {
      return Copies.copy(row.rho());
    }

    /** {@return ρ at q = 2 for each scale, whatever orders were asked for} */
    public double[] rho2() {
      return row.rho2().clone();
    }

    /** {@return the smallest fitted scale} */
    public double fitMin() {
      return row.range().min();
    }

    /** {@return the largest fitted scale} */
    public double fitMax() {
      return row.range().max();
    }

    private Object[] parts() {
      return new Object[] {row.x(), row.y(), row.h(), row.rho(), row.rho2(), fitMin(), fitMax()};
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Entry entry && Arrays.deepEquals(parts(), entry.parts());
    }

    @Override
    public int hashCode() {
      return Arrays.deepHashCode(parts());
    }

    @Override
    public String toString() {
      return "pair " + x() + ", " + y() + ": mean rho " + Numbers.fixed(meanRho(), 3);
    }
  }
}
