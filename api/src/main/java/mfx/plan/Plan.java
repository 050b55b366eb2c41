package mfx.plan;

import java.util.Arrays;
import java.util.List;
import mfx.spi.FieldTrend;
import mfx.spi.PlainTrend;
import mfx.spi.Stage;

/**
 * The stages of every method for data of one shape, checked before any work starts.
 *
 * @param stages for series; none for a field
 * @param fieldTrends for a field; none for series
 * @param windowStep the points between moving windows; -1 if uneven, and 0 for other data
 * @param segments the length of each segment of a series
 */
public record Plan(
    int[] shape,
    boolean field,
    List<MethodPlan> methods,
    List<Stage> stages,
    List<FieldTrend> fieldTrends,
    int windowStep,
    int[] segments) {
  /** Returns whether the series are divided into more than one segment. */
  public boolean isSegmented() {
    return segments.length > 1;
  }

  /** Returns the plan of one segment, which has only the stages with these indexes. */
  public Plan ofSegment(int length, int[] indexes) {
    int[] own = {length};
    return new Plan(
        own,
        false,
        List.of(),
        Arrays.stream(indexes).mapToObj(stages::get).toList(),
        List.of(),
        0,
        own);
  }

  /** Returns the plan for moving windows that are so many points apart, or -1 if unevenly. */
  public Plan inWindows(int step) {
    return new Plan(shape, field, methods, stages, fieldTrends, step, segments);
  }

  public int stageCount() {
    return field ? fieldTrends.size() : stages.size();
  }

  /**
   * Returns whether a backend can run a stage. It cannot if a plugin's Java code computes the trend
   * of a field, or that of a series box by box.
   */
  public boolean suitsBackends(int stage) {
    return field
        ? fieldTrends.get(stage).stage().isPresent()
        : !(stages.get(stage).trend() instanceof PlainTrend plain && plain.isPerBox());
  }

  /** Returns the plan of one of the methods for series. */
  public Plan only(MethodPlan one) {
    MethodPlan moved =
        new MethodPlan(
            one.label(),
            one.scales(),
            0,
            one.meanResiduals(),
            one.independentBoxes(),
            one.movingFilter(),
            one.baseline());
    List<Stage> own = stages.subList(one.firstStage(), one.firstStage() + one.scales().count());
    return new Plan(shape, field, List.of(moved), own, List.of(), windowStep, segments);
  }
}
