package mfx.report.single;

import static mfx.api.Advice.option;
import static mfx.text.Numbers.fixed;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import mfx.api.Message;
import mfx.report.document.Sentences;
import mfx.study.Quantity;
import mfx.text.MethodNames;
import mfx.text.SeriesNames;

/** Puts the answers in order. Each starts with its number, and claims only what was tested. */
final class SingleAnswer {
  /** Methods agree if their exponents differ by no more than this. */
  private static final double AGREEMENT = 0.05;

  private SingleAnswer() {}

  static List<Message> of(Single document) {
    List<Message> paragraphs = new ArrayList<>();
    List<String> names = SeriesNames.brief(document.findings().input().series());
    for (Findings one : document.findings().byFit()) {
      for (int i = 0; i < one.headline().own().size(); i++) {
        paragraphs.add(Message.of(new MemoryAnswer(one, i, names.get(i)).paragraph()));
      }
      if (one.isPair()) {
        paragraphs.add(Message.of(new LinkAnswer(one, names).paragraph()));
      }
      new MultifractalAnswer(one, names)
          .paragraphs()
          .forEach(text -> paragraphs.add(Message.of(text)));
      paragraphs.addAll(new VariantsView(one.headline(), names, one.input().scaleUnit()).answers());
    }
    new LocalMaps(document).answer().ifPresent(text -> paragraphs.add(Message.of(text)));
    Optional.ofNullable(document.qcc())
        .ifPresent(qcc -> paragraphs.add(Message.of(new QccView(qcc).answer())));
    Findings first = document.findings().byFit().get(0);
    Entry headline = first.headline();
    paragraphs.add(
        Message.join(
            " ",
            List.of(
                Message.of(
                    first.conclusion().profiles() != null
                        ? "The figures by axis come from DFA-1, and the others from "
                        : "These come from ",
                    headline.name(),
                    "; ± is a 95% interval",
                    headline.intervals() == null && first.conclusion().profiles() == null
                        ? " for Gaussian data."
                        : "."),
                first.isPair() && headline.intervals() != null
                    ? Message.of(
                        "That of ρ is too narrow if the data are both skewed and persistent.")
                    : Message.EMPTY,
                first.conclusion().profiles() != null ? Message.EMPTY : agreement(first),
                openTests(first))));
    return paragraphs;
  }

  /** Returns the sentence on how the other methods compare with the headline one. */
  private static Message agreement(Findings findings) {
    Entry headline = findings.headline();
    if (MethodNames.isOffCentre(headline.method())) {
      return Message.format(
          "An off-centre window is biased on persistent or drifting data, so check using %s.",
          option("method", "dfa"));
    }
    ToDoubleFunction<Entry> gap =
        entry ->
            findings.estimate(entry).main().get(Quantity.H)
                - findings.estimate(headline).main().get(Quantity.H);
    Entry furthest =
        Collections.max(
            findings.results(),
            Comparator.comparingDouble(
                entry ->
                    Double.isNaN(gap.applyAsDouble(entry))
                        ? 0
                        : Math.abs(gap.applyAsDouble(entry))));
    double largest = gap.applyAsDouble(furthest);
    String exponent = findings.isPair() ? "the cross exponent" : "h";
    if (Math.abs(largest) > AGREEMENT) {
      return Message.format(
          "By %s, %s is %s %s: %s.",
          furthest.name(),
          exponent,
          fixed(Math.abs(largest), 2),
          largest > 0 ? "higher" : "lower",
          MethodNames.isOffCentre(furthest.method())
              ? "an off-centre window is easily biased, so trust " + headline.name()
              : "the two weigh the scales differently. Look at the plot of F");
    }
    return findings.results().size() > 1
            && findings.results().stream().mapToDouble(gap).noneMatch(Double::isNaN)
        ? Message.format(
            "The %s methods agree on %s to within %s.",
            findings.results().size(), exponent, AGREEMENT)
        : Message.EMPTY;
  }

  /** Returns the sentence on how to run the tests that could run, and did not. */
  private static Message openTests(Findings findings) {
    Conclusion conclusion = findings.conclusion();
    boolean field = findings.input().shape().length > 1;
    List<String> open = new ArrayList<>();
    boolean answered =
        field
            ? MemoryAnswer.isSurface(findings.input()) || findings.headline().test("signs") != null
            : IntStream.range(0, findings.headline().own().size())
                .allMatch(i -> conclusion.memory(i) != null);
    if (!answered) {
      open.add("short-memory");
    }
    if (findings.isPair() && conclusion.linked() == null) {
      open.add("unlinked");
    }
    if (conclusion.limit() == null
        && conclusion.multifractal() == null
        && (conclusion.intermittency() == null || !Double.isNaN(conclusion.lambda2()))) {
      open.add(field ? "shuffled" : "iaaft");
    }
    if (findings.input().segments() != null) {
      // These two kinds need an unbroken record, so no option would run them.
      open.removeAll(List.of("short-memory", "iaaft"));
      if (conclusion.verdict() != null) {
        return Message.format(
            "The data are in %s segments. The tests of long memory and of multifractality need an"
                + " unbroken record, so they did not run.",
            findings.input().segments());
      }
      if (open.isEmpty()) {
        open.add("signs");
      }
    }
    return open.isEmpty()
        ? Message.EMPTY
        : conclusion.verdict() == null
                || findings.warnings().stream()
                    .anyMatch(warning -> warning.code().equals("few-surrogates"))
            ? Message.format("For the tests, use %s.", Sentences.SURROGATES)
            : Message.format(
                "For the tests that did not run, use %s.",
                option("tests", String.join(",", open)).inJava("SurrogateTest.withTests"));
  }
}
