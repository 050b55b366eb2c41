package mfx.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import mfx.api.Advice;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.Fit;
import mfx.api.InvalidInputException;
import mfx.api.Message;
import mfx.api.PairMatrix;
import mfx.api.Panel;
import mfx.api.Result;
import mfx.api.Warning;
import mfx.api.Window;
import mfx.files.OutputFiles;
import mfx.report.document.View;
import mfx.report.output.Drawing;
import mfx.report.output.Rendering;
import mfx.report.output.ResultFiles;
import mfx.simulation.Inference;
import mfx.study.GroupComparison;
import mfx.study.MovingWindows;
import mfx.study.PairTests;
import mfx.study.PeriodComparison;
import mfx.study.SeriesResult;
import mfx.study.Study;
import mfx.study.SubjectResult;
import mfx.study.SubjectTable;
import org.jspecify.annotations.Nullable;

/**
 * A result with the origins of its data, ready to be shown or saved.
 *
 * <pre>{@code
 * Report report = Report.of(analysis.analyze(data), data);
 * report.writeHtml(Path.of("report.html"));
 * report.writeJson(Path.of("result.json"));
 * Result again = Report.read(Path.of("result.json")).result();
 * }</pre>
 *
 * <p>A file is written whole or not at all. The methods that write one throw {@link
 * InvalidInputException} if it must not be replaced, and {@link UncheckedIOException} if writing
 * fails. An instance is immutable, as long as the arrays of its data are left alone.
 */
public final class Report {
  private final Presentation content;
  private final Function<Message, String> wording;
  private final boolean force;
  private volatile @Nullable View view;

  Report(Presentation content) {
    this(content, Message::toString, false);
  }

  private Report(Presentation content, Function<Message, String> wording, boolean force) {
    this.content = content;
    this.wording = wording;
    this.force = force;
  }

  /**
   * Reports a result whose data are not at hand, and so shows no picture of them.
   *
   * @param result the analysis of one series or field, or of a pair
   * @return its report
   */
  public static Report of(Result result) {
    return new Report(Presentation.of(result));
  }

  /**
   * Reports the analysis of some data.
   *
   * @param result the analysis of one series or field, or of a pair
   * @param data the data that were analysed
   * @return its report
   * @throws InvalidInputException if the result is not that of these data
   */
  public static Report of(Result result, Data data) {
    return of(Inference.untested(result), data);
  }

  /**
   * Reports an analysis with its intervals, its tests and its verdict.
   *
   * @param inference the tested result
   * @param data the data that were analysed
   * @return its report
   * @throws InvalidInputException if the result is not that of these data
   */
  public static Report of(Inference inference, Data data) {
    return ofSeries(SeriesResult.of(inference, data));
  }

  /**
   * Reports what a study found in one series or field, or in a pair.
   *
   * @param found the result of {@link Study#analyze}
   * @return its report
   */
  public static Report ofSeries(SeriesResult found) {
    return new Report(Presentation.of(found));
  }

  /**
   * Reports many subjects.
   *
   * @param table the result of {@link Study#each}
   * @return its report
   */
  public static Report ofSubjects(SubjectTable table) {
    return new Report(Presentation.of(table, null));
  }

  /**
   * Reports a comparison of groups.
   *
   * @param groups the result of {@link Study#groups}
   * @return its report
   */
  public static Report ofGroups(GroupComparison groups) {
    return new Report(Presentation.of(groups.table(), groups));
  }

  /**
   * Reports a comparison of periods.
   *
   * @param periods the result of {@link Study#periods}
   * @return its report
   */
  public static Report ofPeriods(PeriodComparison periods) {
    return new Report(Presentation.of(periods));
  }

  /**
   * Reports moving windows, with their tests of constancy if they had any.
   *
   * @param windows the result of {@link Study#windows}
   * @return its report
   */
  public static Report ofWindows(MovingWindows windows) {
    return new Report(Presentation.of(windows));
  }

  /**
   * Reports moving windows that were not tested.
   *
   * @param windows the result of {@link Analysis#rolling(Data, int, int)}
   * @param step the points between windows
   * @param data the data that were analysed
   * @return their report
   * @throws InvalidInputException if no window has a result
   */
  public static Report ofWindows(List<Window> windows, int step, Data data) {
    Fit fit =
        windows.stream()
            .flatMap(one -> one.result().stream())
            .map(result -> result.headline().fit())
            .findFirst()
            .orElse(Fit.DEFAULT);
    return ofWindows(
        new MovingWindows(
            data,
            Analysis.defaults().withThreads(1),
            step,
            List.of(new MovingWindows.Course(fit.toString(), windows, List.of()))));
  }

  /**
   * Reports a matrix of pairs.
   *
   * @param matrices one for each method
   * @param partial whether to add the partial coefficients
   * @param data the series. For one list against another, they are the first list and then the
   *     second.
   * @return their report
   */
  public static Report ofMatrix(List<PairMatrix> matrices, boolean partial, Data data) {
    return ofMatrix(matrices, partial, -1, data);
  }

  /**
   * Reports a matrix of pairs with a regression by scale.
   *
   * @param matrices one for each method
   * @param partial whether to add the partial coefficients
   * @param regressed the index of the series to regress on all the others, or -1 for none
   * @param data the series
   * @return their report
   */
  public static Report ofMatrix(
      List<PairMatrix> matrices, boolean partial, int regressed, Data data) {
    return ofMatrix(matrices, partial, regressed, data, null);
  }

  /**
   * Reports a matrix of pairs with the test of each pair's link.
   *
   * @param matrices one for each method
   * @param partial whether to add the partial coefficients
   * @param regressed the index of the series to regress on all the others, or -1 for none
   * @param data the series
   * @param tests the tests of the same pairs by the same methods, or null for none
   * @return their report
   */
  public static Report ofMatrix(
      List<PairMatrix> matrices,
      boolean partial,
      int regressed,
      Data data,
      @Nullable PairTests tests) {
    return new Report(Presentation.of(matrices, partial, regressed, data, tests));
  }

  /**
   * Reports pairs that were each joined on their own times.
   *
   * @param panel the series
   * @param pairs the result of {@link Panel#pairs}
   * @return their report
   * @throws InvalidInputException if no pair has a result
   */
  public static Report ofMatrix(Panel panel, List<Panel.Pair> pairs) {
    return ofPanel(panel, pairs, null);
  }

  /**
   * Reports pairs that were each joined on their own times, with the test of each pair's link.
   *
   * @param panel the series
   * @param pairs the result of {@link Panel#pairs}
   * @param tests the tests of the same pairs by the same methods, or null for none
   * @return their report
   * @throws InvalidInputException if no pair has a result
   */
  public static Report ofPanel(Panel panel, List<Panel.Pair> pairs, @Nullable PairTests tests) {
    return new Report(Presentation.of(panel, pairs, tests));
  }

  /**
   * Opens a saved result.
   *
   * @param file what any release wrote with {@link #writeJson} or {@code --format json}
   * @return its report
   * @throws InvalidInputException if the file cannot be read, or is not such a result
   */
  public static Report read(Path file) {
    return new Report(Presentation.of(SavedResults.read(file)));
  }

  /**
   * Opens a saved result from a stream.
   *
   * @param json what any release wrote with {@link #writeJson} or {@code --format json}
   * @param name what messages call the stream
   * @return its report
   * @throws IOException if the stream cannot be read
   * @throws InvalidInputException if it is not such a result
   */
  public static Report read(InputStream json, String name) throws IOException {
    return new Report(Presentation.of(SavedResults.read(json.readAllBytes(), name)));
  }

  /**
   * Does nothing.
   *
   * @deprecated figures bring their own font
   */
  @Deprecated
  public static void requireFonts() {}

  /**
   * Records the command that made the result, so that the page can say how to repeat it. A report
   * that was read keeps its own.
   *
   * @param arguments the words of the command line
   * @param seed the seed of its random numbers
   * @return the changed report
   */
  public Report withCommand(List<String> arguments, long seed) {
    return new Report(content.by(arguments, seed), wording, force);
  }

  /**
   * Spells the advice in every message, for an application whose users know the options by other
   * names.
   *
   * @param spelling gives the words for a piece of advice; the default is {@link Advice#java}
   * @return the changed report
   */
  public Report withAdvice(Function<Advice, String> spelling) {
    return new Report(content, message -> message.text(spelling), force);
  }

  /**
   * Rewrites the whole text of every message.
   *
   * @param rewrite gives the text to show for a message
   * @return the changed report
   * @deprecated it cannot tell advice from the names of files and columns; use {@link #withAdvice}
   */
  @Deprecated
  public Report withWording(UnaryOperator<String> rewrite) {
    return new Report(content, message -> rewrite.apply(message.toString()), force);
  }

  /**
   * Says which files may be replaced. By default only an empty file, or an earlier output of the
   * same kind, is.
   *
   * @param force whether any file but an input may be replaced
   * @return the changed report
   */
  public Report withForce(boolean force) {
    return new Report(content, wording, force);
  }

  /**
   * Checks a file before a long analysis, so that the analysis is not lost to it.
   *
   * @param file taken for a page, unless its extension is another that {@link #write} knows
   * @param force whether any file may be replaced
   * @throws InvalidInputException if it would be refused
   */
  public static void requireWritable(Path file, boolean force) {
    ResultFiles.check(file, new OutputFiles(List.of()).withForce(force));
  }

  private View view() {
    View made = view;
    if (made == null) {
      made = content.view().apply(content.run());
      view = made;
    }
    return made;
  }

  private Rendering rendering() {
    return new Rendering(view(), wording);
  }

  private OutputFiles files() {
    return new OutputFiles(content.origins().stream().map(Data.Origin::file).distinct().toList())
        .withForce(force);
  }

  private static InvalidInputException lacksTables() {
    return new InvalidInputException(
        "This kind of result holds no F(q,s), so it cannot be restored or refitted. Run its"
            + " analysis again.");
  }

  /**
   * {@return the kind of result, as in the JSON: {@code analyze}, {@code field}, {@code matrix} and
   * so on}
   */
  public String kind() {
    return view().kind();
  }

  /**
   * {@return the result of one series or field, or of a pair}
   *
   * @throws InvalidInputException for the other kinds
   */
  public Result result() {
    return view().result().orElseThrow(Report::lacksTables);
  }

  /** {@return a row for each subject if the kind is {@code each}, and otherwise none} */
  public List<SubjectResult> subjects() {
    return view().subjects();
  }

  /**
   * Fits over another range. Surrogate tests belong to the old range, and are left out.
   *
   * @param fit the new range
   * @return the refitted report
   * @throws InvalidInputException for the kinds that have no {@link #result}
   */
  public Report refit(Fit fit) {
    View refitted = view().refit(fit).orElseThrow(Report::lacksTables);
    return new Report(
        new Presentation(content.run(), content.origins(), unused -> refitted), wording, force);
  }

  /** {@return the lines that say what was analysed} */
  public List<String> description() {
    return view().description();
  }

  /** {@return what was found, as paragraphs of plain sentences} */
  public List<String> answer() {
    return rendering().answer();
  }

  /** {@return every warning, with its advice spelled as {@link #withAdvice} says} */
  public List<Warning> warnings() {
    return view().warnings().stream()
        .map(one -> new Warning(one.code(), Message.of(wording.apply(one.content())), one.series()))
        .toList();
  }

  /**
   * {@return the names of the whole tables, which are the sheets of the workbook, the main one
   * first}
   */
  public List<String> tableNames() {
    return rendering().tableNames();
  }

  /**
   * Returns one of the whole tables, and computes no other.
   *
   * @param name one of {@link #tableNames}
   * @return the table
   * @throws InvalidInputException if there is none of that name
   */
  public Table table(String name) {
    return rendering()
        .table(name)
        .orElseThrow(
            () ->
                InvalidInputException.of(
                    "There is no table '%s'. This result has: %s.",
                    name, String.join(", ", tableNames())));
  }

  /** {@return one page that needs no network, with the answer, the tables and the plots} */
  public String html() {
    return rendering().html();
  }

  /**
   * Writes the page of {@link #html}.
   *
   * @param file where to write it
   */
  public void writeHtml(Path file) {
    ResultFiles.write(rendering(), file, "html", files());
  }

  /**
   * Writes a file in the format that its extension names.
   *
   * @param file a name that ends in {@code .json}, {@code .csv}, {@code .xlsx} or {@code .html}
   * @throws InvalidInputException for any other extension
   */
  public void write(Path file) {
    ResultFiles.write(rendering(), file, OutputFiles.extension(file), files());
  }

  /**
   * Writes each plot as SVG and PNG.
   *
   * @param folder where to write them; it is made if need be
   */
  public void writeFigures(Path folder) {
    writeFigures(folder, List.of("svg", "png"));
  }

  /**
   * Writes each plot, as wide as a journal's column.
   *
   * @param folder where to write them; it is made if need be
   * @param formats some of {@code svg}, {@code png} and {@code pdf}
   * @throws InvalidInputException for any other format
   */
  public void writeFigures(Path folder, List<String> formats) {
    Drawing.figures(view(), folder, formats, files());
  }

  /**
   * {@return the characters of the plots that no font here has, which PNG and PDF show as boxes}
   */
  public String undrawable() {
    return Drawing.undrawable(view());
  }

  /**
   * Saves everything, for {@link #read(Path)}.
   *
   * @param file where to write the JSON
   */
  public void writeJson(Path file) {
    ResultFiles.write(rendering(), file, "json", files());
  }

  /**
   * Writes everything as JSON.
   *
   * @param out where to write; it is flushed
   * @throws IOException if writing fails
   */
  public void writeJson(Writer out) throws IOException {
    rendering().writeJson(out);
  }

  /**
   * Writes every {@link Table} as JSON, for a program that makes data frames.
   *
   * @param out where to write; it is flushed
   * @throws IOException if writing fails
   */
  public void writeTables(Writer out) throws IOException {
    rendering().writeTables(out);
  }

  /**
   * Writes what every figure shows as JSON, by the figure's name, for a program that draws it.
   *
   * @param out where to write; it is flushed
   * @throws IOException if writing fails
   */
  public void writePlots(Writer out) throws IOException {
    rendering().writePlots(out);
  }

  /**
   * Writes the numbers as CSV.
   *
   * @param out where to write; it is flushed
   * @throws IOException if writing fails
   */
  public void writeCsv(Writer out) throws IOException {
    rendering().writeCsv(out);
  }

  /**
   * Writes a summary for a terminal, without the warnings.
   *
   * @param out where to write; it is flushed
   * @throws IOException if writing fails
   */
  public void writeText(Writer out) throws IOException {
    rendering().writeText(out);
  }

  /** {@return the summary of {@link #writeText}} */
  @Override
  public String toString() {
    StringWriter text = new StringWriter();
    try {
      writeText(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}
