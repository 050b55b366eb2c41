package mfx.report.single;

import static mfx.report.document.TidyCsv.NONE;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import mfx.api.Crossover;
import mfx.report.document.TidyCsv;
import mfx.simulation.Band;
import mfx.simulation.Intermittency;
import mfx.simulation.Interval;
import mfx.study.Quantity;
import mfx.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Writes the numbers of some findings as rows of CSV. */
public record FindingsCsv(TidyCsv csv) {

  /** Writes the rows, each with these cells before its method. */
  public void write(Findings findings, String... first) {
    for (Findings one : findings.byFit()) {
      csv.within(one.fit(), first);
      writeFit(one);
    }
  }

  private void writeFit(Findings study) {
    for (Entry entry : study.results()) {
      spectrum(entry, "xx", entry.xx());
      spectrum(entry, "yy", entry.yy());
      spectrum(entry, "xy", entry.xy());
      csv.rho(entry.q(), entry.scales(), entry.rho());
      csv.single("fit_min", entry.fit()[0]);
      csv.single("fit_max", entry.fit()[1]);
      for (Crossover bend : entry.crossovers()) {
        csv.row("crossover_h_below", 2, bend.scale(), bend.below());
        csv.row("crossover_h_above", 2, bend.scale(), bend.above());
      }
      entry.tests().forEach(test -> test(entry, test));
      intervals(entry);
      variants(entry);
    }
    Conclusion conclusion = study.conclusion();
    String method = study.headline().method();
    for (int i = 0; i < study.headline().own().size(); i++) {
      String memory = conclusion.memory(i);
      csv.keys(method, i == 0 ? "xx" : "yy");
      surface(conclusion.surface(i));
      answer("long_memory", memory == null ? null : memory.equals("long"));
      if (conclusion.memoryScore() != null) {
        csv.single("memory_score", conclusion.score(i));
      }
    }
    Conclusion.Intermittencies sizes = conclusion.intermittency();
    if (sizes != null) {
      intermittency(method, "xx", sizes.x());
      intermittency(method, "yy", sizes.y());
      intermittency(method, "xy", sizes.xy());
    }
    csv.keys(method, study.isPair() ? "xy" : "xx");
    answer("linked", conclusion.linked());
    Optional.ofNullable(conclusion.linkP()).ifPresent(p -> csv.single("link_p", p));
    answer("multifractal", conclusion.multifractal());
  }

  private void surface(@Nullable StoredProfiles surface) {
    for (int axis = 0; surface != null && axis < surface.axes().size(); axis++) {
      StoredProfiles.Profile own = surface.axes().get(axis);
      String name = "axis_" + (axis + 1);
      interval("hurst_" + name, NONE, NONE, new Interval(own.low(), own.high()));
      csv.single("slope_" + name, own.slope());
      csv.byScale("F_" + name, 2, own.scales(), own.fluctuations());
    }
    answer("anisotropic", surface == null ? null : surface.anisotropic());
  }

  /** Writes the rows of each window of a field, whose first key is its start, such as 17x33. */
  void windows(Findings findings) {
    for (Entry entry : findings.results()) {
      for (Entry.Patch patch : entry.patches()) {
        csv.within(findings.fit(), Numbers.shape(patch.start()));
        csv.keys(entry.method(), findings.isPair() ? "xy" : "xx");
        csv.byOrder("h", entry.q(), patch.h());
        csv.figures(patch.figures(), entry.q());
      }
    }
  }

  private void intermittency(String method, String pair, @Nullable Intermittency found) {
    if (found != null) {
      csv.keys(method, pair);
      csv.single("lambda2", found.lambda2());
      csv.single("lambda2_p", found.p());
    }
  }

  private void answer(String name, @Nullable Boolean yes) {
    if (yes != null) {
      csv.single(name, yes ? 1 : 0);
    }
  }

  private void variants(Entry entry) {
    side(entry, "up_", entry.up());
    side(entry, "down_", entry.down());
    csv.keys(entry.method(), entry.xy() == null ? "xx" : "xy");
    Evidence.Asymmetry asymmetry = entry.asymmetry();
    if (asymmetry != null) {
      csv.byOrder("asymmetry", entry.q(), asymmetry.h());
      List<Band> test = Objects.requireNonNullElse(asymmetry.test(), List.of());
      IntStream.range(0, test.size())
          .forEach(k -> band("symmetric_asymmetry", entry.q()[k], NONE, test.get(k)));
    }
    Entry.LagTable lags = entry.lags();
    for (int i = 0; lags != null && i < lags.lag().length; i++) {
      csv.byScale("rho_lag_" + lags.lag()[i], 2, entry.scales(), lags.rho2()[i]);
    }
  }

  private void side(Entry entry, String prefix, Entry.@Nullable Side side) {
    if (side != null) {
      spectrum(entry, prefix + "xx", side.xx());
      spectrum(entry, prefix + "yy", side.yy());
      spectrum(entry, prefix + "xy", side.xy());
      csv.rho(entry.q(), entry.scales(), side.rho());
    }
  }

  private void intervals(Entry entry) {
    Evidence.Intervals intervals = entry.intervals();
    if (intervals == null) {
      return;
    }
    spread(entry, "xx", intervals.xx());
    spread(entry, "yy", intervals.yy());
    spread(entry, "xy", intervals.xy());
    List<Interval> rho = intervals.rho();
    Interval mean = intervals.meanRho();
    if (rho != null && mean != null) {
      IntStream.range(0, rho.size())
          .forEach(i -> interval("rho", 2, entry.scales()[i], rho.get(i)));
      interval("mean_rho", 2, NONE, mean);
    }
  }

  private void spread(Entry entry, String pair, Evidence.@Nullable Spread spread) {
    if (spread != null) {
      csv.keys(entry.method(), pair);
      IntStream.range(0, spread.h().size())
          .forEach(k -> interval("h", entry.q()[k], NONE, spread.h().get(k)));
      interval("width", NONE, NONE, spread.width());
    }
  }

  private void interval(String name, double q, double scale, Interval interval) {
    csv.row(name + "_low", q, scale, interval.low());
    csv.row(name + "_high", q, scale, interval.high());
  }

  private void test(Entry entry, Evidence.NullTest test) {
    for (int k = 0; k < test.h().size(); k++) {
      band(test.surrogate() + "_h", entry.q()[k], NONE, test.h().get(k));
    }
    band(test.surrogate() + "_width", NONE, NONE, test.width());
    Optional.ofNullable(test.mean())
        .ifPresent(mean -> SourcesView.write(csv, entry.q(), test.surrogate(), mean));
    for (int i = 0; i < test.rho().size(); i++) {
      band(test.surrogate() + "_rho", 2, entry.scales()[i], test.rho().get(i));
    }
    if (entry.xy() != null) {
      band(test.surrogate() + "_mean_rho", 2, NONE, test.meanRho());
    }
  }

  private void band(String name, double q, double scale, Band band) {
    csv.row(name + "_low", q, scale, band.low());
    csv.row(name + "_median", q, scale, band.median());
    csv.row(name + "_high", q, scale, band.high());
    csv.row(name + "_p", q, scale, band.p());
  }

  private void spectrum(Entry entry, String pair, @Nullable Spectrum spectrum) {
    if (spectrum == null) {
      return;
    }
    csv.keys(entry.method(), pair);
    double[] q = entry.q();
    for (int k = 0; k < q.length; k++) {
      csv.byScale("F", q[k], entry.scales(), spectrum.F()[k]);
    }
    csv.byOrder("h", q, spectrum.h());
    double[][] local = spectrum.localH();
    for (int k = 0; local != null && k < q.length; k++) {
      for (int i = 0; i < local[k].length && !Double.isNaN(local[k][i]); i++) {
        csv.row("local_h", q[k], entry.scales()[i], local[k][i]);
      }
    }
    // The intervals of the width, and λ², have their rows beside the tests that give them.
    csv.figures(
        spectrum
            .figures()
            .without(Quantity.WIDTH_LOW)
            .without(Quantity.WIDTH_HIGH)
            .without(Quantity.LAMBDA2),
        q);
    csv.byOrder("r2", q, spectrum.r2());
    csv.byOrder("fit_error", q, spectrum.fitError());
    csv.byOrder("tau", q, spectrum.tau());
    csv.byOrder("alpha", q, spectrum.alpha());
    csv.byOrder("f_alpha", q, spectrum.f());
  }
}
