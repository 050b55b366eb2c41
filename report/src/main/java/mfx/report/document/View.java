package mfx.report.document;

import java.util.List;
import java.util.Optional;
import mfx.api.Data;
import mfx.api.Fit;
import mfx.api.Message;
import mfx.api.Result;
import mfx.api.Warning;
import mfx.study.SubjectResult;

/** All that the outputs need of one kind of result. The outputs know no kind by name. */
public interface View {
  /** Returns the result as JSON stores it. */
  Document document();

  /** Returns the document's kind. A view may answer without building the document. */
  default String kind() {
    return document().kind();
  }

  /** Returns the document's warnings. A view may answer without building the document. */
  default List<Warning> warnings() {
    return document().warnings();
  }

  /** Returns where the data came from. A view may answer without reading the whole document. */
  default List<Data.Origin> origins() {
    return document().origins();
  }

  String title();

  /** Returns the lines that say what was analysed. */
  List<String> description();

  /** Returns what was found, as paragraphs of plain sentences. */
  List<Message> answer();

  /** Returns the short tables, for text and pages. */
  List<Grid> tables();

  /** Returns the tables of tests, which a page shows after its figures. */
  default List<Grid> tests() {
    return List.of();
  }

  /** Returns the whole tables, the main one first. */
  List<Sheet<?>> sheets();

  /** Returns the figures. A page shows the first section beside the answer. */
  List<Section> sections();

  /** Returns the sentences for a paper's section on methods. */
  Methods methods();

  void write(TidyCsv csv);

  /** Returns the result of one analysis, if that is what the document holds. */
  default Optional<Result> result() {
    return Optional.empty();
  }

  /** Returns a row for each subject, if the document holds many. */
  default List<SubjectResult> subjects() {
    return List.of();
  }

  /** Returns the document fitted over another range, if it holds F(q,s). */
  default Optional<View> refit(Fit fit) {
    return Optional.empty();
  }
}
