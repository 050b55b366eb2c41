package mfx.simulation;

/**
 * Two series of one length. The arrays belong to whoever receives them.
 *
 * @param x the first series
 * @param y the second series
 */
public record SeriesPair(double[] x, double[] y) {}
