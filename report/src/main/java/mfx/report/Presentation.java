package mfx.report;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import mfx.api.Data;
import mfx.api.Fit;
import mfx.api.InvalidInputException;
import mfx.api.PairMatrix;
import mfx.api.Panel;
import mfx.api.Result;
import mfx.api.Settings;
import mfx.report.document.Document;
import mfx.report.document.View;
import mfx.report.each.EachView;
import mfx.report.each.SubjectRows;
import mfx.report.matrix.Matrix;
import mfx.report.matrix.MatrixView;
import mfx.report.periods.Periods;
import mfx.report.periods.PeriodsView;
import mfx.report.rolling.Rolling;
import mfx.report.rolling.RollingView;
import mfx.report.single.Single;
import mfx.report.single.SingleView;
import mfx.study.GroupComparison;
import mfx.study.MovingWindows;
import mfx.study.PairTests;
import mfx.study.PeriodComparison;
import mfx.study.SeriesResult;
import mfx.study.SubjectTable;
import org.jspecify.annotations.Nullable;

/**
 * A result that is ready to be shown. Its view is made only when an output asks for it, by which
 * time the report knows the command that was run.
 *
 * @param run how the analysis was run
 * @param origins the files that it read, which no output may replace
 * @param view makes the view for the final description of the run
 */
record Presentation(
    Document.Invocation run, List<Data.Origin> origins, Function<Document.Invocation, View> view) {
  private static Document.Invocation invocation(Result result, String fit) {
    return Document.Invocation.of(result.cross(), result.mean(), Fit.parse(fit), result.boxes(), 1);
  }

  private static Document.Invocation invocation(SeriesResult found) {
    return invocation(found.inferences().get(0).result(), found.fits().get(0));
  }

  private static List<Data.Origin> origins(Data data) {
    return data.controls()
        .map(
            controls ->
                Stream.concat(data.origins().stream(), controls.origins().stream()).toList())
        .orElse(data.origins());
  }

  static Presentation of(View saved) {
    return new Presentation(saved.document().run(), List.of(), unused -> saved);
  }

  static Presentation of(Result result) {
    List<Data.Origin> names =
        Stream.of("x", "y")
            .limit(result.headline().isPair() ? 2 : 1)
            .map(name -> new Data.Origin("", name, null))
            .toList();
    return new Presentation(
        invocation(result, result.headline().fit().toString()),
        names,
        run -> new SingleView(Single.of(run, Document.Input.of(result.shape(), names), result)));
  }

  static Presentation of(SeriesResult found) {
    return new Presentation(
        invocation(found), origins(found.data()), run -> new SingleView(run, found));
  }

  static Presentation of(SubjectTable table, @Nullable GroupComparison groups) {
    Settings settings = table.settings();
    return new Presentation(
        Document.Invocation.of(settings),
        table.subjects().stream()
            .flatMap(
                one -> one.data() == null ? Stream.of(one.origin()) : origins(one.data()).stream())
            .toList(),
        run -> new EachView(SubjectRows.of(run, table, groups)));
  }

  static Presentation of(PeriodComparison periods) {
    return new Presentation(
        invocation(periods.periods().get(0).result()),
        origins(periods.data()),
        run -> new PeriodsView(Periods.of(run, periods)));
  }

  static Presentation of(MovingWindows windows) {
    MovingWindows.Course first = windows.courses().get(0);
    Result result =
        first.windows().stream()
            .flatMap(window -> window.result().stream())
            .findFirst()
            .orElseThrow();
    return new Presentation(
        invocation(result, first.fit()),
        origins(windows.data()),
        run -> new RollingView(Rolling.of(run, windows)));
  }

  static Presentation of(
      List<PairMatrix> matrices,
      boolean partial,
      int regressed,
      Data data,
      @Nullable PairTests tests) {
    return new Presentation(
        Document.Invocation.of(matrices.get(0).settings()),
        origins(data),
        run -> new MatrixView(Matrix.of(run, data, matrices, partial, regressed, tests)));
  }

  static Presentation of(Panel panel, List<Panel.Pair> pairs, @Nullable PairTests tests) {
    Panel.Block longest =
        pairs.stream()
            .flatMap(pair -> Stream.ofNullable(pair.block()))
            .max(Comparator.comparingInt(Panel.Block::points))
            .orElseThrow(
                () ->
                    InvalidInputException.of(
                        "No pair can be analysed. The first: %s",
                        requireNonNull(pairs.get(0).error()).content()));
    return new Presentation(
        Document.Invocation.of(longest.matrices().get(0).settings()),
        panel.origins(),
        run -> new MatrixView(Matrix.of(run, panel, pairs, longest, tests)));
  }

  Presentation by(List<String> command, long seed) {
    return new Presentation(run.by(command, seed), origins, view);
  }
}
