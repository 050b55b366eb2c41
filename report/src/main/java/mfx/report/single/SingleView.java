package mfx.report.single;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import mfx.api.Fit;
import mfx.api.Message;
import mfx.api.Result;
import mfx.api.Warning;
import mfx.report.document.Document;
import mfx.report.document.Grid;
import mfx.report.document.Methods;
import mfx.report.document.Section;
import mfx.report.document.Sentences;
import mfx.report.document.Sheet;
import mfx.report.document.Source;
import mfx.report.document.TidyCsv;
import mfx.report.document.View;
import mfx.report.figure.Figure;
import mfx.study.SeriesResult;
import mfx.text.Numbers;
import mfx.text.SeriesNames;
import org.jspecify.annotations.Nullable;

/** Shows one series or field, or a pair. */
public final class SingleView implements View {
  private final Supplier<Single> source;

  /** The result, unless it was read from a file. A caller may want no more than its numbers. */
  private final @Nullable SeriesResult fresh;

  private volatile @Nullable Single document;

  public SingleView(Single saved) {
    source = () -> saved;
    fresh = null;
  }

  public SingleView(Document.Invocation run, SeriesResult found) {
    source = () -> Single.of(run, found);
    fresh = found;
  }

  @Override
  public Single document() {
    Single made = document;
    if (made == null) {
      made = source.get();
      document = made;
    }
    return made;
  }

  @Override
  public String kind() {
    return fresh == null ? document().kind() : Single.kind(fresh.data().isField());
  }

  @Override
  public List<Warning> warnings() {
    return fresh == null ? document().warnings() : fresh.warnings();
  }

  private Optional<QccView> qcc() {
    return Optional.ofNullable(document().qcc()).map(QccView::new);
  }

  private Findings findings() {
    return document().findings();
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
        document().run(),
        document().kind().equals("field"),
        first.backend() + " (" + first.device() + ")");
  }

  @Override
  public List<Message> answer() {
    return SingleAnswer.of(document());
  }

  @Override
  public List<Grid> tables() {
    List<Grid> grids = new ArrayList<>(SingleTables.of(findings()));
    grids.add(new SourcesView(findings()).grid());
    qcc().ifPresent(view -> grids.add(view.grid()));
    grids.removeIf(grid -> grid.rows().isEmpty());
    return grids;
  }

  @Override
  public List<Grid> tests() {
    return findings().byFit().stream()
        .map(TestTables::grid)
        .filter(grid -> !grid.rows().isEmpty())
        .toList();
  }

  @Override
  public List<Sheet<?>> sheets() {
    List<Sheet<?>> sheets = new ArrayList<>(SingleSheets.of(findings()));
    sheets.add(new LocalMaps(document()).sheet());
    sheets.addAll(new SourcesView(findings()).sheets());
    qcc().ifPresent(view -> sheets.add(view.sheet()));
    return sheets;
  }

  @Override
  public List<Section> sections() {
    List<Findings> fits = findings().byFit();
    SpectrumPlots first = new SpectrumPlots(fits.get(0), new double[0]);
    List<String> names = SeriesNames.brief(findings().input().series());
    List<Figure> inputs =
        InputFigures.of(findings().input(), document().previews(), kind().equals("field"));
    List<Figure> maps = new LocalMaps(document()).figures();
    List<SurfaceView> surfaces = SurfaceView.all(fits.get(0));
    List<Figure> exponents =
        List.of(
            FluctuationPlots.own(fits, names),
            findings().isPair() ? first.rho() : first.exponents());
    // The page opens with the figures behind its first answer: the maps, the profiles, or else F.
    List<Figure> leading =
        new ArrayList<>(maps.isEmpty() && surfaces.isEmpty() ? List.of() : inputs);
    leading.addAll(maps);
    surfaces.forEach(
        view -> leading.add(view.plot(surfaces.indexOf(view) == 0 ? "profiles" : "profiles-y")));
    List<Section> sections =
        new ArrayList<>(
            leading.isEmpty()
                ? List.of(Section.of("", exponents), Section.of("Data", inputs))
                : List.of(Section.of("", leading), Section.of("The whole field", exponents)));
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
              new VariantsView(one.headline(), names, one.input().scaleUnit()).figures()));
      sections.add(
          new Section(
              "Sources of multifractality" + range,
              prefix,
              List.copyOf(new SourcesView(one).plots())));
      sections.add(new Section("Behind the tests" + range, prefix, TestPlots.of(one, names)));
    }
    qcc()
        .ifPresent(
            view -> sections.add(Section.of("Cross-correlation statistic", List.of(view.plot()))));
    return sections;
  }

  @Override
  public Methods methods() {
    Methods methods =
        FindingsMethods.add(
            new Methods(document().run()).data(findings().input()),
            findings(),
            document().run().seed());
    if (document().window() != null) {
      methods.add(
          String.format(
              "Local exponents came from square windows of %s cells a side, %s cells apart.",
              document().window(), document().step()));
    }
    return qcc().isEmpty()
        ? methods
        : methods.add(
            "The statistic Qcc(m) "
                + methods.cite(Source.QCC)
                + " was compared with the 95% point of χ²(m).");
  }

  @Override
  public void write(TidyCsv csv) {
    FindingsCsv rows = new FindingsCsv(csv);
    if (document().window() == null) {
      csv.header(findings().byFit().size() > 1, "method", "pair");
      rows.write(findings());
      csv.within("");
      csv.keys("", findings().isPair() ? "xy" : "xx");
      qcc().ifPresent(view -> view.write(csv));
    } else {
      csv.header(false, "start", "method", "pair");
      rows.write(findings(), "");
      rows.windows(findings());
    }
  }

  @Override
  public Optional<Result> result() {
    return Optional.of(
        fresh != null
            ? resultOf(fresh)
            : document()
                .restore(
                    Fit.parse(
                        Objects.requireNonNullElse(
                            document().run().refit(), document().run().fit()))));
  }

  @Override
  public Optional<View> refit(Fit fit) {
    return Optional.of(new SingleView(document().refit(fit)));
  }

  private static Result resultOf(SeriesResult found) {
    Result first = found.inferences().get(0).result();
    return Result.of(first.methods(), first.cross(), first.mean(), found.dataWarnings())
        .withBoxes(first.boxes());
  }
}
