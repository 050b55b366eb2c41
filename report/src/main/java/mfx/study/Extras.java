package mfx.study;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.FieldAnalysis;
import mfx.api.Fit;
import mfx.api.Profiles;
import mfx.api.WindowMap;
import mfx.simulation.Qcc;
import org.jspecify.annotations.Nullable;

/**
 * The optional parts of a {@link SeriesResult}, which only some data or options give.
 *
 * @param profiles for a map of heights, each field's Hurst exponents by the name of the fit range
 * @param maps each method's results in a window that moves over a field
 * @param qcc the statistic Qcc, if it was asked for
 */
record Extras(Map<String, List<Profiles>> profiles, List<WindowMap> maps, @Nullable Qcc qcc) {
  static final Extras NONE = new Extras(Map.of(), List.of(), null);

  /** Returns the profiles of data that are maps of heights, over some of the fit ranges. */
  static Extras of(Analysis base, Map<String, Fit> ranges, List<String> fits, Data data) {
    if (!data.isField()
        || !data.history().transform().equals("diff")
        || data.givenFields().isEmpty()
        || data.shape().length < 2) {
      return NONE;
    }
    Map<String, List<Profiles>> profiles = new HashMap<>();
    for (String fit : fits) {
      FieldAnalysis analysis = FieldAnalysis.of(base.withFit(requireNonNull(ranges.get(fit))));
      profiles.put(fit, data.givenFields().stream().map(analysis::profiles).toList());
    }
    return new Extras(profiles, List.of(), null);
  }

  Extras withMaps(List<WindowMap> found) {
    return new Extras(profiles, found, qcc);
  }

  Extras withQcc(Qcc found) {
    return new Extras(profiles, maps, found);
  }
}
