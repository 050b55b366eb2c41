package mfx.report.each;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import mfx.api.Data;
import mfx.api.Message;
import mfx.api.Warning;
import mfx.report.document.Document;
import mfx.report.document.Tally;
import mfx.report.single.Findings;
import mfx.study.Comparison;
import mfx.study.GroupComparison;
import mfx.study.GroupMember;
import mfx.study.Subject;
import mfx.study.SubjectResult;
import mfx.study.SubjectTable;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code each}, as JSON stores it. The last four keys are there only with groups.
 *
 * @param notes what the readers said of the files, such as which variable they took
 * @param preparation the steps before the analysis that a methods paragraph repeats
 * @param fits the fit ranges as they were asked for
 * @param unequalSteps true if a point spans different times in different series
 * @param subjects what counted as a subject in the comparison
 */
public record Each(
    int schema,
    String kind,
    Invocation run,
    List<Warning> warnings,
    @Nullable List<String> notes,
    @Nullable List<String> preparation,
    @Nullable List<String> fits,
    @Nullable Boolean unequalSteps,
    List<StoredSubject> series,
    @Nullable Boolean paired,
    @Nullable List<GroupComparison.GroupMean> groups,
    @Nullable List<Comparison> comparisons,
    @Nullable List<GroupMember> subjects)
    implements Document {
  private static final int MOST_STEPS = 3;

  static Each of(
      Invocation run, SubjectTable table, List<String> names, @Nullable GroupComparison groups) {
    List<Data> data =
        table.subjects().stream().map(Subject::data).filter(Objects::nonNull).toList();
    // Each series' F(q,s) is made as the JSON is written, so a large grid is never whole in memory.
    List<StoredSubject> series =
        new AbstractList<>() {
          @Override
          public StoredSubject get(int i) {
            return StoredSubject.of(
                table.rows().get(i),
                groups == null ? null : groups.labels().get(i),
                table.details(i).map(found -> Findings.of(found, true)).orElse(null));
          }

          @Override
          public int size() {
            return names.size();
          }
        };
    return new Each(
        SCHEMA,
        "each",
        run,
        warnings(table.rows(), names, things(data.get(0).shape()), groups),
        data.stream().flatMap(one -> one.history().notes().stream()).distinct().toList(),
        preparation(data),
        table.fits(),
        data.stream().map(Data::step).distinct().count() > 1 ? true : null,
        series,
        groups == null ? null : groups.paired(),
        groups == null ? null : groups.means(),
        groups == null ? null : groups.comparisons(),
        groups == null ? null : groups.members());
  }

  /** Returns what subjects of a shape are called, in the plural. */
  static String things(int[] shape) {
    return shape.length == 1 ? "series" : shape.length == 2 ? "images" : "volumes";
  }

  /** Returns the first few distinct steps by which the series were prepared. */
  private static List<String> preparation(List<Data> data) {
    List<String> steps =
        data.stream().flatMap(one -> one.preparation().stream()).distinct().toList();
    return steps.size() <= MOST_STEPS
        ? steps
        : Stream.concat(
                steps.stream().limit(MOST_STEPS),
                Stream.of("The other series were prepared in the same way."))
            .toList();
  }

  private static List<Warning> warnings(
      List<SubjectResult> rows,
      List<String> names,
      String things,
      @Nullable GroupComparison groups) {
    Tally tally = new Tally();
    int count = (int) rows.stream().filter(row -> !row.isEmpty()).count();
    for (int i = 0; i < rows.size(); i++) {
      SubjectResult row = rows.get(i);
      Message error = row.error();
      tally.add(
          names.get(i),
          error == null ? row.warnings() : List.of(new Warning("series-failed", error)));
      if (groups != null && groups.labels().get(i) == null && !row.estimates().isEmpty()) {
        tally.add(
            names.get(i),
            List.of(
                new Warning(
                    "no-group",
                    "It is in no group, and was left out of the comparisons. Add its name to the"
                        + " table of groups.")));
      }
    }
    if (groups == null) {
      return tally.warnings(count, things);
    }
    groups.members().stream()
        .filter(GroupMember::unmatched)
        .flatMapToInt(member -> Arrays.stream(member.series()))
        .forEach(
            i ->
                tally.add(
                    names.get(i),
                    List.of(
                        new Warning(
                            "no-partner",
                            "Another group has no sound series of this name, so it was left out of"
                                + " the comparison with that group. Check the names."))));
    return Stream.concat(groups.warnings().stream(), tally.warnings(count, things).stream())
        .toList();
  }

  @Override
  public List<Data.Origin> origins() {
    return series.stream().map(StoredSubject::origin).toList();
  }
}
