package mfx.io.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import mfx.io.Inspection;
import mfx.io.container.ByteSource;
import mfx.io.table.Column;
import mfx.io.table.ColumnTable;
import mfx.io.table.FileTables;
import mfx.io.time.Gaps;
import mfx.io.time.TimeAxis;
import mfx.text.Words;

/** Collects the facts that an inspection states about a file. */
final class Inspections {
  private Inspections() {}

  /** Returns every variable of a binary file, including those that hold no numbers. */
  static List<Inspection.VariableFacts> variables(FileTables tables, ByteSource source) {
    return Stream.concat(
            tables.variables().stream()
                .filter(one -> !one.name().isEmpty() || one.sides().length > 1)
                .map(
                    one ->
                        new Inspection.VariableFacts(
                            tables.file(), one.name(), one.axesText(), one.purpose().words)),
            source.unread.stream()
                .map(
                    name ->
                        new Inspection.VariableFacts(
                            tables.file(),
                            name,
                            "",
                            "neither plain numbers nor times that mfx reads")))
        .toList();
  }

  static Inspection.TableFacts facts(SeriesFile file) {
    ColumnTable table = file.table;
    List<Inspection.ColumnFacts> columns = new ArrayList<>();
    for (Column column : table.columns()) {
      int index = column.heading().index();
      Role role = file.role(column);
      long missing =
          column instanceof Column.Numbers numbers
              ? Arrays.stream(numbers.values()).filter(Double::isNaN).count()
              : 0;
      columns.add(
          new Inspection.ColumnFacts(
              index + 1,
              column.heading().name(),
              Words.of(role.kind()),
              role.reason(),
              (int) missing,
              file.used.get(index)));
    }
    return new Inspection.TableFacts(
        table.label(),
        table.rows(),
        table.lines()[0],
        table.lines()[table.rows() - 1],
        columns,
        file.axis == null ? null : facts(file.axis));
  }

  private static Inspection.TimeFacts facts(TimeAxis unsorted) {
    TimeAxis axis = unsorted.withMicros(Arrays.stream(unsorted.micros()).sorted().toArray());
    Frame frame = new Frame("", List.of(), axis, List.of());
    Gaps gaps = Gaps.of(axis);
    return new Inspection.TimeFacts(
        frame.time(0),
        frame.time(axis.micros().length - 1),
        gaps.step().along(axis),
        TimeAxis.repeats(axis.micros()),
        gaps.after().stream().map(row -> frame.time(row - 1) + " to " + frame.time(row)).toList());
  }
}
