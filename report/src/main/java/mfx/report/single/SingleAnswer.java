package mfx.report.single;

import static java.util.Objects.requireNonNull;
import static mfx.api.Advice.option;
import static mfx.text.Numbers.fixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import mfx.report.document.Names;
import mfx.report.document.Sentences;
import mfx.simulation.Band;
import mfx.simulation.Intermittency;
import mfx.simulation.Question;
import mfx.simulation.SurrogateTest;
import mfx.text.MethodNames;
import org.jspecify.annotations.Nullable;

/** The three answers over one fit range, in plain words. They claim only what was tested. */
final class SingleAnswer {
  private static final double AGREEMENT = 0.05;

  /** Below so many points, the tests often miss a ρ of 0.2, or a λ² of 0.02. */
  private static final int FEW_POINTS = 4000;

  private final Findings findings;
  private final Entry headline;
  private final Conclusion conclusion;
  private final Evidence.@Nullable Intervals intervals;
  private final List<String> names;
  private final String scales;

  private SingleAnswer(Findings findings) {
    this.findings = findings;
    headline = findings.headline();
    conclusion = findings.conclusion();
    intervals = headline.intervals();
    names = Names.brief(findings.input().series());
    scales = Sentences.scales(headline.fit(), findings.input().scaleUnit());
  }

  static List<String> of(Findings all) {
    List<String> sentences = new ArrayList<>();
    all.byFit().forEach(one -> sentences.addAll(new SingleAnswer(one).answers()));
    sentences.add(new SingleAnswer(all.byFit().get(0)).source());
    return sentences;
  }

  private List<String> answers() {
    List<String> sentences = new ArrayList<>();
    for (int i = 0; i < headline.own().size(); i++) {
      sentences.add(new MemoryAnswer(findings, i, names.get(i)).sentence());
    }
    if (findings.isPair()) {
      sentences.add(link());
    }
    if (headline.q().length > 1 || conclusion.multifractal() != null) {
      sentences.add(multifractality());
    }
    sentences.addAll(new VariantsView(headline, names).answers());
    return sentences;
  }

  private String power(String missed) {
    int length = findings.input().length();
    return length < FEW_POINTS
        ? String.format(" In %s points, %s is often missed.", Sentences.count(length), missed)
        : "";
  }

  private String link() {
    if (Double.isNaN(headline.meanRho())) {
      return "There is no ρ: it needs an order q above 0, and boxes that vary.";
    }
    Boolean linked = conclusion.linked();
    String claim =
        linked == null
            ? "A link between %s was not tested %s"
            : linked ? "%s are linked %s" : "A link between %s was not detected %s";
    Evidence.NullTest unlinked = headline.test("unlinked");
    // A result from before the test of every scale was judged by its mean ρ.
    Double p =
        conclusion.linkP() != null || unlinked == null
            ? conclusion.linkP()
            : Double.valueOf(unlinked.meanRho().p());
    return String.format(claim, Sentences.joined(names), scales)
        + ": "
        + coefficient()
        + (linked == null || p == null ? "" : " (" + Sentences.p(p) + ")")
        + Doubts.clause(findings.doubts(Question.LINK))
        + "."
        + (Boolean.FALSE.equals(linked) ? power("a weak link") : "");
  }

  /** Returns the mean ρ or, where that would mislead, how ρ runs over the scales. */
  private String coefficient() {
    double[] rho = requireNonNull(headline.rho())[headline.two()];
    double[] sizes = headline.scales();
    List<Integer> fitted =
        IntStream.range(0, sizes.length)
            .filter(i -> sizes[i] >= headline.fit()[0] && sizes[i] <= headline.fit()[1])
            .boxed()
            .toList();
    String unit = findings.input().scaleUnit();
    IntFunction<String> at =
        i -> String.format("%s at %s %s", fixed(rho[i], 2), Sentences.count(sizes[i]), unit);
    double[] changes = Objects.requireNonNullElse(headline.rhoSignChanges(), new double[0]);
    if (changes.length > 0) {
      int lowest = Collections.min(fitted, Comparator.comparingDouble(i -> rho[i]));
      int highest = Collections.max(fitted, Comparator.comparingDouble(i -> rho[i]));
      return String.format(
          "ρ runs from %s to %s, and changes sign near %s %s",
          at.apply(Math.min(lowest, highest)),
          at.apply(Math.max(lowest, highest)),
          Sentences.joined(Arrays.stream(changes).mapToObj(Sentences::count).toList()),
          unit);
    }
    String mean =
        "mean ρ = "
            + Sentences.number(headline.meanRho(), intervals == null ? null : intervals.meanRho());
    Evidence.NullTest unlinked = headline.test("unlinked");
    if (unlinked == null
        || !Boolean.TRUE.equals(conclusion.linked())
        || unlinked.meanRho().p() <= 0.05) {
      return mean;
    }
    ToDoubleFunction<Integer> clarity =
        i -> Math.abs(rho[i]) / (unlinked.rho().get(i).high() - unlinked.rho().get(i).low());
    return "at some scales only, most clearly ρ = "
        + at.apply(Collections.max(fitted, Comparator.comparingDouble(clarity)))
        + ", with a "
        + mean;
  }

  private String multifractality() {
    double width = headline.main().width();
    String widthWords =
        headline.q().length < 2
            ? "one order gives the spectrum no width"
            : Double.isNaN(width)
                ? "the spectrum has no width, as some orders q have no exponent"
                : "the spectrum's width is "
                    + Sentences.number(width, intervals == null ? null : intervals.main().width());
    String subject = findings.isPair() ? "the pair" : names.get(0);
    String doubts = Doubts.clause(findings.doubts(Question.MULTIFRACTALITY));
    Boolean multifractal = conclusion.multifractal();
    if (multifractal == null) {
      String reason =
          findings.input().shape().length > 1
              ? ", as mfx has no test of it for fields"
              : conclusion.intermittency() != null && Double.isNaN(conclusion.lambda2())
                  ? ", as there are too few boxes"
                  : "";
      String chance =
          !(width > 0)
              ? ""
              : headline.test("shuffled") == null
                  ? ", and finite data and fat tails alone give some"
                  : explained("shuffled", "the values alone, shuffled, give");
      return String.format(
          "Multifractality was not tested in %s%s: %s %s%s%s.",
          subject, reason, scales, widthWords, chance, doubts);
    }
    widthWords =
        scales
            + " "
            + widthWords
            + explained("iaaft", "fat tails, linear correlation and the finite length explain");
    String claim =
        !multifractal
            ? "Multifractality was not detected in " + subject
            : (findings.isPair() ? "The pair" : subject) + " is multifractal";
    Conclusion.Intermittencies sizes = conclusion.intermittency();
    if (sizes == null) {
      return claim + ", by the width alone: " + widthWords + doubts + ".";
    }
    Intermittency main = sizes.main();
    boolean unlinked = !multifractal && Boolean.TRUE.equals(main.isMultifractal());
    String size =
        String.format(
            "λ² = %s over %s (%s%s)",
            fixed(main.lambda2(), 3),
            Sentences.scales(
                    new double[] {2.0 * main.box(), (main.variogram().size() + 1.0) * main.box()},
                    findings.input().scaleUnit())
                .substring("from ".length()),
            Sentences.p(main.p()),
            main.p() <= 0.05 && main.lambda2() <= Intermittency.LEAST
                ? ", but it needs over " + Intermittency.LEAST
                : "");
    return claim
        + (unlinked ? ", as no link was" : "")
        + ": "
        + size
        + ", and "
        + widthWords
        + doubts
        + "."
        + (multifractal
            ? " Volatility that clusters for longer than those scales looks the same."
            : unlinked ? "" : power("it"))
        + eachSeries(sizes);
  }

  /** Returns the sentence on whether each series of a pair is multifractal by itself. */
  private String eachSeries(Conclusion.Intermittencies sizes) {
    Intermittency y = sizes.y();
    BiFunction<String, Intermittency, String> one =
        (name, own) ->
            String.format(
                Boolean.TRUE.equals(own.isMultifractal())
                    ? "%s is multifractal (λ² = %s, %s)"
                    : "in %s it was not detected (λ² = %s, %s)",
                name,
                fixed(own.lambda2(), 3),
                Sentences.p(own.p()));
    return y == null
        ? ""
        : " By itself, "
            + one.apply(names.get(0), sizes.x())
            + ", and "
            + one.apply(names.get(1), y)
            + ".";
  }

  private String explained(String surrogate, String words) {
    Evidence.NullTest test = headline.test(surrogate);
    Band width = test == null ? null : test.width();
    return width == null || !(width.observed() > 0)
        ? ""
        : ", of which "
            + words
            + " "
            + (width.median() >= width.observed() ? "all" : fixed(width.median(), 2));
  }

  /**
   * Returns the sentences on where the figures come from, how the methods agree, and how to run the
   * tests that are open.
   */
  private String source() {
    StringBuilder text =
        new StringBuilder(
            "These come from "
                + headline.name()
                + "; ± is a 95% interval"
                + (intervals == null ? " for Gaussian data. " : ". "));
    Entry furthest =
        Collections.max(
            findings.results(),
            Comparator.comparingDouble(
                entry -> Double.isNaN(gap(entry)) ? 0 : Math.abs(gap(entry))));
    String exponent = findings.isPair() ? "the cross exponent" : "h";
    boolean field = findings.input().shape().length > 1;
    if (MethodNames.isOffCentre(headline.method())) {
      text.append(
          "An off-centre window is biased on persistent or drifting data, so check using "
              + option("method", "dfa")
              + ". ");
    } else if (Math.abs(gap(furthest)) > AGREEMENT) {
      String reason =
          !MethodNames.isOffCentre(furthest.method())
              ? "the two weigh the scales differently. Look at the plot of F"
              : "an off-centre window is easily biased, so trust " + headline.name();
      text.append(
          String.format(
              "By %s, %s is %s %s: %s. ",
              furthest.name(),
              exponent,
              fixed(Math.abs(gap(furthest)), 2),
              gap(furthest) > 0 ? "higher" : "lower",
              reason));
    } else if (findings.results().size() > 1
        && findings.results().stream().noneMatch(entry -> Double.isNaN(gap(entry)))) {
      text.append(
          String.format(
              "The %s methods agree on %s to within %s. ",
              findings.results().size(), exponent, AGREEMENT));
    }
    List<String> open = new ArrayList<>();
    open.addAll(
        MemoryAnswer.isSurface(findings.input())
                || IntStream.range(0, headline.own().size())
                    .allMatch(i -> conclusion.memory(i) != null)
            ? List.of()
            : List.of("short-memory"));
    open.addAll(findings.isPair() && conclusion.linked() == null ? List.of("unlinked") : List.of());
    open.addAll(
        field
                || conclusion.multifractal() != null
                || (conclusion.intermittency() != null && Double.isNaN(conclusion.lambda2()))
            ? List.of()
            : List.of("iaaft"));
    if (!open.isEmpty()) {
      text.append(
          conclusion.verdict() == null
              ? "For the tests, use " + Sentences.SURROGATES + "."
              : String.format(
                  "For the open tests, use at least %s surrogates and %s.",
                  SurrogateTest.ENOUGH, option("tests", String.join(",", open))));
    }
    return text.toString().strip();
  }

  private double gap(Entry entry) {
    return entry.main().h()[headline.two()] - headline.main().h()[headline.two()];
  }
}
