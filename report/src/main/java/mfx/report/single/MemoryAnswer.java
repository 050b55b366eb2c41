package mfx.report.single;

import static mfx.text.Numbers.exact;
import static mfx.text.Numbers.fixed;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import mfx.api.Crossover;
import mfx.report.document.Document;
import mfx.report.document.Sentences;
import mfx.simulation.Band;
import mfx.simulation.Question;

/** The sentence on one series' or field's memory, over one fit range. */
record MemoryAnswer(Findings findings, int series, String name) {
  /** Below so many points, the tests often miss fractional noise with H = 0.6. */
  private static final int FEW_POINTS = 4000;

  private Entry entry() {
    return findings.headline();
  }

  private Spectrum spectrum() {
    return entry().own().get(series);
  }

  /**
   * Returns whether the data are differences of heights, whose h is the surface's Hurst exponent.
   */
  static boolean isSurface(Document.Input input) {
    return input.shape().length > 1 && input.transform().equals("diff");
  }

  String sentence() {
    if (Double.isNaN(spectrum().h()[entry().two()])) {
      return name + " has no exponent: see the warnings.";
    }
    String scales = Sentences.scales(entry().fit(), findings.input().scaleUnit());
    if (isSurface(findings.input())) {
      return String.format(
          "The surface %s has the Hurst exponent %s %s, on a scale from 0 for the roughest to 1 for"
              + " the smoothest%s.",
          name, exponent("H"), scales, doubts());
    }
    boolean field = findings.input().shape().length > 1;
    String kind = Objects.requireNonNullElse(findings.conclusion().memory(series), "");
    String claim =
        switch (kind) {
          case "long" ->
              field
                  ? "The cells of %s are correlated over long distances, %s"
                  : "%s has long memory %s";
          case "short" ->
              field
                  ? "The cells of %s are correlated %s, but short-range correlation is enough to"
                      + " explain it"
                  : "%s has memory %s, but short memory is enough to explain it, so long memory was"
                      + " not detected";
          case "none" ->
              field
                  ? "Correlation among the cells of %s was not detected %s"
                  : "Memory was not detected in %s %s";
          case "negative" ->
              field
                  ? "The cells of %s are anticorrelated %s"
                  : "%s has negative memory %s, so that moves tend to be undone";
          default ->
              field
                  ? "Correlation among the cells of %s was not tested %s"
                  : "Memory was not tested in %s %s";
        };
    Double baseline = spectrum().hNull();
    String independent =
        baseline == null || entry().q()[entry().two()] != 2
            ? ""
            : String.format(
                ", where independent %s give %s", field ? "cells" : "points", fixed(baseline, 2));
    boolean missed =
        (kind.equals("none") || kind.equals("short")) && findings.input().length() < FEW_POINTS;
    return String.format(claim, name, scales)
        + ": "
        + exponent("h")
        + independent
        + evidence(kind)
        + doubts()
        + "."
        + (missed
            ? " In "
                + Sentences.count(findings.input().length())
                + " points, weak long memory is often missed."
            : "");
  }

  /** Returns h with its margin or, across a crossover, the exponent of each side. */
  private String exponent(String letter) {
    List<Crossover> bends = spectrum().crossovers();
    bends =
        bends != null
            ? bends
            : findings.isPair()
                ? List.of()
                : entry().crossovers().stream()
                    .filter(
                        bend -> bend.scale() > entry().fit()[0] && bend.scale() < entry().fit()[1])
                    .toList();
    if (!bends.isEmpty()) {
      String unit = findings.input().scaleUnit();
      String below =
          bends.stream()
              .map(
                  bend ->
                      String.format(
                          "%s below a crossover near %s %s",
                          fixed(bend.below(), 2), Sentences.count(bend.scale()), unit))
              .collect(Collectors.joining(", then "));
      return String.format(
          "%s = %s, and %s above it", letter, below, fixed(bends.get(bends.size() - 1).above(), 2));
    }
    int two = entry().two();
    double order = entry().q()[two];
    double h = spectrum().h()[two];
    Evidence.Intervals intervals = entry().intervals();
    Evidence.Spread spread =
        intervals == null ? null : series == 0 ? intervals.xx() : intervals.yy();
    return (order == 2 ? letter : "h(" + exact(order) + ")")
        + " = "
        + (spread != null
            ? Sentences.number(h, spread.h().get(two))
            : Sentences.number(h, order == 2 ? spectrum().margin() : Double.NaN));
  }

  private String evidence(String kind) {
    Evidence.NullTest signs = entry().test("signs");
    List<Band> bands = signs == null ? null : signs.hurst();
    if (bands == null || kind.isEmpty()) {
      return "";
    }
    double score = findings.conclusion().score(series);
    boolean decides = Double.isFinite(score) && (kind.equals("long") || kind.equals("short"));
    return " ("
        + Sentences.p(bands.get(series).p())
        + (decides ? "; memory score " + fixed(score, 1) + ", where long memory needs over 2" : "")
        + ")";
  }

  /**
   * Returns the clause for the warnings that are about this series, and not about the other of a
   * pair.
   */
  private String doubts() {
    List<Crossover> bends = spectrum().crossovers();
    boolean straight = bends != null && bends.isEmpty() && !(spectrum().r2()[entry().two()] < 0.9);
    return Doubts.clause(
        findings.doubts(Question.MEMORY).stream()
            .filter(
                warning ->
                    !warning.message().startsWith(series == 0 ? "y " : "x ")
                        && !(straight && findings.isPair() && warning.code().equals("poor-fit")))
            .toList());
  }
}
