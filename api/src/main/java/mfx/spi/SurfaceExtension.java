package mfx.spi;

import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.Field;
import mfx.api.Profiles;
import mfx.api.Result;
import mfx.api.WindowMap;

/**
 * A {@link FieldExtension} that also offers the studies of {@code mfx.api.FieldAnalysis}. They are
 * built from ordinary analyses, and so run on any backend.
 */
public interface SurfaceExtension extends FieldExtension {
  /**
   * Measures the Hurst exponent along each axis.
   *
   * @param analysis gives the backend, the threads, and any scales or fit range
   * @param heights the heights themselves, not their differences
   * @return a profile for each axis
   */
  Profiles profiles(Analysis analysis, Field heights);

  /**
   * Analyses every position of a moving window.
   *
   * @param analysis gives the settings and the threads
   * @param data one field or a pair
   * @param side the cells along each axis of a window, counted before any transform
   * @param step the cells between neighbouring windows
   * @param row analyses windows that follow one another by the step along the last axis. It gives
   *     what {@link Analysis#analyzeAll} gives, and lets the backend share work among them.
   * @param progress is told the share of the windows that is done
   * @return a map for each method
   */
  List<WindowMap> windows(
      Analysis analysis,
      Data data,
      int side,
      int step,
      Function<List<Data>, List<Result>> row,
      DoubleConsumer progress);
}
