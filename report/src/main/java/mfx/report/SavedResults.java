package mfx.report;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.Function;
import mfx.api.InvalidInputException;
import mfx.api.Message;
import mfx.report.document.Document;
import mfx.report.document.View;
import mfx.report.each.Each;
import mfx.report.each.EachView;
import mfx.report.each.SubjectRows;
import mfx.report.json.JsonInput;
import mfx.report.matrix.Matrix;
import mfx.report.matrix.MatrixView;
import mfx.report.output.Rendering;
import mfx.report.periods.Periods;
import mfx.report.periods.PeriodsView;
import mfx.report.reproduction.Rerun;
import mfx.report.reproduction.RerunView;
import mfx.report.rolling.Rolling;
import mfx.report.rolling.RollingView;
import mfx.report.single.Single;
import mfx.report.single.SingleView;

/** Opens saved results. A new kind is a package with its record and its view, and a line here. */
final class SavedResults {
  private record Kind<D extends Document>(Class<D> type, Function<D, View> view) {
    View show(Document document) {
      return view.apply(type.cast(document));
    }
  }

  private static final Map<String, Kind<?>> KINDS =
      Map.of(
          "analyze", new Kind<>(Single.class, SingleView::new),
          "field", new Kind<>(Single.class, SingleView::new),
          "each", new Kind<>(Each.class, each -> new EachView(SubjectRows.of(each))),
          "compare", new Kind<>(Periods.class, PeriodsView::new),
          "matrix", new Kind<>(Matrix.class, MatrixView::new),
          "rolling", new Kind<>(Rolling.class, RollingView::new),
          "reproduce", new Kind<>(Rerun.class, RerunView::new));

  private SavedResults() {}

  static View read(Path file) {
    try {
      return read(Files.readAllBytes(file), file.toString());
    } catch (IOException e) {
      throw new InvalidInputException(
          file
              + (e instanceof java.nio.file.NoSuchFileException
                  ? " does not exist"
                  : " cannot be read: " + e.getMessage())
              + ". Check the name and the permissions.",
          e);
    }
  }

  static View read(byte[] json, String name) throws IOException {
    Document document =
        JsonInput.read(json, name, kind -> KINDS.containsKey(kind) ? KINDS.get(kind).type : null);
    try {
      // Whatever the outputs will ask of the result must fail here, where the file can be named.
      View saved = requireNonNull(KINDS.get(document.kind())).show(document);
      saved.description();
      saved.answer();
      saved.tables();
      saved.tests();
      saved.methods();
      saved.result();
      new Rendering(saved, Message::toString).writeCsv(Writer.nullWriter());
      return saved;
    } catch (IndexOutOfBoundsException
        | IllegalArgumentException
        | ArithmeticException
        | DateTimeException
        | NoSuchElementException
        | NullPointerException e) {
      throw new InvalidInputException(
          name + " has been altered: its parts do not fit together. Save it again as JSON.", e);
    }
  }
}
