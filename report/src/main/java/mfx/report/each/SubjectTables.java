package mfx.report.each;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import mfx.api.Message;
import mfx.api.Warning;
import mfx.report.document.Grid;
import mfx.report.document.Headings;
import mfx.report.document.Sentences;
import mfx.report.document.Sheet;
import mfx.report.document.Slot;
import mfx.report.document.TidyCsv;
import mfx.report.single.OrderTables;
import mfx.simulation.Verdict;
import mfx.study.Estimate;
import mfx.study.Figures;
import mfx.study.GroupMember;
import mfx.study.Quantity;
import mfx.study.SubjectResult;
import mfx.text.MethodNames;
import mfx.text.Words;
import org.jspecify.annotations.Nullable;

/** The tables that have a row for each subject, and the summary that stands in for a long one. */
record SubjectTables(SubjectRows rows) {
  /** Text and pages list at most this many subjects, and otherwise summarise them. */
  static final int MOST_LISTED = 100;

  private static final Set<Quantity> LEFT_TO_FILES =
      EnumSet.of(
          Quantity.R_SQUARED,
          Quantity.H_LOW,
          Quantity.H_HIGH,
          Quantity.H_NULL,
          Quantity.WIDTH_LOW,
          Quantity.WIDTH_HIGH,
          Quantity.DELTA_H,
          Quantity.DEFICIENCY);

  /** One column of figures: a quantity of x or, with the subscript _xy, of a pair. */
  private record Part(
      String subscript, List<Quantity> quantities, Function<Estimate, Figures> figures) {
    String heading(Quantity quantity) {
      return subscript.isEmpty() ? Headings.inRows(quantity) : Headings.of(quantity, subscript);
    }
  }

  private List<Part> parts(boolean brief) {
    List<Quantity> own =
        Headings.ALL.stream().filter(one -> !brief || !LEFT_TO_FILES.contains(one)).toList();
    return List.of(
        new Part("", own, Estimate::x),
        new Part("_xy", brief ? List.of(Quantity.H, Quantity.RHO) : own, Estimate::cross));
  }

  private static @Nullable Object coordinate(SubjectResult row, String axis) {
    return row.at().stream()
        .filter(place -> place.axis().equals(axis))
        .findFirst()
        .map(StoredSubject::shown)
        .orElse(null);
  }

  /**
   * Returns the heading for an axis. If the table already has a column of that name, it starts with
   * "at".
   */
  static String heading(String axis) {
    return List.of(
                "series",
                "group",
                "points",
                "error",
                "file",
                "column",
                "warnings",
                "failure",
                "h",
                "width",
                "q",
                "fit",
                "subject")
            .contains(axis)
        ? "at " + axis
        : axis;
  }

  private static Verdict verdict(SubjectResult row, Slot slot) {
    return SubjectRows.estimate(row, slot).map(Estimate::verdict).orElse(Estimate.UNTESTED);
  }

  private static @Nullable String memory(SubjectResult row, Slot slot) {
    Verdict.Memory memory = verdict(row, slot).x();
    return memory == null ? null : Words.of(memory);
  }

  private static String codes(SubjectResult row) {
    return row.warnings().stream().map(Warning::code).distinct().collect(Collectors.joining(" "));
  }

  /** Returns the subject that each row counted toward, or none if every row was its own. */
  private Map<Integer, String> subjectNames() {
    List<GroupMember> members = Objects.requireNonNullElse(rows.document.subjects(), List.of());
    Map<Integer, String> names = new HashMap<>();
    if (members.stream().anyMatch(member -> member.series().length > 1)) {
      members.forEach(
          member -> Arrays.stream(member.series()).forEach(i -> names.put(i, member.name())));
    }
    return names;
  }

  /** Returns a row for each subject: with every method, or briefly with the headline one. */
  Sheet<Integer> subjects(boolean brief) {
    List<SubjectResult> all = rows.all;
    Sheet<Integer> sheet =
        Sheet.ofIndexes("subjects", all.size()).column("series", rows.names::get);
    for (String axis : brief ? List.<String>of() : rows.axes()) {
      sheet.column(heading(axis), i -> coordinate(all.get(i), axis));
    }
    sheet
        .column("group", rows.groups::get)
        .column("points", i -> all.get(i).estimates().isEmpty() ? null : all.get(i).points());
    for (Slot slot : brief ? rows.headlines() : rows.slots) {
      for (Part part : parts(brief)) {
        sheet.figures(
            part.quantities,
            quantity -> slot.heading(part.heading(quantity)),
            i -> SubjectRows.figures(all.get(i), slot, part.figures));
      }
      sheet
          .column(slot.heading("memory"), i -> memory(all.get(i), slot))
          .column(slot.heading("linked"), i -> verdict(all.get(i), slot).linked())
          .column(slot.heading("multifractal"), i -> verdict(all.get(i), slot).multifractal());
    }
    sheet.column(
        "warnings",
        i ->
            all.get(i).error() != null
                ? "failed"
                : all.get(i).isEmpty()
                    ? "empty"
                    : all.get(i).warnings().isEmpty() ? null : codes(all.get(i)));
    return brief
        ? sheet
        : sheet
            .column("failure", i -> all.get(i).error())
            .column(
                "file",
                i -> all.get(i).origin().file().isEmpty() ? null : all.get(i).origin().file())
            .column("column", i -> all.get(i).origin().column())
            .column("subject", subjectNames()::get);
  }

  /** Returns the headline method's curves by order, with a row for each subject, range and q. */
  Sheet<Integer> byOrder() {
    List<OrderTables.Labelled> curves = new ArrayList<>();
    for (int i = 0; i < rows.all.size(); i++) {
      for (Slot slot : rows.headlines()) {
        String name = rows.names.get(i);
        SubjectRows.estimate(rows.all.get(i), slot)
            .ifPresent(one -> curves.add(new OrderTables.Labelled(name, one)));
      }
    }
    return OrderTables.sheet("series", curves);
  }

  /** Returns the table for text and pages: every subject, or the quantiles of each figure. */
  Grid grid() {
    String method = "By " + MethodNames.of(rows.slots.get(0).method());
    if (rows.all.size() <= MOST_LISTED) {
      return subjects(true)
          .grid(
              rows.document.groups() == null ? 1 : 2,
              method
                  + "; the saved tables have every method. The error is the standard error of h(2)"
                  + " for Gaussian data.");
    }
    record Spread(String heading, double[] sorted) {}
    List<Spread> spreads = new ArrayList<>();
    for (Slot slot : rows.headlines()) {
      List<Estimate> estimates = rows.estimates(slot);
      for (Part part : parts(true)) {
        for (Quantity quantity : part.quantities) {
          spreads.add(
              new Spread(
                  slot.heading(part.heading(quantity)),
                  estimates.stream()
                      .mapToDouble(one -> part.figures.apply(one).get(quantity))
                      .filter(Double::isFinite)
                      .sorted()
                      .toArray()));
        }
      }
    }
    spreads.removeIf(spread -> spread.sorted.length == 0);
    Sheet<Spread> sheet =
        new Sheet<>("summary", spreads)
            .column("figure", Spread::heading)
            .column(rows.things(), spread -> spread.sorted.length);
    List<String> headings = List.of("least", "25%", "median", "75%", "greatest");
    headings.forEach(
        heading ->
            sheet.column(
                heading,
                spread -> OrderTables.quantile(spread.sorted, headings.indexOf(heading) / 4.0)));
    return sheet.grid(
        1,
        method
            + ". The CSV, the workbook and the JSON have a row for each of the "
            + Sentences.count(rows.all.size())
            + " "
            + rows.things()
            + ".");
  }

  /**
   * Adds the CSV columns of some quantities for every slot: always, or only where a row has a
   * value.
   */
  private void addFigures(
      Map<String, IntFunction<String>> columns,
      java.util.function.BiPredicate<Part, Quantity> wanted,
      boolean always) {
    for (Slot slot : rows.slots.stream().sorted(Comparator.comparingInt(Slot::index)).toList()) {
      for (Part part : parts(false)) {
        for (Quantity quantity : part.quantities) {
          if (wanted.test(part, quantity)
              && (always
                  || rows.sound.stream()
                      .anyMatch(
                          row -> SubjectRows.figures(row, slot, part.figures).has(quantity)))) {
            columns.putIfAbsent(
                quantity.csvName()
                    + (quantity == Quantity.RHO ? "" : part.subscript)
                    + " "
                    + slot.method()
                    + slot.suffix(),
                i ->
                    TidyCsv.number(
                        SubjectRows.figures(rows.all.get(i), slot, part.figures).get(quantity)));
          }
        }
      }
    }
  }

  /** Writes a line for each subject. The figures' headings name the method with its arguments. */
  void write(TidyCsv csv) {
    Slot headline = rows.slots.get(0);
    Map<String, IntFunction<String>> columns = new LinkedHashMap<>();
    List<SubjectResult> all = rows.all;
    columns.put("file", i -> Words.cell(all.get(i).origin().file()));
    columns.put("column", i -> Words.cell(all.get(i).origin().column()));
    columns.put(
        "points",
        i -> all.get(i).estimates().isEmpty() ? "" : Integer.toString(all.get(i).points()));
    columns.put(
        "error",
        i ->
            Words.cell(
                csv.wording.apply(Objects.requireNonNullElse(all.get(i).error(), Message.EMPTY))));
    columns.put("warnings", i -> all.get(i).isEmpty() ? "empty" : codes(all.get(i)));
    columns.put("memory", i -> Objects.toString(memory(all.get(i), headline), ""));
    columns.put(
        "multifractal", i -> Objects.toString(verdict(all.get(i), headline).multifractal(), ""));
    // These columns are in every file, in this order, so that scripts can rely on them.
    addFigures(
        columns,
        (part, quantity) -> part.subscript.isEmpty() && quantity.compareTo(Quantity.ASYMMETRY) <= 0,
        true);
    if (rows.document.groups() != null) {
      columns.put("group", i -> Words.cell(Objects.toString(rows.groups.get(i), "")));
    }
    addFigures(columns, (part, quantity) -> true, false);
    Map<Integer, String> subjects = subjectNames();
    if (!subjects.isEmpty()) {
      columns.put("subject", i -> Words.cell(subjects.getOrDefault(i, "")));
    }
    if (rows.isPair()) {
      columns.put("linked", i -> Objects.toString(verdict(all.get(i), headline).linked(), ""));
    }
    for (String axis : rows.axes()) {
      columns.put(
          Words.cell(heading(axis)),
          i -> {
            Object place = coordinate(all.get(i), axis);
            return place instanceof Double number
                ? TidyCsv.number(number)
                : Words.cell(Objects.toString(place, ""));
          });
    }
    csv.line(List.copyOf(columns.keySet()));
    for (int i = 0; i < all.size(); i++) {
      List<String> line = new ArrayList<>(columns.size());
      for (IntFunction<String> column : columns.values()) {
        line.add(column.apply(i));
      }
      csv.line(line);
    }
  }
}
