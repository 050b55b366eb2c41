package mfx.cpu.kernel;

/**
 * The constants with which {@link LineKernels#squares} fits a line to the boxes of one size.
 *
 * @param perPoint 1 / s
 * @param perMoment 1 / Σ u², where u is a point's distance from the middle of its box
 * @param leastShare the share of the running Σ z² below which a box is in doubt
 * @param flatShare the multiple of the squared anchor below which a box may be flat
 */
public record LineScale(
    int size, double perPoint, double perMoment, double leastShare, double flatShare) {}
