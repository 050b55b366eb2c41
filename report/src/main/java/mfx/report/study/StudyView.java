package mfx.report.study;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import mfx.api.Fit;
import mfx.api.Result;
import mfx.report.document.Grid;
import mfx.report.document.Section;
import mfx.report.document.Sentences;
import mfx.report.document.TidyCsv;
import mfx.report.document.View;
import mfx.text.Numbers;

/** How a study is shown. */
public record StudyView(Study document) implements View {
  @Override
  public String title() {
    return document.isPair() ? "Multifractal cross-correlation analysis" : "Multifractal analysis";
  }

  private static String backend(Study.Entry entry) {
    return entry.backend() + " (" + entry.device() + ")";
  }

  @Override
  public List<String> description() {
    return Sentences.description(
        document.input(),
        document.run(),
        document.kind().equals("field"),
        backend(document.results().get(0)));
  }

  @Override
  public List<String> answer() {
    return StudyAnswer.of(document);
  }

  @Override
  public List<Grid> tables() {
    return StudyTables.of(document);
  }

  @Override
  public List<Section> sections() {
    StudyFigures figures = new StudyFigures(document, new double[0]);
    return List.of(
        Section.of("Data", figures.inputs()),
        Section.of("Fluctuation functions", figures.fluctuations()),
        Section.of("Exponents and spectra", figures.spectra()),
        Section.of("By scale and by trend", new StudyVariants(document.headline()).figures()),
        Section.of("Surrogates", figures.bands()));
  }

  @Override
  public String methods() {
    StringBuilder text = new StringBuilder(Sentences.data(document.input(), document.run()));
    for (Study.Entry entry : document.results()) {
      text.append(
          Sentences.method(entry.method(), entry.scales(), backend(entry))
              + ", fitted over "
              + Numbers.range(entry.fit())
              + ". ");
    }
    text.append(Sentences.orders(document.results().get(0).q(), document.run()));
    for (Evidence.NullTest test : document.results().get(0).tests()) {
      text.append(
          " "
              + test.count()
              + " "
              + test.surrogate()
              + " surrogates were drawn with seed "
              + document.run().seed()
              + ".");
    }
    return text.toString();
  }

  @Override
  public void write(TidyCsv csv) {
    new StudyCsv(csv).write(document);
  }

  @Override
  public Optional<Result> result() {
    return Optional.of(
        document.restore(
            Fit.parse(Objects.requireNonNullElse(document.run().refit(), document.run().fit()))));
  }

  @Override
  public Optional<View> refit(Fit fit) {
    return Optional.of(new StudyView(document.refit(fit)));
  }
}
