package mfx.report.document;

import java.util.List;
import java.util.Optional;
import mfx.api.Fit;
import mfx.api.Result;

/** Everything that the outputs need of one kind of result. They know no kind by name. */
public interface View {
  Document document();

  String title();

  /** Returns the lines that say what was analysed. */
  List<String> description();

  /** Returns what was found, in sentences. */
  List<String> answer();

  List<Grid> tables();

  /** Returns the tables of tests, which a page shows after its figures. */
  default List<Grid> tests() {
    return List.of();
  }

  /** Returns the whole tables, the main one first. */
  List<Sheet> sheets();

  /** Returns the figures. A page shows the first section beside the answer. */
  List<Section> sections();

  /** Returns the sentences for a paper's section on methods. */
  Methods methods();

  void write(TidyCsv csv);

  /** Returns the result of one analysis, if that is what the document holds. */
  default Optional<Result> result() {
    return Optional.empty();
  }

  /** Returns the document fitted over another range, if it holds F(q,s). */
  default Optional<View> refit(Fit fit) {
    return Optional.empty();
  }
}
