package mfx.plan;

import java.util.function.Supplier;
import mfx.api.Scales;

/**
 * One method's share of a plan.
 *
 * @param firstStage where its stages start in the plan
 * @param meanResiduals by scale, the size of the residual that a mean of one leaves
 * @param independentBoxes by scale, the number of boxes that do not overlap
 * @param baseline gives, by scale, F(2,s) of independent points of unit variance
 */
public record MethodPlan(
    String label,
    Scales scales,
    int firstStage,
    double[] meanResiduals,
    double[] independentBoxes,
    boolean movingFilter,
    Supplier<double[]> baseline) {}
