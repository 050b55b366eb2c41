package mfx.cpu.kernel;

/**
 * Polynomials in u, one for each span and series: for each span the coefficients of x, the constant
 * first, and then those of y.
 *
 * @param at where the first span's are
 * @param firstOffset u at a span's first point
 */
public record Fits(double[] coefficients, int at, double firstOffset) {}
