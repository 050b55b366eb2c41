package mfx.study;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.Field;
import mfx.api.Fit;
import mfx.api.Result;
import mfx.api.Scales;
import mfx.api.Warning;
import mfx.simulation.FractionalNoise;
import org.apache.commons.math3.stat.inference.TTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Groups are compared subject by subject, over one fit range, with widths from equal pieces. */
class GroupsTest {
  private static final Analysis DFA = Analysis.defaults().withMethods("dfa").withQ(-2, 0, 2);
  private static final String METHOD = "dfa:order=1";

  private final List<Subject> subjects = new ArrayList<>();

  private double[] add(String file, String column, double hurst, int length) {
    double[] values = FractionalNoise.of(hurst).sample(length, subjects.size()).x();
    subjects.add(
        new Subject(new Data.Origin(file, column, null), List.of(), Data.of(values), null));
    return values;
  }

  private GroupComparison compare(Study study, boolean paired) {
    return study.groups(subjects, origin -> origin.file().substring(0, 1), paired);
  }

  private static Comparison of(GroupComparison found, String statistic, String channel) {
    return found.comparisons().stream()
        .filter(one -> one.statistic().equals(statistic) && Objects.equals(channel, one.channel()))
        .findFirst()
        .orElseThrow();
  }

  private static List<String> codes(List<Warning> warnings) {
    return warnings.stream().map(Warning::code).toList();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFileIsASubjectAndItsChannelsAreComparedOneByOne(boolean paired) {
    double[][][] h = new double[2][3][4];
    for (int group = 0; group < 2; group++) {
      for (int file = 0; file < 4; file++) {
        for (int channel = 0; channel < 3; channel++) {
          h[group][channel][file] =
              DFA.analyze(
                      add(
                          "AB".charAt(group) + "/" + file + ".csv",
                          "c" + channel,
                          0.5 + 0.15 * group * channel,
                          800))
                  .headline()
                  .xx()
                  .hurst();
        }
      }
    }
    BiFunction<double[], double[], Double> p =
        (a, b) -> paired ? new TTest().pairedTTest(a, b) : new TTest().tTest(a, b);
    IntFunction<double[]> means =
        group ->
            IntStream.range(0, 4)
                .mapToDouble(
                    file -> (h[group][0][file] + h[group][1][file] + h[group][2][file]) / 3)
                .toArray();
    GroupComparison found = compare(Study.of(DFA), paired);
    assertEquals(8, found.members().size());
    assertEquals(4, found.means().get(0).count());
    assertEquals(
        means.apply(1)[2],
        found.members().get(6).value(found.table().rows(), METHOD, "default", "h_xx"),
        1e-10);
    assertEquals(p.apply(means.apply(0), means.apply(1)), of(found, "h_xx", null).p(), 1e-8);
    double[] plain =
        IntStream.range(0, 3).mapToDouble(c -> p.apply(h[0][c], h[1][c])).sorted().toArray();
    double second = Math.min(1, Math.max(3 * plain[0], 2 * plain[1]));
    assertArrayEquals(
        new double[] {3 * plain[0], second, Math.max(second, plain[2])},
        IntStream.range(0, 3).mapToDouble(c -> of(found, "h_xx", "c" + c).p()).sorted().toArray(),
        1e-8);
  }

  @Test
  void theColumnsOfAGroupsOnlyFileAreItsSubjectsUnlessTheyAreChannels() {
    for (String file : List.of("A.csv", "B.csv")) {
      List.of("ann", "bob", "cy").forEach(name -> add(file, name, 0.5, 300));
    }
    assertEquals(6, compare(Study.of(DFA), false).members().size());
    List.of("ann", "bob", "cy").forEach(name -> add("B2.csv", name, 0.5, 300));
    GroupComparison found = compare(Study.of(DFA), false);
    assertEquals(3, found.members().size());
    assertTrue(Double.isNaN(of(found, "h_xx", null).p()));
  }

  @Test
  void longRecordsAreFittedAsTheShortestAndTheirWidthsComeFromPieces() {
    double[] values = {};
    for (int i = 0; i < 6; i++) {
      values = add((i < 3 ? "A/" : "B/") + i, "rr", 0.8, i < 3 ? 600 : 1500);
    }
    GroupComparison found = compare(Study.of(DFA), false);
    Estimate last = found.table().rows().get(5).estimates().get(0);
    assertEquals(List.of("default", 20.0, 50.0), List.of(last.fit(), last.fitMin(), last.fitMax()));
    Analysis common = DFA.withFit(Fit.between(20, 50));
    assertEquals(common.analyze(values).headline().xx().hurst(), last.x().get(Quantity.H), 1e-10);
    double sum = 0;
    for (int start : new int[] {0, 450, 900}) {
      sum += common.analyze(Arrays.copyOfRange(values, start, start + 600)).headline().xx().width();
    }
    assertEquals(sum / 3, last.x().get(Quantity.WIDTH), 1e-10);
    double[] widths = found.table().column(Quantity.WIDTH);
    assertEquals(
        new TTest().tTest(Arrays.copyOf(widths, 3), Arrays.copyOfRange(widths, 3, 6)),
        of(found, "width", null).p(),
        1e-8);
    assertEquals(List.of("short-range"), codes(found.warnings()));
  }

  @Test
  void aVeryShortRecordIsNamed() {
    IntStream.range(0, 6)
        .forEach(i -> add((i < 3 ? "A/" : "B/") + i, "rr", 0.8, i == 4 ? 300 : 3000));
    GroupComparison found = compare(Study.of(DFA), false);
    assertTrue(
        found.warnings().stream()
            .anyMatch(
                one ->
                    one.code().equals("short-record")
                        && one.message().startsWith("rr in B/4 has only 300 points")),
        found.warnings().toString());
    assertEquals(8, found.table().rows().get(0).estimates().get(0).fitMin());
  }

  @ParameterizedTest
  @ValueSource(ints = {60, 150})
  void aRecordThatIsTooShortForOneRangeKeepsTheOther(int length) {
    IntStream.range(0, 6)
        .forEach(i -> add((i < 3 ? "A/" : "B/") + i, "rr", 0.8, i == 0 ? length : 600));
    GroupComparison found =
        compare(Study.of(DFA).withFits(Fit.between(4, 16), Fit.between(16, 64)), false);
    SubjectResult first = found.table().rows().get(0);
    assertEquals(List.of("4:16"), first.estimates().stream().map(Estimate::fit).toList());
    assertEquals(16, first.estimates().get(0).fitMax());
    assertTrue(codes(first.warnings()).contains("fit-failed"));
    assertEquals(
        List.of(3, 3, 2, 3),
        found.means().stream().limit(4).map(GroupComparison.GroupMean::count).toList());
    assertEquals(64, found.table().rows().get(1).estimate(METHOD, "16:64").orElseThrow().fitMax());
  }

  @Test
  void recordsAtDifferentRatesAreComparedInSecondsOrWarnedOf() {
    for (int i = 0; i < 4; i++) {
      Data data =
          Data.of(FractionalNoise.of(0.5).sample(i < 2 ? 1000 : 2000, i).x())
              .withStep(i < 2 ? 0.1 : 0.05);
      subjects.add(
          new Subject(
              new Data.Origin((i < 2 ? "A/" : "B/") + i, "v", null), List.of(), data, null));
    }
    assertTrue(codes(compare(Study.of(DFA), false).warnings()).contains("rates-differ"));
    GroupComparison found = compare(Study.of(DFA).withFits(Fit.parse("2s:10s")), false);
    assertEquals(List.of(), found.warnings());
    assertEquals(
        List.of(100.0, 100.0, 200.0, 200.0),
        found.table().rows().stream().map(row -> row.estimates().get(0).fitMax()).toList());
  }

  @Test
  void imagesOfUnequalSizeShareTheScalesOfTheSmallest() {
    for (int side : new int[] {48, 96, 64, 96}) {
      subjects.add(
          new Subject(
              new Data.Origin((subjects.size() < 2 ? "A/" : "B/") + subjects.size(), "", null),
              List.of(),
              Data.of(
                  Field.of(
                      FractionalNoise.of(0.5).sample(side * side, subjects.size()).x(),
                      side,
                      side)),
              null));
    }
    Scales smallest = DFA.analyze(subjects.get(0).data()).headline().scales();
    for (SubjectTable table :
        List.of(Study.of(DFA).each(subjects), compare(Study.of(DFA), false).table())) {
      assertEquals(
          DFA.withScales(smallest).analyze(subjects.get(3).data()).headline().xx().hurst(),
          table.column(Quantity.H)[3],
          1e-10);
    }
    double[] cells = subjects.get(3).data().values().get(0);
    double sum = 0;
    for (int corner : new int[] {0, 48, 48 * 96, 48 * 97}) {
      sum +=
          DFA.analyze(
                  Field.of(
                      IntStream.range(0, 48 * 48)
                          .mapToDouble(i -> cells[corner + i / 48 * 96 + i % 48])
                          .toArray(),
                      48,
                      48))
              .headline()
              .xx()
              .width();
    }
    assertEquals(sum / 4, compare(Study.of(DFA), false).table().column(Quantity.WIDTH)[3], 1e-10);
  }

  @Test
  void aLargeStudyEqualsSingleAnalysesAndKeepsABadSeriesApart() {
    IntStream.range(0, 520).forEach(i -> add("grid", "cell " + i, 0.6, 120));
    Arrays.fill(subjects.get(7).data().values().get(0), 1);
    subjects.set(8, new Subject(subjects.get(8).origin(), List.of(), null, null));
    SubjectTable table = Study.of(DFA).each(subjects);
    for (int i : new int[] {0, 6, 9, 519}) {
      Result alone = DFA.analyze(subjects.get(i).data());
      assertEquals(Figures.of(alone.headline()), table.rows().get(i).estimates().get(0).x());
      assertEquals(alone.warnings(), table.rows().get(i).warnings());
      assertEquals(alone, table.details(i).orElseThrow().inferences().get(0).result());
    }
    assertTrue(table.rows().get(7).error().toString().contains("constant"));
    assertTrue(
        table.rows().get(8).isEmpty()
            && table.details(8).isEmpty()
            && Double.isNaN(table.column(Quantity.H)[7]));
  }

  @Test
  void aPeriodStartsAtTheRowOfTheFile() {
    Data data =
        Data.of(FractionalNoise.of(0.5).sample(900, 1).x())
            .withRows(IntStream.range(0, 900).map(i -> i < 200 ? i + 1 : i + 101).toArray());
    Cuts cuts = Cuts.of(data, List.of("601"));
    assertEquals(List.of("rows 1 to 600", "rows 601 to 1000"), cuts.labels());
    assertEquals(500, cuts.periods().get(0).length());
    assertEquals(200, Cuts.of(data, List.of("250")).periods().get(0).length());
  }
}
