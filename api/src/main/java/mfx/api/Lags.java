package mfx.api;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** ρ at q = 2 between x[t] and y[t + τ], by lag τ and scale. At a positive lag, x leads. */
public final class Lags {
  private final int[] lags;
  private final double[][] rho;

  private Lags(int[] lags, double[][] rho) {
    this.lags = lags;
    this.rho = rho;
  }

  /**
   * {@return the table with a row for each lag}
   *
   * @param lags the lags, ascending
   * @param rho ρ at q = 2, with a row for each lag and a column for each scale
   * @throws InvalidInputException if the table does not have that shape
   */
  public static Lags of(int[] lags, double[][] rho) {
    return new Lags(
        lags.clone(), Copies.checkedCopy(rho, lags.length, rho.length == 0 ? 0 : rho[0].length));
  }

  /** {@return the lags, ascending} */
  public int[] lag() {
    return lags.clone();
  }

  /** {@return ρ, a row for each lag and a column for each scale} */
  public double[][] rho2() {
    return Copies.copy(rho);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Lags table
        && Arrays.equals(lags, table.lags)
        && Arrays.deepEquals(rho, table.rho);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(rho);
  }

  @Override
  public String toString() {
    return "Lags" + Arrays.toString(lags);
  }
}
