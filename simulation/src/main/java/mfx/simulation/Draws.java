package mfx.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import mfx.api.MethodResult;

/**
 * The statistics of all the surrogates of a test.
 *
 * @param tested the data's own result by each method that the surrogates went through
 * @param rows for each kind, what {@link Statistic#all} gave for each surrogate
 */
record Draws(List<MethodResult> tested, Map<Surrogate, List<double[]>> rows) {
  /**
   * Returns one statistic of one method for each surrogate of a kind, which must have been drawn.
   */
  List<double[]> of(Surrogate kind, MethodResult method, Statistic statistic) {
    return part(kind, statistic.start(tested, method), statistic.of(method).length);
  }

  /** Returns what {@link Statistic#spectrum} gave for each surrogate of a kind. */
  List<double[]> spectra(Surrogate kind, MethodResult method) {
    int size = Statistic.spectrum(method).length;
    int fromEnd =
        tested.size() - tested.stream().map(MethodResult::method).toList().indexOf(method.method());
    return part(kind, rows.getOrDefault(kind, List.of()).get(0).length - fromEnd * size, size);
  }

  private List<double[]> part(Surrogate kind, int start, int size) {
    return rows.getOrDefault(kind, List.of()).stream()
        .map(row -> Arrays.copyOfRange(row, start, start + size))
        .toList();
  }
}
