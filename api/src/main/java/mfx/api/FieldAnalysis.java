package mfx.api;

import java.util.List;
import java.util.function.DoubleConsumer;
import mfx.spi.FieldExtension;
import mfx.spi.SurfaceExtension;

/**
 * Studies of images, surfaces and volumes that go beyond {@link Analysis#analyze(Field)}. They need
 * the artifact {@code mfx-nd-extension}.
 *
 * <pre>{@code
 * FieldAnalysis fields = FieldAnalysis.of(Analysis.defaults());
 * double hurstAlongRows = fields.profiles(heights).axes().get(1).hurst();
 * WindowMap map = fields.windows(Data.of(image), 64, 16).get(0);
 * }</pre>
 *
 * <p>An instance is immutable. It uses its analysis's backend, threads and cancellation.
 */
public final class FieldAnalysis {
  private final Analysis analysis;
  private final DoubleConsumer progress;

  private FieldAnalysis(Analysis analysis, DoubleConsumer progress) {
    this.analysis = analysis;
    this.progress = progress;
  }

  /**
   * Creates the studies.
   *
   * @param analysis the settings to use
   * @return the studies, which report no progress
   */
  public static FieldAnalysis of(Analysis analysis) {
    return new FieldAnalysis(analysis.withProgress(share -> {}), share -> {});
  }

  /**
   * Sets the listener for the progress of {@link #windows}.
   *
   * @param listener is told the share of each call that is done
   * @return a copy with that listener
   */
  public FieldAnalysis withProgress(DoubleConsumer listener) {
    return new FieldAnalysis(analysis, listener);
  }

  /**
   * Measures the Hurst exponent of a map of heights along each axis, by DFA-1 of all its lines. The
   * default scales run from 8 to a quarter of the axis. The analysis's scales and fit range apply
   * if it has any, and its methods and orders do not.
   *
   * @param heights the heights themselves, not their differences. Data that were read with the
   *     transform {@code diff} keep them in {@link Data#givenFields}.
   * @return a profile for each axis
   * @throws InvalidInputException if a height is not finite
   * @throws PluginException if the extension is not installed
   */
  public Profiles profiles(Field heights) {
    return extension().profiles(analysis, heights);
  }

  /**
   * Analyses every position of a square or cubic window. Each result equals the analysis of that
   * part of the data alone. Cells beyond the last whole window on an axis are not used.
   *
   * @param data one field or a pair
   * @param side the cells along each axis of a window. If the data have {@link Data#givenFields},
   *     it counts those cells, so a window of 64 heights holds 63 differences.
   * @param step the cells between neighbouring windows
   * @return a map for each method, in the order of {@link Result#methods}
   * @throws InvalidInputException if the window does not fit in the field, is too small for the
   *     scales, or has over a million positions
   * @throws PluginException if the extension is not installed
   */
  public List<WindowMap> windows(Data data, int side, int step) {
    Analysis unscreened = analysis.withScreening(false);
    return extension()
        .windows(analysis, data, side, step, row -> unscreened.analyzeWindows(row, step), progress);
  }

  private SurfaceExtension extension() {
    FieldExtension installed = analysis.plugins().fieldExtension();
    if (installed instanceof SurfaceExtension extension) {
      return extension;
    }
    throw new PluginException(
        "The extension '"
            + installed.name()
            + "' offers no profiles or windows. Use mfx:mfx-nd-extension.");
  }
}
