package mfx.report.single;

import static java.util.Objects.requireNonNull;
import static mfx.text.Numbers.exact;
import static mfx.text.Numbers.fixed;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import mfx.report.document.ScaleUnit;
import mfx.report.document.Sentences;
import mfx.simulation.Question;
import mfx.study.Quantity;

/** Words the correlation of a pair over one fit range, and what the test says of it. */
record LinkAnswer(Findings findings, List<String> names) {
  private Entry entry() {
    return findings.headline();
  }

  String paragraph() {
    if (Double.isNaN(findings.estimate(entry()).cross().get(Quantity.RHO))) {
      return "There is no ρ: it needs an order q above 0, and boxes that vary.";
    }
    return coefficient()
        + " "
        + claim()
        + Doubts.sentence("This ρ", findings.doubts(Question.LINK));
  }

  /**
   * Returns the one p of the link. A result from before the test of every scale has that of the
   * mean ρ.
   */
  static double p(Findings findings) {
    Evidence.NullTest unlinked = findings.headline().test("unlinked");
    return Objects.requireNonNullElse(
        findings.conclusion().linkP(), unlinked == null ? Double.NaN : unlinked.meanRho().p());
  }

  private String claim() {
    Boolean linked = findings.conclusion().linked();
    if (linked == null) {
      return "The link was not tested.";
    }
    String p = " (" + Sentences.p(p(findings)) + ").";
    if (!linked && findings.conclusion().sharedPatterns() != null) {
      return String.format(
          "%s are correlated (ρ = %s), but not beyond %s%s So a link was not detected.",
          Sentences.joined(names),
          fixed(findings.estimate(entry()).cross().get(Quantity.RHO), 2),
          findings.conclusion().sharedPatterns(),
          p);
    }
    return linked
        ? Sentences.joined(names) + " are linked" + p + clearestScale()
        : "A link was not detected" + p + Sentences.oftenMissed(findings.input(), "a weak link");
  }

  private List<Integer> fitted() {
    double[] scales = entry().scales();
    return IntStream.range(0, scales.length)
        .filter(i -> scales[i] >= entry().fit()[0] && scales[i] <= entry().fit()[1])
        .boxed()
        .toList();
  }

  private double rho(int scale) {
    return requireNonNull(entry().rho())[entry().two()][scale];
  }

  private String at(int scale) {
    return fixed(rho(scale), 2) + " at " + findings.input().scaleUnit().of(entry().scales()[scale]);
  }

  /**
   * Returns the sentence on the mean ρ or, where that would mislead, on how ρ runs over the scales.
   */
  private String coefficient() {
    Entry entry = entry();
    ScaleUnit unit = findings.input().scaleUnit();
    String subject =
        " for "
            + Sentences.joined(names)
            + (entry.q()[entry.two()] == 2 ? "" : " at q = " + exact(entry.q()[entry.two()]));
    double[] changes = Objects.requireNonNullElse(entry.rhoSignChanges(), new double[0]);
    if (changes.length > 0) {
      int lowest = Collections.min(fitted(), Comparator.comparingDouble(this::rho));
      int highest = Collections.max(fitted(), Comparator.comparingDouble(this::rho));
      return String.format(
          "ρ runs from %s to %s%s. It changes sign near %s %s.",
          at(Math.min(lowest, highest)),
          at(Math.max(lowest, highest)),
          subject,
          Sentences.joined(Arrays.stream(changes).mapToObj(unit::number).toList()),
          unit.name());
    }
    return String.format(
        "The mean ρ = %s%s %s.",
        Sentences.number(
            findings.estimate(entry).cross().get(Quantity.RHO),
            entry.intervals() == null ? null : entry.intervals().meanRho()),
        subject,
        unit.range(entry.fit()));
  }

  /** Returns where a link is clearest, if the mean ρ does not show it. */
  private String clearestScale() {
    Evidence.NullTest unlinked = entry().test("unlinked");
    if (unlinked == null || unlinked.meanRho().p() <= 0.05) {
      return "";
    }
    ToDoubleFunction<Integer> clarity =
        i ->
            Math.abs(unlinked.rho().get(i).observed())
                / (unlinked.rho().get(i).high() - unlinked.rho().get(i).low());
    return " The link holds at some scales only, most clearly with ρ = "
        + at(Collections.max(fitted(), Comparator.comparingDouble(clarity)))
        + ".";
  }
}
