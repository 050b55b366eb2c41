package mfx.simulation;

/** Two series of one length. The arrays belong to whoever receives them. */
public record SeriesPair(double[] x, double[] y) {}
