package mfx.fit;

/** A least-squares line; all NaN if there is none. */
public record Line(double slope, double intercept, double rSquared, double error) {
  public static final Line NONE = new Line(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

  /** Fits y on x over [from, to), leaving out points whose y is missing. */
  public static Line fit(double[] x, double[] y, int from, int to) {
    int n = 0;
    double meanX = 0;
    double meanY = 0;
    for (int i = from; i < to; i++) {
      if (Double.isFinite(y[i])) {
        n++;
        meanX += x[i];
        meanY += y[i];
      }
    }
    meanX /= n;
    meanY /= n;
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int i = from; i < to; i++) {
      if (Double.isFinite(y[i])) {
        xx += (x[i] - meanX) * (x[i] - meanX);
        xy += (x[i] - meanX) * (y[i] - meanY);
        yy += (y[i] - meanY) * (y[i] - meanY);
      }
    }
    if (n < 2 || xx == 0) {
      return NONE;
    }
    double slope = xy / xx;
    double unexplained = Math.max(0, yy - slope * xy);
    return new Line(
        slope,
        meanY - slope * meanX,
        yy == 0 ? 1 : 1 - unexplained / yy,
        n > 2 ? Math.sqrt(unexplained / (n - 2) / xx) : Double.NaN);
  }
}
