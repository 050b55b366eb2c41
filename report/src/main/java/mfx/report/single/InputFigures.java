package mfx.report.single;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import mfx.report.document.Document;
import mfx.report.document.Methods;
import mfx.report.figure.Axis;
import mfx.report.figure.Figure;
import mfx.report.figure.Picture;
import mfx.report.figure.Plot;
import mfx.text.SeriesNames;

/** Pictures of the data themselves. */
final class InputFigures {
  private InputFigures() {}

  static List<Figure> of(Document.Input input, List<Preview> previews, boolean field) {
    List<Figure> figures = new ArrayList<>();
    for (int i = 0; i < previews.size(); i++) {
      Preview preview = previews.get(i);
      double[][] rows = preview.rows();
      String name = SeriesNames.brief(input.series()).get(i);
      String file = i == 0 ? "input-x" : "input-y";
      String values =
          preview.given() != null ? "values as they were given" : Methods.values(input.transform());
      String caption = SeriesNames.full(input.series()).get(i) + ": the " + values + ".";
      if (field) {
        figures.add(
            new Picture(
                file,
                name,
                caption + (input.shape().length > 2 ? " The middle slice." : ""),
                rows,
                List.of(),
                List.of(),
                false,
                List.of()));
        continue;
      }
      double[] times = preview.times();
      Plot plot =
          new Plot(file, name, caption)
              .axes(
                  times != null
                      ? "date"
                      : input.step() != null ? "time (" + input.scaleUnit().name() + ")" : "point",
                  times == null ? Axis.LINEAR : Axis.DATES,
                  values,
                  Axis.LINEAR);
      int count = rows[0].length;
      // The series is drawn as a zigzag between the lowest and highest value of each stretch, which
      // at this resolution looks the same as all its points.
      plot.guide(
          name,
          IntStream.range(0, 2 * count)
              .mapToDouble(k -> times != null ? times[k / 2] : place(input, preview, k / 2))
              .toArray(),
          IntStream.range(0, 2 * count).mapToDouble(k -> rows[k % 2][k / 2]).toArray());
      figures.add(plot);
    }
    return figures;
  }

  /**
   * Returns where a stretch of an undated series starts: its time, or its point counted from one.
   */
  private static double place(Document.Input input, Preview preview, int stretch) {
    double[] places = preview.places();
    double steps =
        places != null
            ? places[stretch]
            : Math.floor((double) stretch * input.length() / preview.rows()[0].length);
    return input.step() != null ? steps * input.scaleUnit().perPoint() : steps + 1;
  }
}
