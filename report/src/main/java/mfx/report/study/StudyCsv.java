package mfx.report.study;

import static mfx.report.document.TidyCsv.NONE;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import mfx.api.Crossover;
import mfx.report.document.TidyCsv;
import mfx.simulation.Band;
import mfx.simulation.Interval;
import org.jspecify.annotations.Nullable;

/** A study's numbers as rows. */
record StudyCsv(TidyCsv csv) {
  void write(Study study) {
    csv.header("method", "pair");
    for (Study.Entry entry : study.results()) {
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
    Evidence.Answers verdict = study.verdict();
    if (verdict != null) {
      Evidence.Memories memory =
          Objects.requireNonNullElse(verdict.memory(), new Evidence.Memories(null, null));
      answer(study, "xx", "long_memory", memory.x() == null ? null : memory.x().equals("long"));
      answer(study, "yy", "long_memory", memory.y() == null ? null : memory.y().equals("long"));
      answer(study, "xy", "linked", verdict.linked());
      answer(study, study.isPair() ? "xy" : "xx", "multifractal", verdict.multifractal());
    }
  }

  private void answer(Study study, String pair, String name, @Nullable Boolean yes) {
    if (yes != null) {
      csv.keys(study.headline().method(), pair);
      csv.single(name, yes ? 1 : 0);
    }
  }

  private void variants(Study.Entry entry) {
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
    Study.LagTable lags = entry.lags();
    for (int i = 0; lags != null && i < lags.lag().length; i++) {
      csv.byScale("rho_lag_" + lags.lag()[i], 2, entry.scales(), lags.rho2()[i]);
    }
  }

  private void side(Study.Entry entry, String prefix, Study.@Nullable Side side) {
    if (side != null) {
      spectrum(entry, prefix + "xx", side.xx());
      spectrum(entry, prefix + "yy", side.yy());
      spectrum(entry, prefix + "xy", side.xy());
      csv.rho(entry.q(), entry.scales(), side.rho());
    }
  }

  private void intervals(Study.Entry entry) {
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

  private void spread(Study.Entry entry, String pair, Evidence.@Nullable Spread spread) {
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

  private void test(Study.Entry entry, Evidence.NullTest test) {
    for (int k = 0; k < test.h().size(); k++) {
      band(test.surrogate() + "_h", entry.q()[k], NONE, test.h().get(k));
    }
    band(test.surrogate() + "_width", NONE, NONE, test.width());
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

  private void spectrum(Study.Entry entry, String pair, Study.@Nullable Spectrum spectrum) {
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
    csv.row("h_error", 2, NONE, Objects.requireNonNullElse(spectrum.hError(), NONE));
    csv.byOrder("r2", q, spectrum.r2());
    csv.byOrder("fit_error", q, spectrum.fitError());
    csv.byOrder("tau", q, spectrum.tau());
    csv.byOrder("alpha", q, spectrum.alpha());
    csv.byOrder("f_alpha", q, spectrum.f());
    csv.single("width", spectrum.width());
  }
}
