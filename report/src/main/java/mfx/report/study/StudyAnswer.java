package mfx.report.study;

import static mfx.api.Advice.option;
import static mfx.text.Numbers.exact;
import static mfx.text.Numbers.fixed;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import mfx.api.Warning;
import mfx.report.document.Landmarks;
import mfx.report.document.Sentences;
import mfx.simulation.Band;
import mfx.simulation.Interval;
import mfx.simulation.SurrogateTest;
import mfx.text.MethodNames;
import org.jspecify.annotations.Nullable;

/** A study's three answers in plain words. They claim only what was tested. */
final class StudyAnswer {
  private static final double AGREEMENT = 0.05;

  private final Study study;
  private final Study.Entry headline;
  private final Evidence.Answers verdict;
  private final Evidence.@Nullable Intervals intervals;
  private final int two;
  private final String order;
  private final List<String> sentences = new ArrayList<>();

  /** What to run for an answer that is still open. */
  private final Set<String> missing = new LinkedHashSet<>();

  private StudyAnswer(Study study) {
    this.study = study;
    headline = study.headline();
    verdict = Objects.requireNonNullElse(study.verdict(), new Evidence.Answers(null, null, null));
    intervals = headline.intervals();
    two = Landmarks.nearest(headline.q(), 2);
    order = headline.q()[two] == 2 ? "h" : "h(" + exact(headline.q()[two]) + ")";
  }

  static List<String> of(Study study) {
    return new StudyAnswer(study).write();
  }

  private List<String> write() {
    Evidence.Memories memories =
        Objects.requireNonNullElse(verdict.memory(), new Evidence.Memories(null, null));
    memory("x", memories.x(), headline.xx(), intervals == null ? null : intervals.xx());
    Study.Spectrum yy = headline.yy();
    if (yy != null) {
      memory("y", memories.y(), yy, intervals == null ? null : intervals.yy());
      link();
    }
    if (headline.q().length > 1) {
      width();
    }
    sentences.addAll(new StudyVariants(headline).answers());
    source();
    for (Warning warning : study.warnings()) {
      if (List.of("periodic", "looks-integrated", "stacked", "mean-dominates")
          .contains(warning.code())) {
        sentences.add(
            0,
            "Cure the warning “"
                + warning.code()
                + "” before you quote these answers: it can make them by itself.");
        break;
      }
    }
    return sentences;
  }

  private static String number(double value, double margin) {
    int decimals = margin < 0.005 ? 3 : 2;
    return fixed(value, decimals) + (margin >= 0 ? " ± " + fixed(margin, decimals) : "");
  }

  /** Returns a value ± the longer side of its interval, which may have been cut at a bound. */
  private static String number(double value, @Nullable Interval interval) {
    return number(
        value,
        interval == null ? Double.NaN : Math.max(interval.high() - value, value - interval.low()));
  }

  private void memory(
      String letter,
      @Nullable String kind,
      Study.Spectrum spectrum,
      Evidence.@Nullable Spread spread) {
    double h = spectrum.h()[two];
    if (Double.isNaN(h)) {
      sentences.add(letter + " has no exponent: see the warnings.");
      return;
    }
    Double error = spectrum.hError();
    String figure =
        order
            + " = "
            + (spread != null
                ? number(h, spread.h().get(two))
                : number(h, error == null || !order.equals("h") ? Double.NaN : 1.96 * error));
    String none = exact(study.input().shape().length / 2.0);
    sentences.add(
        letter
            + switch (Objects.requireNonNullElse(kind, "")) {
              case "long" -> " has long memory: " + figure + ".";
              case "short" ->
                  " shows only short memory: "
                      + figure
                      + ", which a short autoregression explains.";
              case "none" -> " shows no memory: " + figure + ".";
              case "negative" ->
                  " has negative memory, so that moves tend to be undone: " + figure + ".";
              default ->
                  " has "
                      + figure
                      + ", where data without memory give "
                      + none
                      + ". Whether its memory is long was not tested.";
            });
    missing.addAll(kind == null ? List.of("signs", "short-memory") : List.of());
  }

  private void link() {
    double rho = headline.meanRho();
    String figure =
        Double.isNaN(rho)
            ? ""
            : "mean ρ = " + number(rho, intervals == null ? null : intervals.meanRho());
    Boolean linked = verdict.linked();
    sentences.add(
        figure.isEmpty()
            ? "There is no ρ: it needs an order q above 0, and boxes that vary."
            : linked == null
                ? "x and y have " + figure + ". Whether they are linked was not tested."
                : linked
                    ? "x and y are linked: " + figure + "."
                    : "x and y show no link: " + figure + ", which unlinked series give too.");
    missing.addAll(linked == null ? List.of("unlinked") : List.of());
  }

  private void width() {
    double width = headline.main().width();
    if (Double.isNaN(width)) {
      sentences.add(
          "The spectrum has no width, because some orders q have no exponent. Choose orders that"
              + " have one using "
              + option("q")
              + ".");
      return;
    }
    String figure =
        "the spectrum's width is "
            + number(width, intervals == null ? null : intervals.main().width());
    String subject = study.isPair() ? "The pair" : "x";
    Evidence.NullTest linear = headline.test("iaaft");
    Evidence.NullTest shuffled = headline.test("shuffled");
    Boolean multifractal = verdict.multifractal();
    boolean field = study.input().shape().length > 1;
    if (multifractal == null || linear == null) {
      sentences.add(
          String.format(
              "Multifractality was not tested%s%s%s",
              field ? ", as mfx has no test of it for fields: " : ": ",
              figure,
              shuffled == null
                  ? ", and finite data and fat tails alone give some."
                  : ", of which the values alone, shuffled, give "
                      + explained(shuffled.width())
                      + "."));
      missing.addAll(field ? List.of() : List.of("iaaft"));
    } else {
      sentences.add(
          subject
              + (multifractal ? " is multifractal: " : " shows no multifractality: ")
              + figure
              + ", of which fat tails, linear correlation and the finite length explain "
              + explained(linear.width())
              + (multifractal ? ". Clustered volatility can give the rest." : "."));
    }
  }

  private static String explained(Band width) {
    return width.median() >= width.observed()
        ? "all"
        : fixed(width.median(), 2)
            + " ("
            + Math.round(100 * width.median() / width.observed())
            + "%)";
  }

  private void source() {
    StringBuilder text =
        new StringBuilder(
            String.format(
                "These come from %s; ± is a 95%% interval%s",
                headline.name(), intervals == null ? " for Gaussian data. " : ". "));
    Study.Entry furthest = headline;
    for (Study.Entry entry : study.results()) {
      furthest = Math.abs(gap(entry)) > Math.abs(gap(furthest)) ? entry : furthest;
    }
    if (MethodNames.isOffCentre(headline.method())) {
      text.append(
          "An off-centre window is biased on persistent or drifting data, so check using "
              + option("method", "dfa")
              + ". ");
    } else if (Math.abs(gap(furthest)) > AGREEMENT) {
      text.append(
          "By "
              + furthest.name()
              + ", "
              + (study.isPair() ? "the cross exponent" : "h")
              + " is "
              + fixed(Math.abs(gap(furthest)), 2)
              + (gap(furthest) > 0 ? " higher" : " lower")
              + (!MethodNames.isOffCentre(furthest.method())
                  ? ": the two weigh the scales differently, so F is no straight line. Look at its"
                      + " plot, and narrow "
                      + option("fit")
                      + ". "
                  : ". Trust "
                      + headline.name()
                      + ": an off-centre window "
                      + (gap(furthest) > 0
                          ? "takes slow shifts of the mean for memory. "
                          : "reads low on persistent data and cycles. ")));
    } else if (study.results().size() > 1) {
      text.append(
          "The "
              + study.results().size()
              + " methods agree on "
              + (study.isPair() ? "the cross exponent" : "h")
              + " to within "
              + AGREEMENT
              + ". ");
    }
    if (!missing.isEmpty()) {
      text.append(
          study.verdict() == null
              ? "For the tests, use " + Sentences.SURROGATES + "."
              : "For the open tests, use at least "
                  + SurrogateTest.ENOUGH
                  + " surrogates and "
                  + option("tests", String.join(",", missing))
                  + ".");
    }
    sentences.add(text.toString().strip());
  }

  private double gap(Study.Entry entry) {
    return entry.main().h()[two] - headline.main().h()[two];
  }
}
