package mfx.cpu.kernel;

/**
 * The fitted polynomials of some spans, in the position u. Each span has the coefficients of x, the
 * constant first, and then those of y.
 *
 * @param at the index of the first span's first coefficient
 * @param firstOffset the value of u at a span's first point
 */
public record Fits(double[] coefficients, int at, double firstOffset) {}
