package mfx.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import mfx.api.InvalidInputException;
import mfx.api.PluginException;
import mfx.api.Plugins;
import mfx.api.Plugins.Installed;
import mfx.spi.Arguments;
import mfx.spi.BoxBasis;
import mfx.spi.Detrender;
import mfx.spi.PlainTrend;
import mfx.spi.Stage;
import mfx.spi.Trend;

/** A detrender with its arguments, parsed from text such as {@code dma:theta=0x0.5}. */
public final class Method {
  private static final Map<String, String> ALIASES =
      Map.of(
          "backward",
          "dma:theta=0",
          "centered",
          "dma:theta=0.5",
          "centred",
          "dma:theta=0.5",
          "forward",
          "dma:theta=1");

  private final Installed<Detrender> detrender;
  private final List<Arguments> axes = new ArrayList<>();
  private final String label;

  Method(String text, Plugins plugins, int dimension) {
    String spec = expand(text);
    int colon = spec.indexOf(':');
    detrender =
        PluginLoader.named(
            plugins.detrenders(),
            colon < 0 ? spec : spec.substring(0, colon),
            "detrender",
            plugins.problems());
    try {
      for (int axis = 0; axis < dimension; axis++) {
        Map<String, String> given =
            colon < 0 ? Map.of() : parse(spec.substring(colon + 1), axis, dimension);
        axes.add(
            BackendChoice.blame(
                detrender, () -> Arguments.of(detrender.plugin().parameters(), given)));
      }
    } catch (InvalidInputException e) {
      throw new InvalidInputException("Method '" + text + "': " + e.getMessage());
    }
    label = label(detrender.name(), axes);
  }

  /** Resolves the short names of the three DMA methods. */
  public static String expand(String text) {
    String spec = text.replace(" ", "").toLowerCase(Locale.ROOT);
    return ALIASES.getOrDefault(spec, spec);
  }

  private static Map<String, String> parse(String list, int axis, int dimension) {
    Map<String, String> given = new HashMap<>();
    for (String item : list.split(",", -1)) {
      int equals = item.indexOf('=');
      if (equals < 1) {
        throw new InvalidInputException(
            "'"
                + item
                + "' is not of the form key=value. Write NAME:key=value,key=value, with a decimal"
                + " point in numbers.");
      }
      String[] values = item.substring(equals + 1).split("x", -1);
      if (values.length != 1 && values.length != dimension) {
        throw new InvalidInputException(
            "'"
                + item
                + "' has "
                + values.length
                + " values, but the data have "
                + dimension
                + (dimension == 1 ? " axis." : " axes."));
      }
      if (given.put(item.substring(0, equals), values[values.length == 1 ? 0 : axis]) != null) {
        throw new InvalidInputException(
            "'" + item.substring(0, equals) + "' is given twice. Give it once.");
      }
    }
    return given;
  }

  private static String label(String name, List<Arguments> axes) {
    Set<String> keys = new LinkedHashSet<>();
    for (Arguments axis : axes) {
      keys.addAll(axis.asText().keySet());
    }
    StringJoiner text = new StringJoiner(",", name + ":", "").setEmptyValue(name);
    for (String key : keys) {
      List<String> values = new ArrayList<>();
      for (Arguments axis : axes) {
        values.add(axis.asText().getOrDefault(key, "false"));
      }
      text.add(
          key
              + "="
              + (new HashSet<>(values).size() == 1 ? values.get(0) : String.join("x", values)));
    }
    return text.toString();
  }

  String label() {
    return label;
  }

  int smallestScale(int axis) {
    return BackendChoice.blame(detrender, () -> detrender.plugin().smallestScale(axes.get(axis)));
  }

  Stage stage(int axis, int scale) {
    if (scale < smallestScale(axis)) {
      throw new InvalidInputException(
          "The scale "
              + scale
              + " is too small: this method needs scales of at least "
              + smallestScale(axis)
              + ".");
    }
    Trend trend =
        BackendChoice.blame(
            detrender,
            () ->
                Objects.requireNonNull(
                    detrender.plugin().trend(scale, axes.get(axis)), "trend() returned null"));
    if (trend instanceof BoxBasis basis && basis.size() != scale) {
      throw new PluginException(
          BackendChoice.describe(detrender)
              + " gave a basis of "
              + basis.size()
              + " points for scale "
              + scale
              + ".");
    }
    if (trend instanceof PlainTrend plain) {
      UnaryOperator<double[]> checked = profile -> checkedResiduals(plain, profile, scale);
      trend =
          plain.isWindowed()
              ? PlainTrend.windowed(plain.lostPoints() + 1, checked)
              : PlainTrend.of(plain.lostPoints(), checked);
    }
    return new Stage(scale, trend);
  }

  private double[] checkedResiduals(PlainTrend plain, double[] profile, int scale) {
    double[] residuals =
        BackendChoice.blame(
            detrender,
            () -> Objects.requireNonNull(plain.apply(profile), "the residuals are null"));
    int expected = profile.length - plain.lostPoints();
    if (residuals.length != expected) {
      throw new PluginException(
          BackendChoice.describe(detrender)
              + " returned "
              + residuals.length
              + " residuals at scale "
              + scale
              + ", but declared "
              + expected
              + ".");
    }
    for (double residual : residuals) {
      if (!(Math.abs(residual) < 1e100)) {
        throw new PluginException(
            BackendChoice.describe(detrender)
                + " returned "
                + residual
                + " as a residual at scale "
                + scale
                + ".");
      }
    }
    return residuals;
  }
}
