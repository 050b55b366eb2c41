package mfx.report.reproduction;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import mfx.api.Message;
import mfx.report.document.Grid;
import mfx.report.document.Methods;
import mfx.report.document.Section;
import mfx.report.document.Sheet;
import mfx.report.document.Source;
import mfx.report.document.TidyCsv;
import mfx.report.document.View;
import mfx.report.figure.Figure;
import mfx.report.single.FluctuationPlots;
import mfx.report.single.SpectrumPlots;
import mfx.text.Words;

/** Shows the paper's experiments. */
public record RerunView(Rerun document) implements View {
  @Override
  public String title() {
    return "The paper's experiments, rerun";
  }

  @Override
  public List<String> description() {
    return List.of("Jiang & Zhou, Phys. Rev. E 84, 016106 (2011), rerun");
  }

  @Override
  public List<Message> answer() {
    Map<String, Long> verdicts =
        document.findings().stream()
            .collect(
                Collectors.groupingBy(Rerun.Finding::verdict, TreeMap::new, Collectors.counting()));
    return List.of(
        Message.of(
            "Of "
                + document.findings().size()
                + " checks: "
                + verdicts.entrySet().stream()
                    .map(verdict -> verdict.getValue() + " " + verdict.getKey())
                    .collect(Collectors.joining(", "))
                + "."));
  }

  @Override
  public List<Grid> tables() {
    return List.of(
        sheet()
            .grid(
                5,
                "Random processes: the mean of "
                    + document.runs()
                    + " runs of 65536 points, and its standard error. A claim is inconclusive if it"
                    + " fails by less than two such errors. The bounds 0.01 for bFBM and 0.6 for"
                    + " returns are the paper's; the others are our reading of its words and"
                    + " figures."));
  }

  @Override
  public List<Section> sections() {
    List<Section> sections = new ArrayList<>();
    for (Rerun.Example example : document.examples()) {
      SpectrumPlots figures = new SpectrumPlots(example.study().findings(), example.theory());
      List<Figure> panels = new ArrayList<>(FluctuationPlots.byOrder(figures.findings()));
      panels.add(figures.exponents());
      panels.addAll(figures.spectra());
      panels.add(figures.rho());
      // Every example has panels of the same names, so a prefix keeps their files apart.
      sections.add(new Section(example.title(), "example" + (sections.size() + 1) + "-", panels));
    }
    return sections;
  }

  @Override
  public Methods methods() {
    Methods methods = new Methods(document.run());
    return methods.add(
        String.format(
            "The experiments of the paper %s were rerun with mfx %s. Means were kept unless a row"
                + " says otherwise, and box values were means of absolute products. The seed was"
                + " %s.",
            methods.cite(Source.MF_X_DMA), document.run().version(), document.run().seed()));
  }

  @Override
  public List<Sheet<?>> sheets() {
    return List.of(sheet());
  }

  private Sheet<Rerun.Finding> sheet() {
    return new Sheet<>("findings", document.findings())
        .column("experiment", Rerun.Finding::experiment)
        .column("quantity", Rerun.Finding::quantity)
        .column("method", Rerun.Finding::method)
        .column("claim", Rerun.Finding::claim)
        .column("verdict", Rerun.Finding::verdict)
        .column("theory", 4, Rerun.Finding::theory)
        .column("ours", 4, Rerun.Finding::ours)
        .column("error", 4, Rerun.Finding::error);
  }

  @Override
  public void write(TidyCsv csv) {
    csv.line(
        List.of("experiment", "quantity", "method", "claim", "theory", "ours", "error", "verdict"));
    for (Rerun.Finding row : document.findings()) {
      csv.line(
          List.of(
              row.experiment(),
              row.quantity(),
              row.method(),
              Words.cell(row.claim()),
              TidyCsv.number(row.theory()),
              TidyCsv.number(row.ours()),
              TidyCsv.number(row.error()),
              row.verdict()));
    }
  }
}
