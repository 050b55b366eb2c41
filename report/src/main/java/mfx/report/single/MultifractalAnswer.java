package mfx.report.single;

import static mfx.text.Numbers.fixed;

import java.util.List;
import java.util.Locale;
import mfx.report.document.Sentences;
import mfx.simulation.FieldLimit;
import mfx.simulation.Intermittency;
import mfx.simulation.Interval;
import mfx.simulation.Question;
import mfx.study.Figures;
import mfx.study.Quantity;

/**
 * Words the verdict on multifractality, which rests on λ², and apart from it the width of the
 * spectrum, which no verdict uses.
 */
record MultifractalAnswer(Findings findings, List<String> names) {
  private String subject() {
    return findings.isPair() ? "the pair" : names.get(0);
  }

  private boolean isField() {
    return findings.input().shape().length > 1;
  }

  private String doubts() {
    return Doubts.sentence(
        findings.conclusion().multifractal() == null ? "The width" : "This verdict",
        findings.doubts(Question.MULTIFRACTALITY));
  }

  List<String> paragraphs() {
    Conclusion conclusion = findings.conclusion();
    Boolean multifractal = conclusion.multifractal();
    Conclusion.Intermittencies sizes = conclusion.intermittency();
    boolean hasWidth = findings.headline().q().length > 1;
    if (multifractal != null && sizes != null) {
      return hasWidth
          ? List.of(
              verdict(multifractal, sizes),
              width()
                  + " The verdict does not rest on the width, which fat tails, cycles and steps"
                  + " also raise.")
          : List.of(verdict(multifractal, sizes));
    }
    String claim =
        multifractal != null
            ? (multifractal
                ? "By the width alone, " + subject() + " is multifractal."
                : "Multifractality was not detected by the width alone.")
            : conclusion.limit() != null
                ? FieldLimit.valueOf(conclusion.limit().toUpperCase(Locale.ROOT).replace('-', '_'))
                    .sentence()
                : "Multifractality was not tested"
                    + (sizes != null && Double.isNaN(sizes.main().lambda2())
                        ? ", as there are too few boxes."
                        : ".");
    return hasWidth ? List.of(width() + " " + claim + doubts()) : List.of();
  }

  private String verdict(boolean multifractal, Conclusion.Intermittencies sizes) {
    Intermittency main = sizes.main();
    String size =
        String.format(
            "λ² = %s for %s, at distances %s. It measures how strongly calm and rough %s cluster"
                + " over those distances.",
            fixed(main.lambda2(), 3),
            subject(),
            findings
                .input()
                .scaleUnit()
                .range(2.0 * main.box(), (main.variogram().size() + 1.0) * main.box()),
            isField() ? "patches" : "stretches");
    String p = " (" + Sentences.p(main.p()) + ").";
    String claim;
    if (multifractal) {
      claim =
          (findings.isPair() ? "The pair" : subject())
              + " is multifractal"
              + p
              + (isField()
                  ? " Wide blur, or patches of many sizes, can look the same."
                  : " Volatility that clusters for longer than those distances looks the same.");
    } else if (main.p() > 0.05) {
      claim =
          "Multifractality was not detected"
              + p
              + (isField() ? "" : Sentences.oftenMissed(findings.input(), "it"));
    } else {
      claim =
          "Multifractality was not detected, because "
              + (main.lambda2() <= Intermittency.LEAST
                  ? "λ² needs to be over " + Intermittency.LEAST
                  : Boolean.FALSE.equals(main.isMultifractal())
                      ? "the variogram bends, as blur or patches of texture make it"
                      : "no link was")
              + ".";
    }
    Intermittency y = sizes.y();
    return size
        + " "
        + claim
        + doubts()
        + (y == null ? "" : alone(names.get(0), sizes.x()) + alone(names.get(1), y));
  }

  private static String alone(String name, Intermittency own) {
    return String.format(
        Boolean.TRUE.equals(own.isMultifractal())
            ? " By itself, %s is multifractal (λ² = %s, %s)."
            : " In %s by itself, it was not detected (λ² = %s, %s).",
        name,
        fixed(own.lambda2(), 3),
        Sentences.p(own.p()));
  }

  private String width() {
    Entry entry = findings.headline();
    Figures figures = findings.estimate(entry).main();
    double width = figures.get(Quantity.WIDTH);
    if (Double.isNaN(width)) {
      return "The spectrum has no width, as some orders q have no exponent.";
    }
    Evidence.NullTest iaaft = entry.test("iaaft");
    Evidence.NullTest shuffled = entry.test("shuffled");
    String chance =
        iaaft != null
            ? "Surrogates with the same values and linear correlation have a width of "
                + fixed(iaaft.width().median(), 2)
                + "."
            : shuffled != null
                ? "The same values, shuffled, have a width of "
                    + fixed(shuffled.width().median(), 2)
                    + "."
                : "Finite data and fat tails alone give some width.";
    return String.format(
            "The spectrum's width is %s for %s %s. %s",
            Sentences.number(
                width,
                figures.has(Quantity.WIDTH_LOW)
                    ? new Interval(
                        figures.get(Quantity.WIDTH_LOW), figures.get(Quantity.WIDTH_HIGH))
                    : null),
            subject(),
            findings.input().scaleUnit().range(entry.fit()),
            chance)
        + (figures.has(Quantity.WIDTH_LOW)
            ? " The interval gives the width's spread and not its bias, so it may leave out zero"
                + " even for white noise."
            : "");
  }
}
