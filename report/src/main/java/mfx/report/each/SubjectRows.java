package mfx.report.each;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import mfx.api.Coordinate;
import mfx.api.Fit;
import mfx.report.document.Document;
import mfx.report.document.ScaleUnit;
import mfx.report.document.Slot;
import mfx.report.single.Findings;
import mfx.study.Estimate;
import mfx.study.Figures;
import mfx.study.GroupComparison;
import mfx.study.SubjectResult;
import mfx.study.SubjectTable;
import mfx.text.SeriesNames;
import org.jspecify.annotations.Nullable;

/** The rows of many subjects, whether they were just analysed or were read from a saved result. */
public final class SubjectRows {
  final Each document;
  final List<SubjectResult> all;

  /** The shortest names that tell the rows apart. */
  final List<String> names;

  /** Each row's group; all are null without groups. */
  final List<@Nullable String> groups;

  final List<String> fits;
  final List<Slot> slots;

  /** The rows that have estimates. */
  final List<SubjectResult> sound;

  private volatile @Nullable Findings longest;

  private SubjectRows(
      Each document, List<SubjectResult> all, List<String> names, List<@Nullable String> groups) {
    this.document = document;
    this.all = all;
    this.names = names;
    this.groups = groups;
    sound = all.stream().filter(row -> !row.estimates().isEmpty()).toList();
    List<Estimate> model = sound.get(0).estimates();
    fits =
        Objects.requireNonNullElseGet(
            document.fits(), () -> model.stream().map(Estimate::fit).distinct().toList());
    List<String> methods = model.stream().map(Estimate::method).distinct().toList();
    slots = Slot.all(fits.stream().flatMap(fit -> methods.stream()).toList(), fits);
  }

  /** Returns the rows of a study that has just run. The groups are null if there were none. */
  public static SubjectRows of(
      Document.Invocation run, SubjectTable table, @Nullable GroupComparison groups) {
    List<String> names =
        SeriesNames.brief(table.rows().stream().map(SubjectResult::origin).toList());
    return new SubjectRows(
        Each.of(run, table, names, groups),
        table.rows(),
        names,
        groups == null ? Collections.nCopies(names.size(), null) : groups.labels());
  }

  /** Returns the rows of a saved result. */
  public static SubjectRows of(Each saved) {
    Map<List<String>, Integer> lengths = new HashMap<>();
    List<@Nullable String> groups = new ArrayList<>();
    for (StoredSubject one : saved.series()) {
      groups.add(one.group());
      one.restore(axis -> 0)
          .at()
          .forEach(
              place ->
                  lengths.merge(List.of(one.file(), place.axis()), place.index() + 1, Math::max));
    }
    return new SubjectRows(
        saved,
        saved.series().stream()
            .map(one -> one.restore(axis -> lengths.getOrDefault(List.of(one.file(), axis), 0)))
            .toList(),
        SeriesNames.brief(saved.origins()),
        groups);
  }

  /** Returns the whole findings of the longest series, whose settings all the others share. */
  Findings longest() {
    Findings found = longest;
    if (found == null) {
      int index =
          IntStream.range(0, all.size())
              .boxed()
              .max(Comparator.comparingInt(i -> all.get(i).points()))
              .orElseThrow();
      found = requireNonNull(document.series().get(index).findings());
      longest = found;
    }
    return found;
  }

  boolean isPair() {
    return sound.get(0).estimates().get(0).isPair();
  }

  /** Returns what the rows are, in the plural. */
  String things() {
    return Each.things(longest().input().shape());
  }

  /** Returns what one row is. */
  String thing() {
    return things().equals("series") ? "series" : things().substring(0, things().length() - 1);
  }

  /**
   * Returns, for each row, how many earlier rows of its file have the same coordinates. Those are
   * of other variables.
   */
  int[] variables() {
    Map<List<Object>, Integer> seen = new HashMap<>();
    return all.stream()
        .mapToInt(
            row ->
                row.at().isEmpty()
                    ? 0
                    : seen.merge(List.of(row.origin().file(), row.at()), 1, Integer::sum) - 1)
        .toArray();
  }

  ScaleUnit unit() {
    return document.unequalSteps() == null ? longest().input().scaleUnit() : ScaleUnit.POINTS;
  }

  List<Slot> headlines() {
    return slots.stream().filter(Slot::headline).toList();
  }

  /** Returns the names of the axes on which the rows have coordinates. */
  List<String> axes() {
    return all.stream().flatMap(row -> row.at().stream()).map(Coordinate::axis).distinct().toList();
  }

  static Optional<Estimate> estimate(SubjectResult row, Slot slot) {
    return row.estimate(slot.method(), slot.fit());
  }

  /** Returns the estimates of the rows that have one in a slot. */
  List<Estimate> estimates(Slot slot) {
    return sound.stream().flatMap(row -> estimate(row, slot).stream()).toList();
  }

  /** Returns a row's figures of x, of y or of the pair, or none if it lacks the slot. */
  static Figures figures(SubjectResult row, Slot slot, Function<Estimate, Figures> part) {
    return estimate(row, slot).map(part).orElse(Figures.NONE);
  }

  /** Returns the scales that a slot was fitted over, in words. Shorter series may end sooner. */
  String scales(Slot slot) {
    if (document.unequalSteps() != null && Fit.parse(slot.fit()).isDuration()) {
      return "from " + slot.fit().replace(":", " to ");
    }
    List<Estimate> estimates = estimates(slot);
    DoubleSummaryStatistics ends =
        estimates.stream().mapToDouble(Estimate::fitMax).summaryStatistics();
    return estimates.isEmpty()
        ? slot.fit()
        : unit()
                .range(
                    estimates.stream().mapToDouble(Estimate::fitMin).min().orElseThrow(),
                    ends.getMax())
            + (ends.getMin() < ends.getMax()
                ? " (to " + unit().number(ends.getMin()) + " in the shortest series)"
                : "");
  }
}
