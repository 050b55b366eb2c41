package mfx.report.each;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import mfx.report.document.Slot;
import mfx.report.figure.Axis;
import mfx.report.figure.Figure;
import mfx.report.figure.Plot;
import mfx.study.Curves;
import mfx.study.Estimate;
import mfx.study.GroupComparison;
import mfx.study.GroupMember;
import mfx.text.MethodNames;

/** Plots every subject by group, and the fluctuation function of each group. */
record GroupPlots(GroupView groups) {
  List<Figure> figures() {
    List<Figure> figures = new ArrayList<>();
    for (Slot slot : groups.rows().headlines()) {
      groups.statistics().stream()
          .filter(statistic -> !groups.means(slot, statistic).isEmpty())
          .forEach(statistic -> figures.add(subjects(slot, statistic)));
    }
    figures.add(1, fluctuations());
    return figures;
  }

  private Plot subjects(Slot slot, String statistic) {
    List<String> labels = groups.labels();
    int place = groups.rows().fits.indexOf(slot.fit());
    String name = statistic.equals("h_xx") ? "h" : statistic;
    Plot plot =
        new Plot(
                "groups-"
                    + (GroupView.isByAxis(name) ? "hurst-axis" + name.substring(1) : name)
                        .replace('_', '-')
                    + (place == 0 ? "" : "-" + (place + 1)),
                GroupView.isByAxis(name)
                    ? "H along axis " + name.substring(2) + " by group" + slot.suffix()
                    : name + " by group: " + slot.label(),
                "A point for "
                    + GroupView.words(statistic)
                    + " of each subject. Beside them is each group's mean, with its 95% interval.")
            .axes(
                "group",
                Axis.LINEAR,
                name.equals("h") ? "h(2)" : GroupView.isByAxis(name) ? "H" : name,
                Axis.LINEAR)
            .categories(labels);
    List<GroupMember> members = groups.members();
    for (String label : labels) {
      double middle = labels.indexOf(label) + 1;
      double[] values =
          members.stream()
              .filter(member -> member.group().equals(label))
              .mapToDouble(
                  member -> member.value(groups.rows().all, slot.method(), slot.fit(), statistic))
              .toArray();
      // Steps of the golden ratio spread the points sideways, so that they do not hide each other.
      plot.points(
          label,
          labels.indexOf(label),
          IntStream.range(0, values.length)
              .mapToDouble(i -> middle - 0.25 + 0.3 * (i * 0.618 % 1))
              .toArray(),
          values);
    }
    for (GroupComparison.GroupMean one : groups.means(slot, statistic)) {
      double x = labels.indexOf(one.label()) + 1.2;
      plot.guide("mean, 95% interval", new double[] {x, x}, new double[] {one.low(), one.high()});
      plot.guide(
          "mean, 95% interval",
          new double[] {x - 0.07, x + 0.07}, new double[] {one.mean(), one.mean()});
    }
    return plot;
  }

  private Plot fluctuations() {
    Slot slot = groups.rows().slots.get(0);
    Plot plot =
        new Plot(
                "groups-fluctuation",
                "F(2,s) by group: " + MethodNames.of(slot.method()),
                "Each group's geometric mean of F, at the scales that all its series have.")
            .axes(groups.rows().unit().axis(), Axis.LOG, "F(2,s)", Axis.LOG);
    List<String> labels = groups.labels();
    for (String label : labels) {
      List<Curves> curves =
          IntStream.range(0, groups.rows().all.size())
              .filter(i -> label.equals(groups.rows().groups.get(i)))
              .boxed()
              .flatMap(i -> SubjectRows.estimate(groups.rows().all.get(i), slot).stream())
              .map(Estimate::curves)
              .toList();
      double[] scales =
          curves.stream()
              .limit(1)
              .flatMapToDouble(first -> Arrays.stream(first.scales()))
              .filter(
                  scale ->
                      curves.stream()
                          .allMatch(one -> Arrays.binarySearch(one.scales(), scale) >= 0))
              .toArray();
      DoubleUnaryOperator mean =
          scale ->
              Math.exp(
                  curves.stream()
                      .mapToDouble(
                          one -> Math.log(one.rms()[Arrays.binarySearch(one.scales(), scale)]))
                      .average()
                      .orElseThrow());
      plot.marked(
          label,
          labels.indexOf(label),
          groups.rows().unit().values(scales),
          Arrays.stream(scales).map(mean).toArray());
    }
    return plot;
  }
}
