package mfx.report.study;

import static mfx.text.Numbers.exact;
import static mfx.text.Numbers.fixed;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import mfx.report.document.Landmarks;
import mfx.simulation.SurrogateTest;

/** What a study found, in words. They claim only what was tested. */
final class StudyAnswer {
  private static final double AGREEMENT = 0.05;

  private StudyAnswer() {}

  private static double[] finite(Study study, ToDoubleFunction<Study.Entry> figure) {
    return study.results().stream().mapToDouble(figure).filter(Double::isFinite).sorted().toArray();
  }

  private static String span(double[] sorted) {
    String low = fixed(sorted[0], 2);
    String high = fixed(sorted[sorted.length - 1], 2);
    return low.equals(high) ? low : "between " + low + " and " + high;
  }

  static List<String> of(Study study) {
    List<String> sentences = new ArrayList<>();
    double[] q = study.results().get(0).q();
    int two = Landmarks.nearest(q, 2);
    double[] h = finite(study, entry -> entry.main().h()[two]);
    String name =
        (study.isPair() ? "The cross exponent h(" : "The exponent h(") + exact(q[two]) + ")";
    if (h.length == 0) {
      sentences.add(name + " does not exist for these data: see the warnings.");
    } else {
      double spread = h[h.length - 1] - h[0];
      String agreement =
          h.length == 1
              ? "Only one method gave it, so nothing checks it."
              : spread <= AGREEMENT
                  ? "The " + h.length + " methods agree to within " + AGREEMENT + "."
                  : "The "
                      + h.length
                      + " methods differ by "
                      + fixed(spread, 2)
                      + ", so quote the range, not one of them.";
      sentences.add(
          name
              + " is "
              + span(h)
              + (study.kind().equals("field") ? ". " : ", where data without memory give 0.5. ")
              + agreement);
    }
    double[] width = finite(study, entry -> entry.main().width());
    double[] rho = finite(study, Study.Entry::meanRho);
    if (width.length > 0 && q.length > 1) {
      sentences.add(
          "The spectrum's width is "
              + span(width)
              + "."
              + (rho.length > 0 ? " The mean correlation ρ is " + span(rho) + "." : ""));
    }
    List<Study.NullTest> kinds = study.results().get(0).tests();
    if (kinds.isEmpty()) {
      sentences.add(
          "Significance was not tested. Finite data and fat tails alone give a spectrum some width,"
              + " so the width does not by itself show multifractality.");
    }
    if (!kinds.isEmpty() && kinds.get(0).count() < SurrogateTest.ENOUGH) {
      sentences.add("Too few surrogates were drawn to test at the 5% level.");
      return sentences;
    }
    for (int i = 0; i < kinds.size(); i++) {
      int kind = i;
      long rejections =
          study.results().stream()
              .filter(entry -> entry.tests().get(kind).band(q).p() <= 0.05)
              .count();
      String hypothesis = kinds.get(i).hypothesis();
      sentences.add(
          "“"
              + hypothesis.substring(0, hypothesis.length() - 1)
              + "” is "
              + (rejections == 0
                  ? "not rejected at the 5% level by any method"
                  : "rejected at the 5% level by "
                      + rejections
                      + " of "
                      + study.results().size()
                      + " methods")
              + ", going by "
              + kinds.get(i).statistic(q)
              + ".");
    }
    return sentences;
  }
}
