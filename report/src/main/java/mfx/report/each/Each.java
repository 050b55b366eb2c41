package mfx.report.each;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import mfx.api.Data;
import mfx.api.Warning;
import mfx.report.document.Document;
import mfx.report.document.Names;
import mfx.report.document.Sentences;
import mfx.report.document.Slot;
import mfx.report.document.Tally;
import mfx.report.single.Comparison;
import mfx.report.single.Entry;
import mfx.report.single.Findings;
import org.jspecify.annotations.Nullable;

/** The result of {@code each}. The last three are there only with groups. */
public record Each(
    int schema,
    String kind,
    Invocation run,
    List<Warning> warnings,
    List<Member> series,
    @Nullable Boolean paired,
    @Nullable List<Groups.Summary> groups,
    @Nullable List<Comparison> comparisons)
    implements Document {
  public static Each of(Invocation run, List<Member> members, boolean paired) {
    Groups groups = new Groups(members);
    boolean grouped = !groups.members.isEmpty();
    List<String> names = Names.brief(members.stream().map(Member::origin).toList());
    Tally tally = new Tally();
    for (int i = 0; i < members.size(); i++) {
      Member member = members.get(i);
      Findings findings = member.findings();
      tally.add(
          names.get(i),
          findings == null
              ? List.of(new Warning("series-failed", String.valueOf(member.error())))
              : findings.warnings());
      if (findings != null
          && grouped
          && (member.group() == null || (paired && groups.lacksPartner(member)))) {
        tally.add(
            names.get(i),
            List.of(
                member.group() == null
                    ? new Warning(
                        "no-group",
                        "It is in no group, and was left out of the comparisons. Add its name to"
                            + " the table of groups.")
                    : new Warning(
                        "no-partner",
                        "Another group has no sound series of this name, so it was left out of the"
                            + " comparison with that group. Check the names.")));
      }
    }
    return new Each(
        SCHEMA,
        "each",
        run,
        Stream.concat(
                groups.lookalikes().stream(), tally.warnings(members.size(), "series").stream())
            .toList(),
        members,
        grouped ? paired : null,
        grouped ? groups.summaries() : null,
        grouped ? groups.comparisons(paired) : null);
  }

  @Override
  public List<Data.Origin> origins() {
    return series.stream().map(Member::origin).toList();
  }

  List<Member> sound() {
    return series.stream().filter(member -> member.findings() != null).toList();
  }

  /** Returns the first findings, whose methods and fit ranges all the others have too. */
  Findings model() {
    return series.stream().map(Member::findings).filter(Objects::nonNull).findFirst().orElseThrow();
  }

  List<Slot> slots() {
    return Slot.all(model().results().stream().map(Entry::method).toList(), model().fits());
  }

  /**
   * Returns the range that a slot was fitted over, in words. Shorter series may have a shorter one.
   */
  String scales(Slot slot) {
    DoubleSummaryStatistics ends =
        sound().stream()
            .mapToDouble(member -> member.figure(slot, entry -> entry.fit()[1]))
            .summaryStatistics();
    double start =
        sound().stream()
            .mapToDouble(member -> member.figure(slot, entry -> entry.fit()[0]))
            .min()
            .orElseThrow();
    return Sentences.scales(new double[] {start, ends.getMax()}, model().input().scaleUnit())
        + (ends.getMin() < ends.getMax()
            ? " (to " + Sentences.count(ends.getMin()) + " in the shortest series)"
            : "");
  }
}
