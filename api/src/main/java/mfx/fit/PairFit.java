package mfx.fit;

/**
 * The exponents and coefficients of one pair of a matrix.
 *
 * @param x the index of its first series, as {@code y} is of its second
 * @param rho a row for each q
 * @param rho2 ρ at q = 2 for each scale
 */
public record PairFit(
    int x, int y, double[] h, double width, double[][] rho, double[] rho2, FitRange range) {}
