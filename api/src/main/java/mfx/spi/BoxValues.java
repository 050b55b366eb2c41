package mfx.spi;

import mfx.api.Cross;

/**
 * Collects the boxes of one pair at one stage, and hands their moments to a job. It knows the forms
 * of the cross box value and the rule for flat boxes, so a backend need not. It is for one thread.
 */
public final class BoxValues {
  private final Job<?> job;
  private final Moments.Builder xx;
  private final Moments.Builder yy;
  private final Moments.Builder cross;
  private final Moments.Builder signed;

  private BoxValues(Job<?> job) {
    this.job = job;
    double[] q = job.q();
    xx = Moments.builder(q);
    yy = Moments.builder(q);
    cross = Moments.builder(q);
    signed = Moments.builder(q);
  }

  /**
   * Creates an empty collection.
   *
   * @param job the job that will receive the moments
   * @return the collection
   */
  public static BoxValues of(Job<?> job) {
    return new BoxValues(job);
  }

  /**
   * Adds a box from its residuals. Those of a flat box must all be zero.
   *
   * @param ex the residuals of x
   * @param ey the residuals of y
   */
  public void add(double[] ex, double[] ey) {
    double sumXx = 0;
    double sumYy = 0;
    double sumXy = 0;
    double size = 0;
    for (int i = 0; i < ex.length; i++) {
      sumXx += ex[i] * ex[i];
      sumYy += ey[i] * ey[i];
      sumXy += ex[i] * ey[i];
      size += Math.abs(ex[i] * ey[i]);
    }
    add(sumXx / ex.length, sumYy / ex.length, sumXy / ex.length, size / ex.length);
  }

  /**
   * Adds a box from its four means. The mean square of a flat box must be zero.
   *
   * @param meanXx the mean of e_x²
   * @param meanYy the mean of e_y²
   * @param meanXy the mean of e_x e_y
   * @param meanSize the mean of |e_x e_y|
   */
  public void add(double meanXx, double meanYy, double meanXy, double meanSize) {
    double scale = Math.sqrt(meanXx) * Math.sqrt(meanYy);
    double product = scale == 0 || Math.abs(meanXy) <= Series.FLAT * scale ? 0 : meanXy;
    double size = scale == 0 || meanSize <= Series.FLAT * scale ? 0 : meanSize;
    xx.add(meanXx);
    yy.add(meanYy);
    signed.add(product);
    cross.add(
        job.cross() == Cross.ABS ? size : job.cross() == Cross.COV ? Math.abs(product) : product);
  }

  /**
   * Hands the moments of the boxes to the job.
   *
   * @param stage the stage's index in {@link Job#stages}
   * @param index the pair's index in {@link Job#pairsAndSingles}
   * @param pair that pair
   */
  public void deliver(int stage, int index, Job.Pair pair) {
    job.acceptSeries(stage, pair.x(), xx.build());
    if (index < job.pairs().size()) {
      job.acceptSeries(stage, pair.y(), yy.build());
      job.acceptPair(stage, index, cross.build(), signed.build());
    }
  }
}
