package mfx.api;

/** One series regressed on the others at every scale, from their mean signed box values. */
public final class Regression {
  private final double[][] beta;
  private final double[] rSquared;

  Regression(double[][] beta, double[] rSquared) {
    this.beta = beta;
    this.rSquared = rSquared;
  }

  /**
   * {@return β(s): a row for each of the other series in their order, in units of the regressed
   * series per unit of that one}
   */
  public double[][] beta() {
    return Copies.copy(beta);
  }

  /** {@return R²(s), the squared multiple coefficient} */
  public double[] rSquared() {
    return rSquared.clone();
  }

  @Override
  public String toString() {
    return "Regression[" + beta.length + " series, " + rSquared.length + " scales]";
  }
}
