package mfx.report.document;

import java.util.List;
import mfx.report.figure.Figure;

/**
 * The figures under one heading of a page. Empty figures are left out.
 *
 * @param prefix the start of their files' names
 */
public record Section(String heading, String prefix, List<Figure> figures) {
  public Section {
    figures = figures.stream().filter(figure -> !figure.isEmpty()).toList();
  }

  public static Section of(String heading, List<? extends Figure> figures) {
    return new Section(heading, "", List.copyOf(figures));
  }
}
