package mfx.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import mfx.api.Advice;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.Fit;
import mfx.api.InvalidInputException;
import mfx.api.PairMatrix;
import mfx.api.Panel;
import mfx.api.Result;
import mfx.api.Settings;
import mfx.api.Warning;
import mfx.api.Window;
import mfx.files.OutputFiles;
import mfx.files.OutputKind;
import mfx.report.document.Document;
import mfx.report.document.Grid;
import mfx.report.document.Names;
import mfx.report.document.Sheet;
import mfx.report.document.TidyCsv;
import mfx.report.document.View;
import mfx.report.figure.FigureFormat;
import mfx.report.json.JsonOutput;
import mfx.report.matrix.Matrix;
import mfx.report.matrix.MatrixView;
import mfx.report.page.Drawing;
import mfx.report.page.Page;
import mfx.report.page.Workbook;
import mfx.report.rolling.Rolling;
import mfx.report.rolling.RollingView;
import mfx.report.single.Findings;
import mfx.report.single.Preview;
import mfx.report.single.Single;
import mfx.report.single.SingleView;
import mfx.simulation.Inference;
import mfx.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * A result with its data's origins, ready to be shown or saved.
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
  private static final OutputKind JSON =
      OutputKind.of("a result", "\"schema\"", "\"kind\"", "\"run\"", "\"warnings\"");
  private static final OutputKind TABLE = OutputKind.of("a table");
  private static final Map<String, OutputKind> KINDS =
      Map.of("json", JSON, "csv", TABLE, "xlsx", TABLE, "html", Page.KIND, "htm", Page.KIND);

  private final Document.Invocation run;
  private final Function<Document.Invocation, View> content;
  private final UnaryOperator<String> wording;
  private final OutputFiles files;
  private volatile @Nullable View view;

  private Report(
      Document.Invocation run,
      Function<Document.Invocation, View> content,
      UnaryOperator<String> wording,
      OutputFiles files) {
    this.run = run;
    this.content = content;
    this.wording = wording;
    this.files = files;
  }

  Report(
      Document.Invocation run,
      List<Data.Origin> origins,
      Function<Document.Invocation, View> content) {
    this(
        run,
        content,
        Report::inJava,
        new OutputFiles(origins.stream().map(Data.Origin::file).toList()));
  }

  private static String inJava(String text) {
    return Advice.spell(text, Advice::java);
  }

  private static Document.Invocation invocation(Result result) {
    return Document.Invocation.of(
        result.cross(), result.mean(), result.methods().get(0).fit(), result.boxes(), 1);
  }

  /** Returns the report of a result whose data are not at hand. It shows no picture of them. */
  public static Report of(Result result) {
    List<Data.Origin> names =
        Stream.of("x", "y")
            .limit(result.methods().get(0).isPair() ? 2 : 1)
            .map(name -> new Data.Origin("", name, null))
            .toList();
    return of(Inference.untested(result), Document.Input.of(result.shape(), names), List.of());
  }

  /** Returns the report of the analysis of some data. */
  public static Report of(Result result, Data data) {
    return of(Inference.untested(result), data);
  }

  /** Returns the same with intervals, tests and the verdict. */
  public static Report of(Inference inference, Data data) {
    Result result = inference.result();
    if (!Arrays.equals(result.shape(), data.shape())
        || data.values().size() != (result.methods().get(0).isPair() ? 2 : 1)) {
      throw new InvalidInputException(
          "The result is not that of these data: " + data + ". Give the data that were analysed.");
    }
    return of(inference, Document.Input.of(data), Preview.of(data));
  }

  private static Report of(Inference found, Document.Input input, List<Preview> previews) {
    return new Report(
        invocation(found.result()),
        input.origins(),
        run ->
            new SingleView(
                Single.of(
                    run,
                    found.result().isField(),
                    Findings.of(input, List.of(found), null),
                    previews)));
  }

  /**
   * Returns the report of windows that moved by {@code step}.
   *
   * @throws InvalidInputException if no window has a result
   */
  public static Report ofWindows(List<Window> windows, int step, Data data) {
    List<Rolling.Pass> passes = List.of(new Rolling.Pass("", windows, List.of()));
    return new Report(
        invocation(requireAWindow(windows, data)),
        Document.Input.of(data).origins(),
        run ->
            new RollingView(
                Rolling.of(run, data, passes, step, Analysis.defaults().withThreads(1))));
  }

  /** Returns the first window's result, and throws if no window has one. */
  static Result requireAWindow(List<Window> windows, Data data) {
    return windows.stream()
        .flatMap(window -> window.result().stream())
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "No window can be analysed."
                        + (windows.isEmpty()
                            ? ""
                            : " In the first, " + Rolling.reason(data, windows.get(0)))));
  }

  /**
   * Returns the report of a matrix. For one list against another, the data hold the first list and
   * then the second.
   *
   * @param partial whether to add the partial coefficients
   */
  public static Report ofMatrix(List<PairMatrix> matrices, boolean partial, Data data) {
    return ofMatrix(matrices, partial, -1, data);
  }

  /**
   * Returns the same with a regression by scale.
   *
   * @param regressed the index of the series to regress on all the others, or -1 for none
   */
  public static Report ofMatrix(
      List<PairMatrix> matrices, boolean partial, int regressed, Data data) {
    Settings settings = matrices.get(0).settings();
    return new Report(
        Document.Invocation.of(settings),
        Document.Input.of(data).origins(),
        run -> new MatrixView(Matrix.of(run, data, matrices, partial, regressed)));
  }

  /**
   * Returns the report of pairs that were each joined on their own times.
   *
   * @throws InvalidInputException if no pair has a result
   */
  public static Report ofMatrix(Panel panel, List<Panel.Pair> pairs) {
    Panel.Block longest =
        pairs.stream()
            .flatMap(pair -> Stream.ofNullable(pair.block()))
            .max(Comparator.comparingInt(Panel.Block::points))
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "No pair can be analysed. The first: "
                            + Objects.requireNonNull(pairs.get(0).error())
                                .message(Advice::toString)));
    return new Report(
        Document.Invocation.of(longest.matrices().get(0).settings()),
        panel.origins(),
        run -> new MatrixView(Matrix.of(run, panel, pairs, longest)));
  }

  /**
   * Opens what any release wrote with {@link #writeJson} or {@code --format json}.
   *
   * @throws InvalidInputException if the file cannot be read, or is not such a result
   */
  public static Report read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return read(in, file.toString());
    } catch (IOException e) {
      throw new InvalidInputException(
          file
              + (e instanceof NoSuchFileException
                  ? " does not exist"
                  : " cannot be read: " + e.getMessage())
              + ". Check the name and the permissions.",
          e);
    }
  }

  /** Does the same for a stream, which messages call {@code name}. */
  public static Report read(InputStream json, String name) throws IOException {
    View saved = Kinds.read(json.readAllBytes(), name);
    try {
      // Whatever the outputs will ask of it must fail here, where the file can be named.
      saved.description();
      saved.answer();
      saved.tables();
      saved.tests();
      saved.methods();
      saved.result();
      saved.write(new TidyCsv(Writer.nullWriter(), Report::inJava));
    } catch (IndexOutOfBoundsException
        | IllegalArgumentException
        | ArithmeticException
        | DateTimeException
        | NoSuchElementException
        | NullPointerException e) {
      throw new InvalidInputException(
          name + " has been altered: its parts do not fit together. Save it again as JSON.", e);
    }
    return new Report(saved.document().run(), List.of(), unused -> saved);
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
   */
  public Report withCommand(List<String> arguments, long seed) {
    return new Report(run.by(arguments, seed), content, wording, files);
  }

  /**
   * Spells the advice in every message by {@code spelling}, for an application whose users know the
   * options by other names. The default is {@link Advice#java}.
   */
  public Report withAdvice(Function<Advice, String> spelling) {
    return new Report(run, content, text -> Advice.spell(text, spelling), files);
  }

  /**
   * Rewrites the whole text of every message.
   *
   * @deprecated it cannot tell advice from the names of files and columns; use {@link #withAdvice}
   */
  @Deprecated
  public Report withWording(UnaryOperator<String> rewrite) {
    return new Report(run, content, text -> rewrite.apply(inJava(text)), files);
  }

  /**
   * Lets the methods that write files replace any file but an input. Otherwise they replace only an
   * empty file, or an earlier output of the same kind.
   */
  public Report withForce(boolean force) {
    return new Report(run, content, wording, files.withForce(force));
  }

  /**
   * Lets a file that could not be written fail before a long analysis, not after it. It is taken
   * for a page, unless its extension is another that {@link #write} knows.
   *
   * @throws InvalidInputException if it would be refused
   */
  public static void requireWritable(Path file, boolean force) {
    new OutputFiles(List.of())
        .withForce(force)
        .check(file, KINDS.getOrDefault(OutputFiles.extension(file), Page.KIND));
  }

  private View view() {
    View made = view;
    if (made == null) {
      made = content.apply(run);
      view = made;
    }
    return made;
  }

  private static InvalidInputException lacksTables() {
    return new InvalidInputException(
        "This kind of result holds no F(q,s), so it cannot be restored or refitted. Run its"
            + " analysis again.");
  }

  /**
   * Returns the kind of result, as in the JSON: {@code analyze}, {@code field}, {@code matrix} and
   * so on.
   */
  public String kind() {
    return view().document().kind();
  }

  /**
   * Returns the result of one series or field, or of a pair.
   *
   * @throws InvalidInputException for the other kinds
   */
  public Result result() {
    return view().result().orElseThrow(Report::lacksTables);
  }

  /**
   * Returns this report fitted over another range. Surrogate tests belong to the old range, and are
   * left out.
   *
   * @throws InvalidInputException for the kinds that have no {@link #result}
   */
  public Report refit(Fit fit) {
    View refitted = view().refit(fit).orElseThrow(Report::lacksTables);
    return new Report(run, unused -> refitted, wording, files);
  }

  /** Returns the lines that say what was analysed. */
  public List<String> description() {
    return view().description();
  }

  /** Returns what was found, in plain sentences. */
  public List<String> answer() {
    return view().answer().stream().map(wording).toList();
  }

  /** Returns every warning. */
  public List<Warning> warnings() {
    return view().document().warnings().stream()
        .map(one -> new Warning(one.code(), wording.apply(one.message(Advice::toString))))
        .toList();
  }

  /** Writes one page that needs no network, with the answer, the tables and the plots. */
  public void writeHtml(Path file) {
    files.write(file, Page.KIND, out -> out.write(html().getBytes(UTF_8)));
  }

  /** Returns that page. */
  public String html() {
    Map<String, String> names = Names.ofFiles(view().document().origins());
    return Page.of(view(), text -> forReaders(text, names));
  }

  /**
   * Writes the file in the format that its extension names: {@code .json}, {@code .csv}, {@code
   * .xlsx} or {@code .html}.
   *
   * @throws InvalidInputException for any other
   */
  public void write(Path file) {
    switch (OutputFiles.extension(file)) {
      case "json" -> writeJson(file);
      case "html", "htm" -> writeHtml(file);
      case "csv" -> files.write(file, TABLE, out -> writeCsv(new OutputStreamWriter(out, UTF_8)));
      case "xlsx" -> files.write(file, TABLE, out -> Workbook.write(sheets(), out));
      default ->
          throw new InvalidInputException(
              file + " names no format of a result. End the name in .json, .csv, .xlsx or .html.");
    }
  }

  /** Returns the whole tables, and last the answers and the warnings as one more. */
  private List<Sheet> sheets() {
    List<Sheet> sheets = new ArrayList<>(view().sheets());
    sheets.forEach(
        sheet ->
            sheet
                .columns()
                .forEach(
                    cells ->
                        cells.replaceAll(
                            cell ->
                                cell instanceof String text
                                        && List.of("subjects", "pairs").contains(sheet.name())
                                    ? wording.apply(text)
                                    : cell)));
    Stream<String> warnings =
        warnings().stream().map(warning -> "warning " + warning.code() + ": " + warning.message());
    sheets.add(
        new Sheet.Builder<>(
                "answers",
                Stream.concat(Stream.concat(answer().stream(), description().stream()), warnings)
                    .toList())
            .column("text", line -> line)
            .build());
    return sheets;
  }

  /**
   * Writes the sheets of the workbook as JSON, for a program that makes data frames: a list of
   * {@code name}, {@code headings} and {@code columns}.
   */
  public void writeTables(Writer out) throws IOException {
    JsonOutput.write(sheets(), wording, out);
    out.flush();
  }

  /** Writes what every figure shows as JSON, by the figure's name, for a program that draws it. */
  public void writePlots(Writer out) throws IOException {
    Map<String, Record> plots = new LinkedHashMap<>();
    Drawing.byName(view()).forEach((name, figure) -> plots.put(name, figure.data()));
    JsonOutput.write(plots, wording, out);
    out.flush();
  }

  /**
   * Returns a message for a page: its advice is spelled, and files are named without their folders.
   */
  private String forReaders(String text, Map<String, String> names) {
    String plain = text;
    for (Map.Entry<String, String> name : names.entrySet()) {
      plain =
          name.getKey().isEmpty()
              ? plain
              : plain.replace(
                  Names.withoutPlace(name.getKey()), Names.withoutPlace(name.getValue()));
    }
    return wording.apply(plain);
  }

  /** Writes each plot as SVG and PNG into a folder, which is made if need be. */
  public void writeFigures(Path folder) {
    writeFigures(folder, List.of("svg", "png"));
  }

  /**
   * Does the same in some of the formats {@code svg}, {@code png} and {@code pdf}. Each figure is
   * as wide as a journal's column.
   */
  public void writeFigures(Path folder, List<String> formats) {
    Function<String, FigureFormat> known =
        word ->
            Stream.of(FigureFormat.values())
                .filter(format -> format.name().equalsIgnoreCase(word))
                .findFirst()
                .orElseThrow(
                    () ->
                        new InvalidInputException(
                            "A figure's format is '" + word + "', but must be svg, png or pdf."));
    Drawing.figures(view(), folder, formats.stream().map(known).distinct().toList(), files);
  }

  /** Saves everything, for {@link #read(Path)}. */
  public void writeJson(Path file) {
    files.write(file, JSON, out -> writeJson(new OutputStreamWriter(out, UTF_8)));
  }

  /** Writes everything as JSON, and flushes. */
  public void writeJson(Writer out) throws IOException {
    JsonOutput.write(view().document(), wording, out);
    out.flush();
  }

  /** Writes the numbers as CSV, and flushes. */
  public void writeCsv(Writer out) throws IOException {
    TidyCsv csv = new TidyCsv(out, wording);
    try {
      view().write(csv);
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
    csv.flush();
  }

  /** Writes a summary for a terminal, without the warnings, and flushes. */
  public void writeText(Writer out) throws IOException {
    for (String sentence : answer()) {
      out.write(Words.wrapped(sentence, 2));
    }
    out.write('\n');
    for (String line : description()) {
      out.write(Words.wrapped(line, 2));
    }
    for (Grid grid : Stream.concat(view().tables().stream(), view().tests().stream()).toList()) {
      grid.print(out);
    }
    out.flush();
  }

  /** Returns the summary of {@link #writeText}. */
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
