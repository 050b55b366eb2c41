package mfx.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import mfx.api.InvalidInputException;
import mfx.api.PluginException;
import mfx.api.Plugins;
import mfx.api.Plugins.Installed;
import mfx.discovery.PluginCalls;
import mfx.spi.Arguments;
import mfx.spi.BoxBasis;
import mfx.spi.Detrender;
import mfx.spi.FieldExtension;
import mfx.spi.FieldTrend;
import mfx.spi.PlainTrend;
import mfx.spi.Stage;
import mfx.spi.Trend;
import mfx.text.MethodName;
import mfx.text.Numbers;

/** A detrender with its arguments, parsed from text such as {@code dma:theta=0x0.5}. */
final class Method {

  private final Installed<Detrender> detrender;
  private final List<Arguments> axes = new ArrayList<>();
  private final String label;

  private final Consumer<RuntimeException> faults;

  Method(String text, Plugins plugins, int dimension, Consumer<RuntimeException> faults) {
    this.faults = faults;
    MethodName name = MethodName.parse(text, InvalidInputException::new);
    detrender =
        PluginCalls.named(plugins.detrenders(), name.detrender(), "detrender", plugins.problems());
    try {
      for (int axis = 0; axis < dimension; axis++) {
        Map<String, String> given = onAxis(name, axis, dimension);
        axes.add(
            PluginCalls.blame(
                detrender, () -> Arguments.of(detrender.plugin().parameters(), given)));
      }
    } catch (InvalidInputException e) {
      throw e.withPrefix("Method '" + text + "': ");
    }
    label = label(detrender.name(), axes);
  }

  /** Returns a method's arguments for one axis. */
  private static Map<String, String> onAxis(MethodName name, int axis, int dimension) {
    Map<String, String> given = new HashMap<>();
    name.arguments()
        .forEach(
            (key, values) -> {
              if (values.size() != 1 && values.size() != dimension) {
                throw InvalidInputException.of(
                    "'%s=%s' has %s values, but the data have %s %s.",
                    key,
                    String.join("x", values),
                    values.size(),
                    dimension,
                    dimension == 1 ? "axis" : "axes");
              }
              given.put(key, values.get(values.size() == 1 ? 0 : axis));
            });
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
    return PluginCalls.blame(detrender, () -> detrender.plugin().smallestScale(axes.get(axis)));
  }

  private void requireScale(int axis, int scale) {
    if (scale < smallestScale(axis)) {
      throw InvalidInputException.of(
          "The scale %s is too small: this method needs scales of at least %s.",
          scale, smallestScale(axis));
    }
  }

  /**
   * Returns the detrender's own trend for a field or, if it has none, what the extension makes of
   * its trend along each axis.
   */
  FieldTrend fieldTrend(int[] sides, FieldExtension extension) {
    for (int axis = 0; axis < sides.length; axis++) {
      requireScale(axis, sides[axis]);
    }
    FieldTrend own =
        PluginCalls.blame(
                detrender, () -> detrender.plugin().fieldTrend(sides.clone(), axes.get(0)))
            .orElse(null);
    if (own == null) {
      List<Stage> stages = new ArrayList<>();
      for (int axis = 0; axis < sides.length; axis++) {
        stages.add(stage(axis, sides[axis]));
      }
      return FieldTrend.of(extension.stage(stages), sides.length);
    }
    if (new HashSet<>(axes).size() > 1) {
      throw new InvalidInputException(
          "It has one trend for the whole field, so it takes one value for each parameter, not one"
              + " for each axis.");
    }
    if (!Arrays.equals(own.sides(), sides)) {
      throw new PluginException(
          String.format(
              "%s gave a trend for boxes of %s at the scale %s.",
              PluginCalls.describe(detrender), Numbers.shape(own.sides()), Numbers.shape(sides)));
    }
    int cells = Arrays.stream(sides).reduce(1, Math::multiplyExact);
    return own.stage().isPresent()
        ? own
        : FieldTrend.ofCells(
            sides,
            own.lostCells(),
            block -> checked(() -> own.apply(block), cells, Numbers.shape(sides)));
  }

  Stage stage(int axis, int scale) {
    requireScale(axis, scale);
    Trend trend =
        PluginCalls.blame(
            detrender,
            () ->
                Objects.requireNonNull(
                    detrender.plugin().trend(scale, axes.get(axis)), "trend() returned null"));
    if (trend instanceof BoxBasis basis && basis.size() != scale) {
      throw new PluginException(
          String.format(
              "%s gave a basis of %s points for scale %s.",
              PluginCalls.describe(detrender), basis.size(), scale));
    }
    if (trend instanceof PlainTrend plain) {
      UnaryOperator<double[]> checked =
          profile ->
              checked(
                  () -> plain.apply(profile),
                  profile.length - plain.lostPoints(),
                  Integer.toString(scale));
      trend =
          (plain.isPerBox()
                  ? PlainTrend.perBox(checked)
                  : plain.isWindowed()
                      ? PlainTrend.windowed(plain.lostPoints() + 1, checked)
                      : PlainTrend.of(plain.lostPoints(), checked))
              .withPast(plain.past());
    }
    return new Stage(scale, trend);
  }

  /** Runs a detrender's own code, checks its residuals, and reports its failure as its own. */
  private double[] checked(Supplier<double[]> plugin, int expected, String scale) {
    try {
      return residuals(plugin, expected, scale);
    } catch (PluginException | InvalidInputException e) {
      faults.accept(e);
      throw e;
    }
  }

  private double[] residuals(Supplier<double[]> plugin, int expected, String scale) {
    double[] residuals =
        PluginCalls.blame(
            detrender, () -> Objects.requireNonNull(plugin.get(), "the residuals are null"));
    if (residuals.length != expected) {
      throw new PluginException(
          String.format(
              "%s returned %s residuals at scale %s, but declared %s.",
              PluginCalls.describe(detrender), residuals.length, scale, expected));
    }
    for (double residual : residuals) {
      if (!(Math.abs(residual) < 1e100)) {
        throw new PluginException(
            String.format(
                "%s returned %s as a residual at scale %s.",
                PluginCalls.describe(detrender), residual, scale));
      }
    }
    // The plugin may fill the same array again at its next call.
    return residuals.clone();
  }
}
