package mfx.report.each;

import java.util.List;
import java.util.Objects;
import mfx.api.Data;
import mfx.api.Fit;
import mfx.api.Warning;
import mfx.report.document.Document;
import mfx.report.document.Sentences;
import mfx.report.document.Tally;
import mfx.report.study.Evidence;
import mfx.report.study.Study;
import org.jspecify.annotations.Nullable;

/** The result of {@code each}. */
public record Each(
    int schema, String kind, Invocation run, List<Warning> warnings, List<Member> series)
    implements Document {
  /**
   * One series: either its error, or the rest.
   *
   * @param verdict by the first fit
   * @param results for each fit in turn, an entry for each method
   */
  public record Member(
      String file,
      String column,
      @Nullable String sha256,
      @Nullable String error,
      @Nullable Input input,
      @Nullable List<Warning> warnings,
      Evidence.@Nullable Answers verdict,
      @Nullable List<Study.Entry> results,
      @Nullable List<String> fits) {
    public static Member failed(Data.Origin origin, String error) {
      return new Member(
          origin.file(), origin.column(), origin.sha256(), error, null, null, null, null, null);
    }

    /** Returns the member that has one study for each fit range. */
    public static Member of(Data.Origin origin, List<Study> studies, List<Fit> fits) {
      return new Member(
          origin.file(),
          origin.column(),
          origin.sha256(),
          null,
          studies.get(0).input(),
          studies.stream().flatMap(study -> study.warnings().stream()).distinct().toList(),
          studies.get(0).verdict(),
          studies.stream().flatMap(study -> study.results().stream()).toList(),
          fits.stream().map(Fit::toString).toList());
    }

    Data.Origin origin() {
      return new Data.Origin(file, column, sha256);
    }

    List<Study.Entry> entries() {
      return results == null ? List.of() : results;
    }

    List<String> codes() {
      return warnings == null
          ? List.of()
          : warnings.stream().map(Warning::code).distinct().toList();
    }
  }

  public static Each of(Invocation run, List<Member> members) {
    Tally tally = new Tally();
    for (Member member : members) {
      tally.add(
          Sentences.label(member.origin()),
          member.error != null
              ? List.of(new Warning("series-failed", member.error))
              : Objects.requireNonNullElse(member.warnings, List.of()));
    }
    return new Each(SCHEMA, "each", run, tally.warnings(members.size(), "series"), members);
  }

  @Override
  public List<Data.Origin> origins() {
    return series.stream().map(Member::origin).toList();
  }
}
