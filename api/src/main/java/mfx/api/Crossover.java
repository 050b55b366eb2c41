package mfx.api;

/**
 * A bend in ln F(2,s) against ln s that is larger than noise explains.
 *
 * @param scale where the two straight parts meet
 * @param below the exponent at smaller scales
 * @param above the exponent at larger scales
 */
public record Crossover(double scale, double below, double above) {}
