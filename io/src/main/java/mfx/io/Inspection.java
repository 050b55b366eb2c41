package mfx.io;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import mfx.api.Advice;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.api.Warning;
import mfx.text.Dates;
import mfx.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * How files were read, and why. Exactly one of the data and the problem is there.
 *
 * @param notes what was left out, or done to the rows
 * @param data the series as an analysis would get them
 * @param problem why a read would be refused
 */
public record Inspection(
    List<TableFacts> tables,
    List<String> notes,
    List<Warning> warnings,
    @Nullable Data data,
    @Nullable String problem) {
  /** Returns why a read would be refused, with any advice spelled as Java calls. */
  @Override
  public @Nullable String problem() {
    return problem == null ? null : Advice.spell(problem, Advice::java);
  }

  /** Returns these facts with the advice in all their messages spelled by {@code wording}. */
  public Inspection withAdvice(Function<Advice, String> wording) {
    Function<ColumnFacts, ColumnFacts> column =
        c ->
            new ColumnFacts(
                c.number, c.name, c.role, Advice.spell(c.reason, wording), c.missing, c.used);
    Function<TableFacts, TableFacts> table =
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
        warnings.stream().map(one -> new Warning(one.code(), one.message(wording))).toList(),
        data,
        problem == null ? null : Advice.spell(problem, wording));
  }

  /**
   * One file's table.
   *
   * @param time null if it has no time axis
   */
  public record TableFacts(
      String file,
      int rows,
      int firstLine,
      int lastLine,
      List<ColumnFacts> columns,
      @Nullable TimeFacts time) {}

  /**
   * One column.
   *
   * @param number counted from one
   * @param role value, time, calendar, counter, constant, label or empty
   * @param used whether a series is taken from it
   */
  public record ColumnFacts(
      int number, String name, String role, String reason, int missing, boolean used) {
    /** Returns why the column has its role, with any advice spelled as Java calls. */
    @Override
    public String reason() {
      return Advice.spell(reason, Advice::java);
    }
  }

  /**
   * A time axis.
   *
   * @param gaps their spans, the longest first
   */
  public record TimeFacts(String from, String to, String step, int repeats, List<String> gaps) {}

  /** Returns the facts for a terminal, without the warnings. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (TableFacts table : tables) {
      text.append(
          table.file
              + ": "
              + table.rows
              + " rows, on lines "
              + table.firstLine
              + " to "
              + table.lastLine
              + "\n");
      int width =
          table.columns.stream()
              .mapToInt(column -> Math.min(30, column.name.length()))
              .max()
              .orElse(1);
      for (ColumnFacts column : table.columns) {
        text.append(
            String.format(
                Locale.ROOT,
                "  %s %3d  %-" + width + "s  %-8s  %s%s\n",
                column.used ? "*" : " ",
                column.number,
                column.name,
                column.role,
                column.reason(),
                column.missing > 0 ? "; " + column.missing + " missing" : ""));
      }
      TimeFacts time = table.time;
      text.append(
          time == null
              ? "  No time axis: the rows are taken in the file's order.\n"
              : "  From "
                  + time.from
                  + " to "
                  + time.to
                  + ", usually "
                  + time.step
                  + " apart. Repeated times: "
                  + time.repeats
                  + ". Gaps: "
                  + time.gaps.size()
                  + (time.gaps.isEmpty() ? "" : " (" + Words.list(time.gaps, 5) + ")")
                  + ".\n");
    }
    notes.forEach(note -> text.append(note).append('\n'));
    text.append(
        data == null
            ? "No series yet: " + problem()
            : "Series (*): "
                + String.join(", ", data.names())
                + "; "
                + data.length()
                + " points"
                + (data.history().from() == null
                    ? ""
                    : ", from " + data.history().from() + " to " + data.history().to())
                + ". Rows left out: "
                + data.history().rowsDropped()
                + ".");
    return Words.printable(text.append('\n').toString());
  }

  /**
   * Writes the prepared series as CSV, with their times if they have any, and flushes.
   *
   * @throws InvalidInputException if there is a problem
   */
  public void writeCsv(Writer out) throws IOException {
    if (data == null) {
      throw new InvalidInputException(String.valueOf(problem));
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
