package mfx.cli.command;

import java.io.IOException;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Analysis;
import mfx.api.InvalidInputException;
import mfx.api.Mean;
import mfx.api.PairMatrix;
import mfx.api.Warning;
import mfx.cli.document.Document;
import mfx.cli.document.Matrix;
import mfx.cli.series.Selection;
import mfx.cli.table.Column;
import mfx.cli.table.Table;

/** {@code mfx matrix}. */
final class MatrixCommand implements Command {
  @Override
  public String operands() {
    return "FILE";
  }

  @Override
  public String description() {
    return """
    Gives h_xy(q) and rho(q,s) for every pair of columns, or for one column against the rest.
    A row with a missing value is dropped from all series.

      mfx matrix prices.csv --transform log-return --method dfa --partial --report pairs.html
    """;
  }

  @Override
  public List<Flag> flags() {
    List<Flag> own =
        List.of(
            new Flag(
                "columns",
                "A,B,...",
                "The columns to use, by name or number. Default: all with numbers."),
            new Flag("x", "COLUMN", "Only this column against the rest."),
            new Flag("rho-only", "", "Only rho at q = 2, which is much faster."),
            new Flag(
                "partial",
                "",
                "Add the partial coefficient, which removes what the other columns explain."),
            Progress.QUIET);
    return Flag.all(
        own,
        SeriesOptions.ROWS,
        AnalysisOptions.MATHEMATICS,
        Outputs.FLAGS,
        AnalysisOptions.PLATFORM);
  }

  @Override
  public void run(Args args, Console console) throws IOException {
    List<String> files = args.operands(1, 1, "one file");
    if (args.has("partial") && args.has("x")) {
      throw args.misuse("--partial needs all pairs, so it cannot go with --x.");
    }
    Outputs outputs = new Outputs(args, console, files);
    Analysis analysis = AnalysisOptions.analysis(args, AnalysisOptions.plugins(args), console);
    SeriesOptions.Data data =
        new SeriesOptions(args, console, outputs.keepsInputs())
            .load(files, (file, table) -> columns(args, table));
    List<String> names = names(data.series().columns());
    List<Matrix.Entry> entries = new ArrayList<>();
    List<PairMatrix> matrices;
    try (Progress progress = new Progress("pairs", args, console)) {
      matrices = compute(args, analysis.withProgress(progress), data.values());
      for (PairMatrix matrix : matrices) {
        entries.add(entry(matrix, names, args.has("x") ? 1 : 0, args.has("partial")));
      }
    } catch (InvalidInputException e) {
      // The library knows the series only by number.
      throw new InvalidInputException(
          Pattern.compile("series (\\d+)")
              .matcher(String.valueOf(e.getMessage()))
              .replaceAll(
                  match ->
                      Matcher.quoteReplacement(
                          "column '"
                              + names.get(
                                  Math.min(names.size(), Integer.parseInt(match.group(1))) - 1)
                              + "'")));
    }
    outputs.deliver(
        new Matrix(
            Document.SCHEMA,
            "matrix",
            AnalysisOptions.invocation(args, Mean.REMOVE),
            data.input(),
            warnings(data.input(), matrices, names),
            entries));
  }

  private static List<Column> columns(Args args, Table table) {
    Set<Column> columns = new LinkedHashSet<>();
    args.all("x").stream()
        .reduce((earlier, later) -> later)
        .ifPresent(name -> columns.add(Selection.named(table, name)));
    args.all("columns").stream()
        .flatMap(list -> Arrays.stream(list.split(",", -1)))
        .forEach(name -> columns.add(Selection.named(table, name)));
    columns.addAll(args.has("columns") ? List.of() : Selection.values(table));
    if (columns.size() < 2) {
      throw new InvalidInputException(
          table.columns().get(0).file()
              + " gives "
              + columns.size()
              + " column of values, but pairs need at least two. For one series, use mfx analyze.");
    }
    return List.copyOf(columns);
  }

  /** Columns that share a name are told apart by their number. */
  private static List<String> names(List<Column> columns) {
    Map<String, Long> uses =
        columns.stream().collect(Collectors.groupingBy(Column::name, Collectors.counting()));
    return columns.stream()
        .map(
            column ->
                column.name()
                    + (uses.getOrDefault(column.name(), 0L) > 1
                        ? " (" + (column.index() + 1) + ")"
                        : ""))
        .toList();
  }

  private static List<PairMatrix> compute(Args args, Analysis analysis, List<double[]> series) {
    if (!args.has("x")) {
      return args.has("rho-only") ? analysis.correlations(series) : analysis.matrix(series);
    }
    List<double[]> rest = series.subList(1, series.size());
    return args.has("rho-only")
        ? analysis.correlations(series.subList(0, 1), rest)
        : analysis.matrix(series.subList(0, 1), rest);
  }

  private static Matrix.Entry entry(
      PairMatrix matrix, List<String> names, int yOffset, boolean withPartial) {
    List<double[][]> partial =
        IntStream.range(0, withPartial ? matrix.scales().count() : 0)
            .mapToObj(matrix::partial)
            .toList();
    List<PairMatrix.Entry> pairs = matrix.pairs();
    // A view, so that the tables of a large matrix are not held twice.
    List<Matrix.Pair> view =
        new AbstractList<>() {
          @Override
          public Matrix.Pair get(int index) {
            PairMatrix.Entry pair = pairs.get(index);
            return new Matrix.Pair(
                names.get(pair.x()),
                names.get(pair.y() + yOffset),
                new double[] {pair.fitMin(), pair.fitMax()},
                pair.h(),
                pair.rho(),
                pair.rho2(),
                withPartial
                    ? partial.stream().mapToDouble(table -> table[pair.x()][pair.y()]).toArray()
                    : null);
          }

          @Override
          public int size() {
            return pairs.size();
          }
        };
    return new Matrix.Entry(
        matrix.method(), matrix.backend(), matrix.scales().values(), matrix.q(), view);
  }

  private static List<Warning> warnings(
      Document.Input input, List<PairMatrix> matrices, List<String> names) {
    Tally tally = new Tally();
    for (PairMatrix matrix : matrices) {
      for (int i = 0; i < names.size(); i++) {
        tally.add(names.get(i), matrix.warnings(i));
      }
      for (PairMatrix.Entry pair : matrix.pairs()) {
        double[] h = pair.h();
        if (IntStream.range(0, h.length).anyMatch(k -> Double.isNaN(h[k]) && matrix.q()[k] != 0)) {
          tally.add(
              names.get(pair.x()),
              List.of(
                  new Warning(
                      "sign-changes",
                      "Some h_xy are missing, because F_xy changes sign in the fit range or no box"
                          + " is left. Use --cross abs, or run mfx analyze on the pair.")));
        }
      }
    }
    return Stream.concat(
            input.warnings().stream(), tally.warnings(names.size(), "columns").stream())
        .toList();
  }
}
