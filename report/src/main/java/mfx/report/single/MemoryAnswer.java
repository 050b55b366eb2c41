package mfx.report.single;

import static mfx.text.Numbers.fixed;

import java.util.List;
import java.util.Objects;
import mfx.api.Crossover;
import mfx.report.document.Document;
import mfx.report.document.Sentences;
import mfx.simulation.Band;
import mfx.simulation.FieldLimit;
import mfx.simulation.Interval;
import mfx.simulation.Question;
import mfx.study.Figures;
import mfx.study.Quantity;
import org.jspecify.annotations.Nullable;

/** Words the exponent of one series or field over one fit range, and what the tests say of it. */
record MemoryAnswer(Findings findings, int series, String name) {
  private Entry entry() {
    return findings.headline();
  }

  private Spectrum spectrum() {
    return entry().own().get(series);
  }

  private Figures figures() {
    return series == 0 ? findings.estimate(entry()).x() : findings.estimate(entry()).y();
  }

  private boolean isField() {
    return findings.input().shape().length > 1;
  }

  /** Returns whether the data are the differences of a map of heights. */
  static boolean isSurface(Document.Input input) {
    return input.shape().length > 1 && input.transform().equals("diff");
  }

  String paragraph() {
    double h = figures().get(Quantity.H);
    StoredProfiles surface = findings.conclusion().surface(series);
    String profiles = surface == null ? "" : new SurfaceView(surface, name).answer() + " ";
    if (Double.isNaN(h)) {
      return profiles + name + " has no exponent h: see the warnings.";
    }
    String scales = findings.input().scaleUnit().range(entry().fit());
    if (isSurface(findings.input())) {
      return profiles
          + String.format(
              "The mixed differences of %s give %s, %s, by %s. %s%s",
              name,
              exponent(),
              scales,
              entry().name(),
              surface != null
                  ? "They miss whatever is constant along an axis, so quote the figures by axis."
                  : h > 0 && h < 1
                      ? "On a self-affine surface that is the Hurst exponent, from 0 for the"
                          + " roughest to 1 for the smoothest."
                      : "That lies outside 0 to 1, so it is no Hurst exponent: the surface is "
                          + (h > 0 ? "smooth" : "like noise")
                          + " at these scales.",
              surface != null ? "" : doubts());
    }
    double baseline = figures().get(Quantity.H_NULL);
    return String.format(
        "%s for %s %s%s. %s%s",
        exponent(),
        name,
        scales,
        Double.isNaN(baseline)
            ? ""
            : ", where independent "
                + (isField() ? "cells" : "points")
                + " give "
                + fixed(baseline, 2),
        isField() ? fieldClaim() : seriesClaim(),
        doubts());
  }

  private @Nullable Band amongSigns() {
    Evidence.NullTest signs = entry().test("signs");
    List<Band> bands = signs == null ? null : signs.hurst();
    return bands == null ? null : bands.get(series);
  }

  private String p() {
    Band band = amongSigns();
    return band == null ? "" : " (" + Sentences.p(band.p()) + ")";
  }

  private String seriesClaim() {
    double score = findings.conclusion().score(series);
    String scored =
        Double.isFinite(score)
            ? " Its memory score is " + fixed(score, 1) + ", and long memory needs over 2."
            : "";
    String missed = Sentences.oftenMissed(findings.input(), "weak long memory");
    return switch (Objects.requireNonNullElse(findings.conclusion().memory(series), "")) {
      case "long" -> name + " has long memory" + p() + "." + scored;
      case "short" ->
          name
              + " has memory"
              + p()
              + ". Short memory is enough to explain it, so long memory was not detected."
              + scored
              + missed;
      case "none" -> "Memory was not detected" + p() + "." + missed;
      case "negative" -> name + " has negative memory" + p() + ", so that moves tend to be undone.";
      default ->
          isAboveSigns()
              ? name + " has memory" + p() + ". Whether it is long was not tested."
              : "Memory was not tested.";
    };
  }

  private boolean isAboveSigns() {
    Band band = amongSigns();
    return band != null && band.p() <= 0.05 && band.observed() > band.high();
  }

  private String fieldClaim() {
    String memory =
        Objects.requireNonNullElse(
            findings.conclusion().memory(series), isAboveSigns() ? "long" : "");
    return switch (memory) {
      case "long" -> "The cells are correlated" + p() + ". " + FieldLimit.RANGE_UNKNOWN.sentence();
      case "short" ->
          "The cells are correlated"
              + p()
              + ". Short-range correlation, such as blur, is enough to explain it.";
      case "none" -> "Correlation among the cells was not detected" + p() + ".";
      case "negative" -> "The cells are anticorrelated" + p() + ".";
      default -> "Correlation among the cells was not tested. Blur raises h too.";
    };
  }

  /** Returns h with its margin or, across a crossover, the exponent of each side. */
  private String exponent() {
    List<Crossover> bends = spectrum().crossovers();
    if (bends == null) {
      bends =
          findings.isPair()
              ? List.of()
              : entry().crossovers().stream()
                  .filter(
                      bend -> bend.scale() > entry().fit()[0] && bend.scale() < entry().fit()[1])
                  .toList();
    }
    Figures figures = figures();
    double h = figures.get(Quantity.H);
    return "h = "
        + (!bends.isEmpty()
            ? Sentences.crossovers(bends, findings.input().scaleUnit()) + ","
            : figures.has(Quantity.H_LOW)
                ? Sentences.number(
                    h, new Interval(figures.get(Quantity.H_LOW), figures.get(Quantity.H_HIGH)))
                : Sentences.number(h, Spectrum.margin(figures)));
  }

  /** Returns the sentence on the warnings that concern this series, and not only its partner. */
  private String doubts() {
    List<Crossover> bends = spectrum().crossovers();
    boolean straight =
        bends != null && bends.isEmpty() && !(figures().get(Quantity.R_SQUARED) < 0.9);
    return Doubts.sentence(
        "This h",
        findings.doubts(Question.MEMORY).stream()
            .filter(
                warning ->
                    warning.concerns(series)
                        && !(straight && findings.isPair() && warning.code().equals("poor-fit")))
            .toList());
  }
}
