package mfx.api;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import mfx.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * What an analysis was told to do. Immutable; the {@code with} methods of an analysis change it.
 */
public final class Settings {
  // These fields are not final, so that an analysis can set one of them on a fresh copy before it
  // stores that copy in a final field.
  Config config;
  List<String> methods = List.of();
  @Nullable Scales scales;
  double[] q = Orders.range(-4, 4, 0.25);
  Fit fit = Fit.DEFAULT;
  Cross cross = Cross.ABS;
  @Nullable Mean mean;
  int threads;
  boolean screening = true;
  boolean ownSpectra = true;
  double repeats = 1;
  BoxLayout boxes = BoxLayout.BOTH;
  Split split = Split.NONE;
  int[] lags = {};

  Settings(Config config) {
    this.config = config;
  }

  Settings copy() {
    Settings copy = new Settings(config);
    copy.methods = methods;
    copy.scales = scales;
    copy.q = q;
    copy.fit = fit;
    copy.cross = cross;
    copy.mean = mean;
    copy.threads = threads;
    copy.screening = screening;
    copy.ownSpectra = ownSpectra;
    copy.repeats = repeats;
    copy.boxes = boxes;
    copy.split = split;
    copy.lags = lags;
    return copy;
  }

  /** {@return the config, with the backend's name in it if one was set} */
  public Config config() {
    return config;
  }

  /** {@return the methods as they were given; none means the defaults} */
  public List<String> methods() {
    return methods;
  }

  /** {@return the scales, unless they follow from the length of the data} */
  public Optional<Scales> scales() {
    return Optional.ofNullable(scales);
  }

  /** {@return the orders, ascending} */
  public double[] q() {
    return q.clone();
  }

  /** {@return the fit range} */
  public Fit fit() {
    return fit;
  }

  /** {@return the form of the cross box value} */
  public Cross cross() {
    return cross;
  }

  /** {@return what is done with the mean} */
  public Mean mean() {
    return mean == null ? Mean.REMOVE : mean;
  }

  /** {@return whether {@link #mean} is the default, not a choice} */
  public boolean isMeanDefault() {
    return mean == null;
  }

  /** {@return whether the data are searched for cycles, drift, outliers and the like} */
  public boolean isScreening() {
    return screening;
  }

  /** {@return whether a pair's xx, yy and ρ are worked out at every order} */
  public boolean hasOwnSpectra() {
    return ownSpectra;
  }

  /** {@return the number of calls of the same size that are expected} */
  public double repeats() {
    return repeats;
  }

  /** {@return the layout of the boxes} */
  public BoxLayout boxes() {
    return boxes;
  }

  /** {@return how the boxes are divided} */
  public Split split() {
    return split;
  }

  /** {@return the lags; none by default} */
  public int[] lags() {
    return lags.clone();
  }

  /** {@return the backend's name, or {@code auto}} */
  public String backend() {
    return config.get("mfx.backend").orElse("auto").toLowerCase(Locale.ROOT);
  }

  /** {@return the most threads that work at once} */
  public int threads() {
    return threads > 0
        ? threads
        : (int) config.count("mfx.threads", Runtime.getRuntime().availableProcessors(), 4096);
  }

  private List<Object> parts() {
    return List.of(
        config,
        methods,
        scales(),
        Arrays.toString(q),
        fit,
        cross,
        mean(),
        isMeanDefault(),
        threads,
        screening,
        ownSpectra,
        boxes,
        split,
        Arrays.toString(lags));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Settings settings && parts().equals(settings.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  @Override
  public String toString() {
    return String.format(
        "methods %s, scales %s, q %s, fit %s, cross %s, mean %s%s%s%s, backend %s%s",
        methods.isEmpty() ? "default" : methods,
        scales == null ? "default" : scales,
        Orders.describe(q),
        fit,
        Words.of(cross),
        Words.of(mean()),
        boxes == BoxLayout.BOTH ? "" : ", boxes " + Words.of(boxes),
        split == Split.NONE ? "" : ", split " + Words.of(split),
        lags.length == 0 ? "" : ", " + lags.length + " lags",
        backend(),
        threads > 0 ? ", threads " + threads : "");
  }
}
