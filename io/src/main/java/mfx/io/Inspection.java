package mfx.io;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mfx.api.Advice;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.api.Message;
import mfx.api.Warning;
import mfx.text.Dates;
import mfx.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * How files were read, and why. An inspection has either data or a problem.
 *
 * @param tables the table that was taken from each file
 * @param notes a sentence for each thing that was left out or done to the rows
 * @param warnings the warnings that an analysis of these data would carry
 * @param data the series as an analysis would get them, or null
 * @param refusal why a read would be refused, or null
 * @param variables every array of the files that hold arrays, whether or not it was used
 */
public record Inspection(
    List<TableFacts> tables,
    List<String> notes,
    List<Warning> warnings,
    @Nullable Data data,
    @Nullable Message refusal,
    List<VariableFacts> variables) {
  /**
   * Of a table with more columns than this, the text lists only the first ones and those with a
   * special part.
   */
  private static final int MOST_LISTED = 100;

  /**
   * Creates the inspection of files that hold no arrays.
   *
   * @param tables the table that was taken from each file
   * @param notes a sentence for each thing that was left out or done to the rows
   * @param warnings the warnings that an analysis of these data would carry
   * @param data the series as an analysis would get them, or null
   * @param problem why a read would be refused, or null
   */
  public Inspection(
      List<TableFacts> tables,
      List<String> notes,
      List<Warning> warnings,
      @Nullable Data data,
      @Nullable String problem) {
    this(
        tables,
        notes,
        warnings,
        data,
        problem == null ? null : Message.fromString(problem),
        List.of());
  }

  /** {@return why a read would be refused, with any advice spelled as Java calls, or null} */
  public @Nullable String problem() {
    return refusal == null ? null : refusal.toString();
  }

  /**
   * Spells the advice in all the messages for a front end.
   *
   * @param wording gives the words for each piece of advice
   * @return the same facts, with finished text
   */
  public Inspection withAdvice(Function<Advice, String> wording) {
    UnaryOperator<ColumnFacts> column =
        c ->
            new ColumnFacts(
                c.number,
                c.name,
                c.role,
                Message.of(c.explanation.text(wording)),
                c.missing,
                c.used);
    UnaryOperator<TableFacts> table =
        t ->
            new TableFacts(
                t.file,
                t.rows,
                t.firstLine,
                t.lastLine,
                t.columns.stream().map(column).toList(),
                t.time);
    return new Inspection(
        tables.stream().map(table).toList(),
        notes,
        warnings.stream()
            .map(one -> new Warning(one.code(), Message.of(one.message(wording)), one.series()))
            .toList(),
        data,
        refusal == null ? null : Message.of(refusal.text(wording)),
        variables);
  }

  /**
   * One array of a file.
   *
   * @param file the file's name
   * @param name the array's name, or an empty string
   * @param axes the name and length of each axis, in words
   * @param purpose whether it holds data, a coordinate or something else, in words
   */
  public record VariableFacts(String file, String name, String axes, String purpose) {}

  /**
   * The table that was taken from one file.
   *
   * @param file the file's name, with the sheet or table if it has several
   * @param rows the number of rows of data
   * @param firstLine the line of the first row, counted from 1
   * @param lastLine the line of the last row
   * @param columns every column, in the file's order
   * @param time the time axis, or null if there is none
   */
  public record TableFacts(
      String file,
      int rows,
      int firstLine,
      int lastLine,
      List<ColumnFacts> columns,
      @Nullable TimeFacts time) {}

  /**
   * One column of a table.
   *
   * @param number its place, counted from 1
   * @param name its name
   * @param role value, time, calendar, counter, position, coordinate, constant, label, flag or
   *     empty
   * @param explanation why it has this role
   * @param missing the number of its missing values
   * @param used whether a series is taken from it
   */
  public record ColumnFacts(
      int number, String name, String role, Message explanation, int missing, boolean used) {
    /**
     * Creates the facts with a reason in plain text.
     *
     * @param number the column's place, counted from 1
     * @param name its name
     * @param role what it is taken for
     * @param reason why it has this role
     * @param missing the number of its missing values
     * @param used whether a series is taken from it
     */
    public ColumnFacts(
        int number, String name, String role, String reason, int missing, boolean used) {
      this(number, name, role, Message.fromString(reason), missing, used);
    }

    /** {@return why the column has its role, with any advice spelled as Java calls} */
    public String reason() {
      return explanation.toString();
    }
  }

  /**
   * The time axis of a table.
   *
   * @param from the earliest time
   * @param to the latest time
   * @param step the usual step, such as "5min"
   * @param repeats the number of rows that have the time of an earlier one
   * @param gaps the span of each gap, the longest first
   */
  public record TimeFacts(String from, String to, String step, int repeats, List<String> gaps) {}

  /** {@return the facts as text for a terminal, without the warnings} */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    String file = null;
    for (VariableFacts variable : variables) {
      text.append(variable.file.equals(file) ? "" : variable.file + " holds:\n");
      file = variable.file;
      text.append(
          String.format(
              "  %s%s: %s\n",
              variable.name.isEmpty() ? "an array" : variable.name,
              variable.axes.isEmpty() ? "" : " (" + variable.axes + ")",
              variable.purpose));
    }
    tables.forEach(table -> describe(table, text));
    notes.forEach(note -> text.append(note).append('\n'));
    if (data == null) {
      text.append("No series yet: ").append(refusal);
    } else {
      Data.History history = data.history();
      text.append(
          String.format(
              "Series (*): %s; %s points%s. Rows left out: %s.",
              String.join(", ", data.names()),
              data.length(),
              history.from() == null ? "" : ", from " + history.from() + " to " + history.to(),
              history.rowsDropped()));
    }
    return Words.printable(text.append('\n').toString());
  }

  private void describe(TableFacts table, StringBuilder text) {
    boolean arrays = variables.stream().anyMatch(one -> one.file.equals(table.file));
    text.append(table.file + ": " + table.rows + " rows")
        .append(arrays ? "\n" : ", on lines " + table.firstLine + " to " + table.lastLine + "\n");
    List<ColumnFacts> listed =
        table.columns.stream()
            .filter(
                column ->
                    table.columns.size() <= MOST_LISTED
                        || column.number <= 10
                        || column.used
                        || column.role.equals("time"))
            .toList();
    int width =
        listed.stream().mapToInt(column -> Math.min(30, column.name.length())).max().orElse(1);
    int roleWidth =
        Math.max(8, listed.stream().mapToInt(column -> column.role.length()).max().orElse(0));
    for (ColumnFacts column : listed) {
      text.append(
          String.format(
              Locale.ROOT,
              "  %s %3d  %-" + width + "s  %-" + roleWidth + "s  %s%s\n",
              column.used ? "*" : " ",
              column.number,
              column.name,
              column.role,
              column.reason(),
              column.missing > 0 ? "; " + column.missing + " missing" : ""));
    }
    if (listed.size() < table.columns.size()) {
      Map<String, Long> counts =
          table.columns.stream()
              .collect(
                  Collectors.groupingBy(ColumnFacts::role, TreeMap::new, Collectors.counting()));
      text.append(
          String.format(
              "  %s more columns are not listed. The roles of all are: %s.\n",
              table.columns.size() - listed.size(),
              counts.entrySet().stream()
                  .map(count -> count.getValue() + " " + count.getKey())
                  .collect(Collectors.joining(", "))));
    }
    TimeFacts time = table.time;
    text.append(
        time == null
            ? "  No time axis: the rows are taken in the file's order.\n"
            : String.format(
                "  From %s to %s, usually %s apart. Repeated times: %s. Gaps: %s%s.\n",
                time.from,
                time.to,
                time.step,
                time.repeats,
                time.gaps.size(),
                time.gaps.isEmpty() ? "" : " (" + Words.list(time.gaps, 5) + ")"));
  }

  /**
   * Writes the prepared series as CSV, with their times if they have any, and flushes the writer.
   *
   * @param out where to write
   * @throws IOException if the writer fails
   * @throws InvalidInputException if there is a problem in the place of data
   */
  public void writeCsv(Writer out) throws IOException {
    if (data == null) {
      throw InvalidInputException.of(Message.of(refusal));
    }
    boolean dated = data.times().length > 0;
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    List<String> row = new ArrayList<>(dated ? List.of("time") : List.of());
    List<Data> parts = Stream.concat(Stream.of(data), data.controls().stream()).toList();
    List<double[]> series = parts.stream().flatMap(part -> part.values().stream()).toList();
    parts.forEach(part -> part.names().forEach(name -> row.add(Words.cell(name))));
    csv.writeRecord(row);
    for (int i = 0; i < data.length(); i++) {
      row.clear();
      row.addAll(dated ? List.of(Dates.format(data.times()[i])) : List.of());
      for (double[] values : series) {
        row.add(Double.toString(values[i]));
      }
      csv.writeRecord(row);
    }
    csv.flush();
  }
}
