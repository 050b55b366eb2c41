package mfx.report.single;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import mfx.report.document.Document;
import mfx.report.document.Methods;
import mfx.report.document.Names;
import mfx.report.figure.Axis;
import mfx.report.figure.Figure;
import mfx.report.figure.Picture;
import mfx.report.figure.Plot;

/** Pictures of the data themselves. */
final class InputFigures {
  private InputFigures() {}

  static List<Figure> of(Document.Input input, List<Preview> previews, boolean field) {
    List<Figure> figures = new ArrayList<>();
    for (int i = 0; i < previews.size(); i++) {
      Preview preview = previews.get(i);
      double[][] rows = preview.rows();
      String name = Names.brief(input.series()).get(i);
      String file = i == 0 ? "input-x" : "input-y";
      String values =
          preview.given() != null ? "values as they were given" : Methods.values(input.transform());
      String caption = Names.full(input.series()).get(i) + ": the " + values + ".";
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
                  times == null ? "point" : "date",
                  times == null ? Axis.LINEAR : Axis.DATES,
                  values,
                  Axis.LINEAR);
      int count = rows[0].length;
      // A zigzag between each stretch's extremes looks as every point would.
      plot.guide(
          name,
          IntStream.range(0, 2 * count)
              .mapToDouble(
                  k ->
                      times != null
                          ? times[k / 2]
                          : 1 + Math.floor(Math.floor(k / 2.0) * input.length() / count))
              .toArray(),
          IntStream.range(0, 2 * count).mapToDouble(k -> rows[k % 2][k / 2]).toArray());
      figures.add(plot);
    }
    return figures;
  }
}
