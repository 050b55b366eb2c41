package mfx.report.single;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import mfx.api.Fit;
import mfx.api.Result;
import mfx.report.document.Grid;
import mfx.report.document.Methods;
import mfx.report.document.Names;
import mfx.report.document.Section;
import mfx.report.document.Sentences;
import mfx.report.document.Sheet;
import mfx.report.document.TidyCsv;
import mfx.report.document.View;
import mfx.report.figure.Figure;
import mfx.text.Numbers;

/** How a study is shown. */
public record SingleView(Single document) implements View {
  private Findings findings() {
    return document.findings();
  }

  @Override
  public String title() {
    return findings().isPair()
        ? "Multifractal cross-correlation analysis"
        : "Multifractal analysis";
  }

  @Override
  public List<String> description() {
    Entry first = findings().results().get(0);
    return Sentences.description(
        findings().input(),
        document.run(),
        document.kind().equals("field"),
        first.backend() + " (" + first.device() + ")");
  }

  @Override
  public List<String> answer() {
    return SingleAnswer.of(findings());
  }

  @Override
  public List<Grid> tables() {
    return SingleTables.of(findings());
  }

  @Override
  public List<Grid> tests() {
    return findings().byFit().stream()
        .map(SingleTables::significance)
        .filter(grid -> !grid.rows().isEmpty())
        .toList();
  }

  @Override
  public List<Sheet> sheets() {
    return SingleSheets.of(findings());
  }

  @Override
  public List<Section> sections() {
    List<Findings> fits = findings().byFit();
    SpectrumPlots first = new SpectrumPlots(fits.get(0), new double[0]);
    List<String> names = Names.brief(findings().input().series());
    List<Section> sections =
        new ArrayList<>(
            List.of(
                Section.of(
                    "",
                    List.of(
                        FluctuationPlots.own(fits, names),
                        findings().isPair() ? first.rho() : first.exponents())),
                Section.of(
                    "Data",
                    InputFigures.of(
                        findings().input(),
                        document.previews(),
                        document.kind().equals("field")))));
    for (int i = 0; i < fits.size(); i++) {
      Findings one = fits.get(i);
      SpectrumPlots figures = new SpectrumPlots(one, new double[0]);
      String prefix = i == 0 ? "" : "fit" + (i + 1) + "-";
      String range = fits.size() == 1 ? "" : ", scales " + Numbers.range(one.headline().fit());
      List<Figure> spectra =
          new ArrayList<>(i > 0 || one.isPair() ? List.of(figures.exponents()) : List.of());
      spectra.addAll(figures.spectra());
      sections.add(new Section("Exponents and spectra" + range, prefix, spectra));
      sections.add(
          new Section("Fluctuation functions" + range, prefix, FluctuationPlots.byOrder(one)));
      sections.add(
          new Section(
              "By scale and by trend" + range,
              prefix,
              new VariantsView(one.headline(), names).figures()));
      sections.add(new Section("Behind the tests" + range, prefix, TestPlots.of(one, names)));
    }
    return sections;
  }

  @Override
  public Methods methods() {
    return FindingsMethods.add(
        new Methods(document.run()).data(findings().input()), findings(), document.run().seed());
  }

  @Override
  public void write(TidyCsv csv) {
    csv.header(findings().byFit().size() > 1, "method", "pair");
    new FindingsCsv(csv).write(findings());
  }

  @Override
  public Optional<Result> result() {
    return Optional.of(
        document.restore(
            Fit.parse(Objects.requireNonNullElse(document.run().refit(), document.run().fit()))));
  }

  @Override
  public Optional<View> refit(Fit fit) {
    return Optional.of(new SingleView(document.refit(fit)));
  }
}
