package mfx.report.single;

import static mfx.text.Numbers.fixed;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.report.document.ScaleUnit;
import mfx.report.document.Sentences;
import mfx.report.document.Sheet;
import mfx.report.figure.Axis;
import mfx.report.figure.Plot;
import mfx.simulation.Interval;
import mfx.text.Numbers;
import mfx.text.SeriesNames;

/** Shows the Hurst exponents of a map of heights by direction. */
record SurfaceView(StoredProfiles surface, String name) {
  private static final ScaleUnit CELLS = new ScaleUnit("cells", 1);

  /** Returns a view of each field that has profiles. */
  static List<SurfaceView> all(Findings findings) {
    List<String> names = SeriesNames.brief(findings.input().series());
    return IntStream.range(0, names.size())
        .boxed()
        .flatMap(
            i ->
                Stream.ofNullable(findings.conclusion().surface(i))
                    .map(surface -> new SurfaceView(surface, names.get(i))))
        .toList();
  }

  private String direction(int axis) {
    return "axis "
        + (axis + 1)
        + (surface.axes().size() != 2
            ? ""
            : axis == 0 ? " (down the columns)" : " (along the rows)");
  }

  String answer() {
    List<String> sentences = new ArrayList<>();
    for (int axis = 0; axis < surface.axes().size(); axis++) {
      sentences.add(
          sentence(surface.axes().get(axis), direction(axis) + (axis == 0 ? " of " + name : "")));
    }
    if (surface.axes().stream()
        .anyMatch(axis -> axis.outcome().equals("hurst") && axis.crossovers().isEmpty())) {
      sentences.add(
          "The Hurst exponent H runs from 0 for the roughest surface to 1 for the smoothest.");
    }
    if (surface.axes().stream().filter(axis -> !axis.outcome().equals("too-small")).count() > 1) {
      sentences.add(
          surface.anisotropic()
              ? "The axes differ, so the surface is anisotropic."
              : "A difference between the axes was not detected.");
    }
    return String.join(" ", sentences);
  }

  private static String sentence(StoredProfiles.Profile axis, String place) {
    if (axis.outcome().equals("too-small")) {
      return "There are too few cells for a Hurst exponent along " + place + ".";
    }
    if (axis.outcome().equals("straight")) {
      return "Every line along " + place + " is straight, so it has no Hurst exponent.";
    }
    String scales = CELLS.range(axis.scales()[0], axis.scales()[axis.scales().length - 1]);
    if (!axis.crossovers().isEmpty()) {
      return String.format(
          "Along %s, the slope of F is %s, %s. So no single Hurst exponent describes it.",
          place, Sentences.crossovers(axis.crossovers(), CELLS), scales);
    }
    return switch (axis.outcome()) {
      case "hurst" ->
          String.format(
              "H = %s along %s, %s.",
              Sentences.number(axis.hurst(), new Interval(axis.low(), axis.high())), place, scales);
      case "too-smooth" ->
          String.format(
              "Along %s, the slope of F is %s %s, which is above that of any H below 1. So the"
                  + " surface is smooth at these scales, and has no Hurst exponent.",
              place, fixed(axis.slope(), 2), scales);
      default ->
          String.format(
              "Along %s, the slope of F is %s %s, which is below that of any H above 0. So the"
                  + " heights do not wander, as in noise or a regular pattern, and have no Hurst"
                  + " exponent.",
              place, fixed(axis.slope(), 2), scales);
    };
  }

  /** Returns a row for each field, fit range and axis. */
  static Sheet<?> sheet(Findings findings) {
    record Row(String name, String fit, int axis, StoredProfiles.Profile profile) {}
    List<Row> rows = new ArrayList<>();
    for (Findings one : findings.byFit()) {
      for (SurfaceView view : all(one)) {
        List<StoredProfiles.Profile> axes = view.surface.axes();
        IntStream.range(0, axes.size())
            .forEach(
                axis ->
                    rows.add(
                        new Row(
                            view.name,
                            axes.get(axis).scales().length == 0
                                ? ""
                                : Numbers.range(axes.get(axis).scales()),
                            axis + 1,
                            axes.get(axis))));
      }
    }
    return new Sheet<>("profiles", rows)
        .column("field", Row::name)
        .column("fit", Row::fit)
        .column("outcome", row -> row.profile.outcome())
        .column("axis", Row::axis)
        .column("H", row -> row.profile.hurst())
        .column("low", row -> row.profile.low())
        .column("high", row -> row.profile.high())
        .column("slope", row -> row.profile.slope());
  }

  Plot plot(String file) {
    Plot plot =
        new Plot(
                file,
                "F(2,s) of the profiles: " + name,
                "DFA-1 of all the lines along each axis of the heights. The Hurst exponent follows"
                    + " from the slope.")
            .axes(CELLS.axis(), Axis.LOG, "F(2,s)", Axis.LOG);
    for (int i = 0; i < surface.axes().size(); i++) {
      StoredProfiles.Profile axis = surface.axes().get(i);
      plot.marked(
          "axis "
              + (i + 1)
              + (Double.isNaN(axis.hurst()) || !axis.crossovers().isEmpty()
                  ? ""
                  : ", H = " + fixed(axis.hurst(), 2)),
          i,
          axis.scales(),
          axis.fluctuations());
    }
    return plot;
  }
}
