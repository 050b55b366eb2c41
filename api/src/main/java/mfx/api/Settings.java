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
  // A copy is changed once, before it is published in a final field.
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

  /** Returns the config, with the backend's name in it if one was set. */
  public Config config() {
    return config;
  }

  /** Returns the methods as they were given; none means the defaults. */
  public List<String> methods() {
    return methods;
  }

  /** Returns the scales, unless they follow from the length of the data. */
  public Optional<Scales> scales() {
    return Optional.ofNullable(scales);
  }

  /** Returns the orders, ascending. */
  public double[] q() {
    return q.clone();
  }

  /** Returns the fit range. */
  public Fit fit() {
    return fit;
  }

  /** Returns the form of the cross box value. */
  public Cross cross() {
    return cross;
  }

  /** Returns what is done with the mean. */
  public Mean mean() {
    return mean == null ? Mean.REMOVE : mean;
  }

  /** Returns whether {@link #mean} is the default, not a choice. */
  public boolean isMeanDefault() {
    return mean == null;
  }

  /** Returns whether the data are searched for cycles, drift, outliers and the like. */
  public boolean isScreening() {
    return screening;
  }

  /** Returns whether a pair's xx, yy and ρ are worked out at every order. */
  public boolean hasOwnSpectra() {
    return ownSpectra;
  }

  /** Returns how many like calls are expected. */
  public double repeats() {
    return repeats;
  }

  /** Returns the layout of the boxes. */
  public BoxLayout boxes() {
    return boxes;
  }

  /** Returns how the boxes are divided. */
  public Split split() {
    return split;
  }

  /** Returns the lags; none by default. */
  public int[] lags() {
    return lags.clone();
  }

  /** Returns the backend's name, or {@code auto}. */
  public String backend() {
    return config.get("mfx.backend").orElse("auto").toLowerCase(Locale.ROOT);
  }

  /** Returns the most threads that work at once. */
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
