package mfx.residuals;

import java.util.List;
import mfx.api.Scales;
import mfx.spi.FieldTrend;
import mfx.spi.Stage;

/**
 * The stages of every method for data of one shape, checked before any work starts.
 *
 * @param stages for series; none for a field
 * @param fieldTrends for a field; none for series
 */
public record Plan(
    int[] shape,
    boolean field,
    List<Part> parts,
    List<Stage> stages,
    List<FieldTrend> fieldTrends,
    int windowStep) {
  /**
   * One method.
   *
   * @param firstStage where its stages start in the plan
   * @param meanResiduals by scale, the size of the residual that a mean of one leaves
   * @param independentBoxes by scale, the number of boxes that do not overlap
   */
  public record Part(
      String label,
      Scales scales,
      int firstStage,
      double[] meanResiduals,
      double[] independentBoxes,
      boolean movingFilter) {}

  /** Returns the plan for moving windows that are so many points apart, or -1 if unevenly. */
  public Plan inWindows(int step) {
    return new Plan(shape, field, parts, stages, fieldTrends, step);
  }

  public int stageCount() {
    return field ? fieldTrends.size() : stages.size();
  }

  /** Returns the plan of one of the methods for series. */
  public Plan only(Part part) {
    Part moved =
        new Part(
            part.label,
            part.scales,
            0,
            part.meanResiduals,
            part.independentBoxes,
            part.movingFilter);
    return new Plan(
        shape,
        field,
        List.of(moved),
        stages.subList(part.firstStage, part.firstStage + part.scales.count()),
        List.of(),
        windowStep);
  }
}
