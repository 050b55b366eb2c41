package mfx.cli.report;

import static mfx.cli.document.Numbers.exact;
import static mfx.cli.document.Numbers.fixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import mfx.cli.document.Document;
import mfx.cli.document.Matrix;
import mfx.cli.document.Numbers;
import mfx.cli.document.Orders;
import mfx.cli.document.Reproduction;
import mfx.cli.document.Rolling;
import mfx.cli.document.Study;
import mfx.simulation.SurrogateTest;

/**
 * A report's sentences, as plain text. They state what was measured, and claim only what was
 * tested.
 */
final class Prose {
  private static final double AGREEMENT = 0.05;
  private static final String CITATION =
      "Z.-Q. Jiang and W.-X. Zhou, Multifractal detrending moving-average cross-correlation"
          + " analysis, Phys. Rev. E 84, 016106 (2011)";

  private Prose() {}

  static String title(Document document) {
    if (document instanceof Study study) {
      return study.isPair() ? "Multifractal cross-correlation analysis" : "Multifractal analysis";
    }
    return document instanceof Matrix
        ? "Cross-correlation of many series"
        : document instanceof Rolling
            ? "Multifractal analysis in a moving window"
            : "The paper's experiments, rerun";
  }

  static List<String> answer(Document document) {
    if (document instanceof Study study) {
      return answer(study);
    }
    if (document instanceof Reproduction reproduction) {
      Map<String, Long> verdicts =
          reproduction.findings().stream()
              .collect(
                  Collectors.groupingBy(
                      Reproduction.Finding::verdict, TreeMap::new, Collectors.counting()));
      return List.of(
          "Of "
              + reproduction.findings().size()
              + " checks: "
              + verdicts.entrySet().stream()
                  .map(verdict -> verdict.getValue() + " " + verdict.getKey())
                  .collect(Collectors.joining(", "))
              + ".");
    }
    return List.of(
        document instanceof Matrix
            ? "No pair was tested for significance; among many pairs, some are strong by chance."
            : "Windows that overlap share data, and short ones are noisy, so a wiggle is not yet a"
                + " change. None was tested for significance.");
  }

  private static double[] finite(Study study, ToDoubleFunction<Study.Entry> figure) {
    return study.results().stream().mapToDouble(figure).filter(Double::isFinite).sorted().toArray();
  }

  private static String span(double[] sorted) {
    String low = fixed(sorted[0], 2);
    String high = fixed(sorted[sorted.length - 1], 2);
    return low.equals(high) ? low : "between " + low + " and " + high;
  }

  private static List<String> answer(Study study) {
    List<String> sentences = new ArrayList<>();
    double[] q = study.results().get(0).q();
    int two = Orders.nearest(q, 2);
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

  static String methods(Document document) {
    Document.Invocation run = document.run();
    StringBuilder text =
        new StringBuilder(
            "Computed with mfx " + run.version() + " by the method of " + CITATION + ". ");
    if (document instanceof Study study) {
      text.append(data(study.input(), run));
      for (Study.Entry entry : study.results()) {
        text.append(
                method(
                    entry.method(), entry.scales(), entry.backend() + " (" + entry.device() + ")"))
            .append(", fitted over ")
            .append(Numbers.range(entry.fit()))
            .append(". ");
      }
      text.append(orders(study.results().get(0).q(), run));
      for (Study.NullTest test : study.results().get(0).tests()) {
        text.append(" ")
            .append(test.count())
            .append(" ")
            .append(test.surrogate())
            .append(" surrogates were drawn with seed ")
            .append(run.seed())
            .append(".");
      }
    } else if (document instanceof Matrix matrix) {
      text.append(data(matrix.input(), run));
      matrix
          .results()
          .forEach(
              entry ->
                  text.append(method(entry.method(), entry.scales(), entry.backend()))
                      .append(". "));
      text.append(orders(matrix.results().get(0).q(), run));
    } else if (document instanceof Rolling rolling) {
      text.append(data(rolling.input(), run))
          .append("Windows of ")
          .append(rolling.window())
          .append(" points moved by ")
          .append(rolling.step())
          .append(". ");
      rolling
          .results()
          .forEach(
              entry ->
                  text.append(method(entry.method(), entry.scales(), entry.backend()))
                      .append(". "));
      text.append(orders(rolling.results().get(0).q(), run));
    } else {
      text.append(
              "Means were kept unless a row says otherwise, and box values were means of absolute"
                  + " products. The seed was ")
          .append(run.seed())
          .append(". ")
          .append(checksums(((Reproduction) document).inputs()));
    }
    return text.toString();
  }

  private static String checksums(List<Document.Origin> origins) {
    return origins.stream()
        .filter(origin -> origin.sha256() != null)
        .map(origin -> origin.file() + " has the SHA-256 checksum " + origin.sha256() + ". ")
        .distinct()
        .collect(Collectors.joining());
  }

  private static String data(Document.Input input, Document.Invocation run) {
    String series =
        input.series().size() > 2
            ? input.series().size() + " columns of " + input.series().get(0).file()
            : input.series().stream()
                .map(Document.Origin::label)
                .collect(Collectors.joining(" and "));
    return "The data were "
        + series
        + (input.from() == null ? "" : ", from " + input.from() + " to " + input.to())
        + ": "
        + Arrays.stream(input.shape())
            .mapToObj(Integer::toString)
            .collect(Collectors.joining(" × "))
        + " values after the transform “"
        + input.transform()
        + "”, with missing values set to “"
        + input.missing()
        + "” and "
        + input.rowsDropped()
        + " rows dropped. "
        + checksums(input.series())
        + "The mean was "
        + (run.mean().equals("keep") ? "kept" : "removed")
        + (input.series().size() > 1
            ? ", and the cross box value was “" + run.cross() + "”. "
            : ". ");
  }

  private static String method(String method, double[] scales, String backend) {
    return "The method "
        + method
        + " ran on the backend "
        + backend
        + " at "
        + scales.length
        + " scales, "
        + Numbers.range(scales);
  }

  private static String orders(double[] q, Document.Invocation run) {
    return "The fit range was set to “"
        + Objects.requireNonNullElse(run.refit(), run.fit())
        + "”, and q took "
        + (q.length <= 7
            ? "the values "
                + Arrays.stream(q).mapToObj(Numbers::exact).collect(Collectors.joining(", "))
            : q.length + " values from " + exact(q[0]) + " to " + exact(q[q.length - 1]))
        + ".";
  }

  /**
   * Returns the command that repeats the run, quoted so that a POSIX shell takes every argument as
   * text.
   */
  static String command(Document.Invocation run) {
    List<String> words = new ArrayList<>(run.command());
    if (run.refit() != null) {
      // The last of a repeated option wins.
      words.addAll(
          words.contains("--") ? words.indexOf("--") : words.size(), List.of("--fit", run.refit()));
    }
    return "mfx "
        + words.stream()
            .map(
                word ->
                    word.matches("[\\w./:,+=@-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
            .collect(Collectors.joining(" "));
  }
}
