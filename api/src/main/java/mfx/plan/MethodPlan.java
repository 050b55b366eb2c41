package mfx.plan;

import java.util.function.Supplier;
import mfx.api.Scales;

/**
 * The part of a plan that belongs to one method.
 *
 * @param firstStage the index in the plan of its first stage
 * @param meanResiduals for each scale, the size of the residual that a kept mean of one leaves
 * @param independentBoxes for each scale, the number of boxes that fit without overlap
 * @param baseline gives, for each scale, F(2,s) of independent points of unit variance
 */
public record MethodPlan(
    String label,
    Scales scales,
    int firstStage,
    double[] meanResiduals,
    double[] independentBoxes,
    boolean movingFilter,
    Supplier<double[]> baseline) {}
