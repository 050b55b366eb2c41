package mfx.io.table;

import static mfx.api.Advice.option;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import mfx.api.InvalidInputException;
import mfx.io.NamedArray;
import mfx.io.array.Variable;
import mfx.io.cells.Cell;
import mfx.io.layout.Heading;
import mfx.io.layout.Layout;
import mfx.text.Words;

/**
 * Arranges the arrays of a file as tables. Arrays whose series run along the same axis share a
 * table or, if the axes have no names, arrays whose series have the same length. The tables along
 * time come first, and then the longer ones.
 */
final class ArrayTables {
  private final String file;
  private final ReadingNeeds needs;
  final List<ColumnTable> tables = new ArrayList<>();

  /** The data of more than two axes for which nothing says which way their series run. */
  final List<Variable> unplaced = new ArrayList<>();

  ArrayTables(String file, List<Variable> variables, ReadingNeeds needs) {
    this.file = file;
    this.needs = needs;
    String along = needs.along();
    if (along != null && variables.stream().noneMatch(one -> one.axisNamed(along) >= 0)) {
      throw InvalidInputException.of(
          "%s has no axis '%s'. It holds %s. Give %s an axis' name, or its number from 1.",
          file, along, Variable.describe(variables), option("along"));
    }
    List<List<ArrayColumns>> groups = groups(variables);
    groups.sort(
        Comparator.comparing(ArrayTables::firmestBasis)
            .thenComparing(group -> -group.get(0).length));
    boolean anyData = variables.stream().anyMatch(Variable::isData);
    List<String> aids =
        variables.stream()
            .filter(one -> anyData && !one.isData() && one.kind() == NamedArray.Kind.VALUES)
            .map(Variable::name)
            .toList();
    List<String> notes =
        aids.isEmpty()
            ? List.of()
            : List.of(
                String.format(
                    "%s also holds coordinates, bounds, masks or weights, which are not taken for"
                        + " data: %s.",
                    file, Words.list(aids, 10)));
    for (List<ArrayColumns> group : groups) {
      List<List<Heading>> headings = new ArrayList<>();
      List<Heading> all = new ArrayList<>();
      for (ArrayColumns array : group) {
        headings.add(array.headings(file, all.size(), needs.pool()));
        all.addAll(headings.get(headings.size() - 1));
      }
      List<String> words = needs.words().apply(all);
      boolean named = all.stream().anyMatch(heading -> words.stream().anyMatch(heading::isNamed));
      boolean data = !anyData || group.stream().anyMatch(array -> array.variable.isData());
      if ((data || named) && (tables.isEmpty() || group.get(0).length >= Layout.FEWEST_ROWS)) {
        tables.add(table(group, headings, needs.among(all)).with("", notes));
      }
    }
  }

  private List<List<ArrayColumns>> groups(List<Variable> variables) {
    SeriesAxis chooser = new SeriesAxis(variables, needs);
    List<List<ArrayColumns>> groups = new ArrayList<>();
    for (Variable variable : variables) {
      SeriesAxis.Choice choice = chooser.of(variable);
      if (choice == null && variable.isData()) {
        unplaced.add(variable);
      }
      if (choice == null || variable.purpose() == Variable.Purpose.BOUNDS) {
        continue;
      }
      ArrayColumns array = new ArrayColumns(file, variable, choice);
      groups.stream()
          .filter(group -> group.stream().allMatch(other -> shareAxis(array, other)))
          .findFirst()
          .ifPresentOrElse(
              group -> group.add(array), () -> groups.add(new ArrayList<>(List.of(array))));
    }
    return groups;
  }

  private static boolean shareAxis(ArrayColumns a, ArrayColumns b) {
    return a.length == b.length
        && (a.axisName().isEmpty() || b.axisName().isEmpty() || a.axisName().equals(b.axisName()));
  }

  /**
   * Vectors are left out of the ranking unless they run along time, since any of them has an axis
   * 1.
   */
  private static SeriesAxis.Basis firmestBasis(List<ArrayColumns> group) {
    return group.stream()
        .filter(
            array ->
                array.variable.isData()
                    && (array.variable.sides().length > 1 || !array.axisName().isEmpty()))
        .map(array -> array.choice.basis())
        .min(Comparator.naturalOrder())
        .orElse(SeriesAxis.Basis.LENGTH);
  }

  private ColumnTable table(
      List<ArrayColumns> group, List<List<Heading>> headings, Predicate<Heading> needed) {
    List<Column> columns = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    for (int i = 0; i < group.size(); i++) {
      ArrayColumns array = group.get(i);
      Variable variable = array.variable;
      List<Heading> own = headings.get(i);
      // Neither a recording's signal nor a labelled series can be the time, so they are read only
      // if needed.
      if ((variable.recording() != null || own.get(0).isLabelled())
          && own.stream().noneMatch(needed)) {
        own.forEach(heading -> columns.add(new Column.Unread(heading)));
        continue;
      }
      try {
        columns.addAll(array.columns(own));
        array.guess(file).ifPresent(notes::add);
      } catch (InvalidInputException e) {
        if (variable.name().isEmpty()
            || variable.kind() != NamedArray.Kind.VALUES
            || own.get(0).isLabelled()) {
          throw e;
        }
        // A recording's signal without a range is a channel that was not in use.
        Cell.Content expected =
            variable.recording() == null ? Cell.Content.NUMBER : Cell.Content.MISSING;
        own.forEach(heading -> columns.add(new Column.Faulty(heading, e, expected)));
      }
    }
    Variable.Recording recording = group.get(0).variable.recording();
    if (recording != null) {
      addClock(recording, columns);
    }
    int[] lines = new int[group.get(0).length];
    Arrays.setAll(lines, row -> row + 1);
    return new ColumnTable(file, "", "", columns, lines, List.of(), List.of(), notes, false);
  }

  private void addClock(Variable.Recording recording, List<Column> columns) {
    double[] seconds = recording.seconds().get();
    columns.add(
        new Column.Numbers(
            new Heading(file, columns.size(), List.of("time (s)", "time", "elapsed")), seconds, 0));
    columns.add(
        new Column.Clock(
            new Heading(file, columns.size(), List.of("clock")),
            Arrays.stream(seconds)
                .mapToLong(
                    time ->
                        recording.start() + Math.round(Math.max(-1e11, Math.min(1e11, time)) * 1e6))
                .toArray(),
            recording.dated(),
            Column.Clock.RECORDING));
  }
}
