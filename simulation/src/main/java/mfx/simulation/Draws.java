package mfx.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import mfx.api.MethodResult;
import mfx.api.Result;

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

  /**
   * Returns these draws with the figures of the unlinked surrogates made comparable with the
   * data's.
   *
   * <p>The surrogates lack the patterns that the data keep, and that changes h and the width. So
   * their exponents are shifted until each series has on average the h(2) that was measured. Their
   * widths are shifted by what the patterns add to the data's width, which in effect ranks the
   * remainders' width among them. Coefficients stay as they are.
   *
   * @param remainders the result of the data without their patterns
   */
  Draws movedToTheData(Result remainders) {
    double[] shift = new double[Statistic.all(tested).length];
    for (MethodResult method : tested) {
      double[] own = Statistic.HURST.of(method);
      List<double[]> drawn = of(Surrogate.UNLINKED, method, Statistic.HURST);
      // The values are sorted so that the order of the draws changes no bit of their mean.
      Arrays.setAll(
          own,
          m ->
              own[m]
                  - drawn.stream()
                      .mapToDouble(row -> row[m])
                      .filter(Double::isFinite)
                      .sorted()
                      .average()
                      .orElse(own[m]));
      System.arraycopy(own, 0, shift, Statistic.HURST.start(tested, method), 2);
      int orders = method.q().length;
      double both = (own[0] + own[1]) / 2;
      Map.of(
              Statistic.H_XX.start(tested, method),
              own[0],
              Statistic.H_YY.start(tested, method),
              own[1],
              Statistic.H.start(tested, method),
              both,
              spectrumStart(method),
              both)
          .forEach((start, change) -> Arrays.fill(shift, start, start + orders, change));
      for (Statistic width : List.of(Statistic.WIDTH, Statistic.WIDTH_XX, Statistic.WIDTH_YY)) {
        double added = width.of(method)[0] - width.of(remainders.method(method.method()))[0];
        shift[width.start(tested, method)] = Double.isFinite(added) ? added : 0;
      }
    }
    Map<Surrogate, List<double[]>> moved = new TreeMap<>(rows);
    moved.computeIfPresent(
        Surrogate.UNLINKED,
        (kind, all) ->
            all.stream()
                .map(
                    row ->
                        IntStream.range(0, row.length)
                            .mapToDouble(i -> row[i] + shift[i])
                            .toArray())
                .toList());
    return new Draws(tested, moved);
  }

  /** Returns what {@link Statistic#spectrum} gave for each surrogate of a kind. */
  List<double[]> spectra(Surrogate kind, MethodResult method) {
    return part(kind, spectrumStart(method), Statistic.spectrum(method).length);
  }

  private int spectrumStart(MethodResult method) {
    int fromEnd =
        tested.size() - tested.stream().map(MethodResult::method).toList().indexOf(method.method());
    return Statistic.all(tested).length - fromEnd * Statistic.spectrum(method).length;
  }

  private List<double[]> part(Surrogate kind, int start, int size) {
    return rows.getOrDefault(kind, List.of()).stream()
        .map(row -> Arrays.copyOfRange(row, start, start + size))
        .toList();
  }
}
