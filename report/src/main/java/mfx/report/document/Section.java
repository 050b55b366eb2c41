package mfx.report.document;

import java.util.List;
import mfx.report.figure.Figure;

/**
 * Figures under one heading. Those with nothing to show are left out.
 *
 * @param prefix what their files' names start with
 */
public record Section(String heading, String prefix, List<Figure> figures) {
  public Section {
    figures = figures.stream().filter(figure -> !figure.isEmpty()).toList();
  }

  public static Section of(String heading, List<? extends Figure> figures) {
    return new Section(heading, "", List.copyOf(figures));
  }
}
