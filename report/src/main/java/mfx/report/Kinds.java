package mfx.report;

import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import mfx.report.document.Document;
import mfx.report.document.View;
import mfx.report.each.Each;
import mfx.report.each.EachView;
import mfx.report.json.JsonInput;
import mfx.report.matrix.Matrix;
import mfx.report.matrix.MatrixView;
import mfx.report.periods.Periods;
import mfx.report.periods.PeriodsView;
import mfx.report.reproduction.Rerun;
import mfx.report.reproduction.RerunView;
import mfx.report.rolling.Rolling;
import mfx.report.rolling.RollingView;
import mfx.report.single.Single;
import mfx.report.single.SingleView;

/**
 * Every kind of saved result. A new kind is a package with its record and its view, and a line
 * here.
 */
final class Kinds {
  private record Kind<D extends Document>(Class<D> type, Function<D, View> view) {
    View show(Document document) {
      return view.apply(type.cast(document));
    }
  }

  private static final Map<String, Kind<?>> BY_NAME =
      Map.of(
          "analyze",
          new Kind<>(Single.class, SingleView::new),
          "field",
          new Kind<>(Single.class, SingleView::new),
          "each",
          new Kind<>(Each.class, EachView::new),
          "compare",
          new Kind<>(Periods.class, PeriodsView::new),
          "matrix",
          new Kind<>(Matrix.class, MatrixView::new),
          "rolling",
          new Kind<>(Rolling.class, RollingView::new),
          "reproduce",
          new Kind<>(Rerun.class, RerunView::new));

  private Kinds() {}

  static View read(byte[] json, String name) {
    Document document =
        JsonInput.read(
            json, name, kind -> BY_NAME.containsKey(kind) ? BY_NAME.get(kind).type : null);
    return Objects.requireNonNull(BY_NAME.get(document.kind())).show(document);
  }
}
