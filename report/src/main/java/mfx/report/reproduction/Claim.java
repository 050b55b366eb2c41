package mfx.report.reproduction;

/**
 * A claim as an interval that our figure must fall in.
 *
 * @param theory the exact value, or NaN
 */
record Claim(String words, double theory, double low, double high) {
  static Claim within(double tolerance, double theory) {
    return new Claim("within " + tolerance, theory, theory - tolerance, theory + tolerance);
  }

  static Claim about(double value, double tolerance) {
    return new Claim(value + " +- " + tolerance, Double.NaN, value - tolerance, value + tolerance);
  }

  static Claim below(double bound) {
    return new Claim("below " + bound, Double.NaN, Double.NEGATIVE_INFINITY, bound);
  }

  static Claim above(double bound) {
    return new Claim("above " + bound, Double.NaN, bound, Double.POSITIVE_INFINITY);
  }

  /**
   * Returns whether our figure bears the claim out. {@code error} is the standard error of our
   * figure, or NaN if it is exact.
   */
  Rerun.Finding judge(
      String experiment, String quantity, String method, double ours, double error) {
    double miss = Math.max(low - ours, ours - high);
    return new Rerun.Finding(
        experiment,
        quantity,
        method,
        words,
        theory,
        ours,
        error,
        miss < 0 ? "reproduced" : miss < 2 * error ? "inconclusive" : "not reproduced");
  }
}
