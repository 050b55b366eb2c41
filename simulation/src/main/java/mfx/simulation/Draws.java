package mfx.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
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

  /**
   * Returns these draws with the exponents of the unlinked surrogates moved, so that each series
   * has on average the h(2) that was measured.
   *
   * <p>Removing patterns lowers h, and the data keep theirs. Without this step, the exponents of
   * any pair would seem to differ from those of its surrogates. Widths and coefficients stay as
   * they are.
   */
  Draws withMeasuredMemory() {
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
