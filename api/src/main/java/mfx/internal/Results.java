package mfx.internal;

import java.util.ArrayList;
import java.util.List;
import mfx.api.Cross;
import mfx.api.Fluctuations;
import mfx.api.Mean;
import mfx.api.MethodResult;
import mfx.api.Result;
import mfx.api.Warning;
import mfx.spi.Moments;

/** Builds results in the caller's unit from the moments of each stage. */
record Results(Settings settings, Plan<?> plan, String backend, String device) {
  Result single(Sample x, Moments[] xx) {
    List<MethodResult> methods = new ArrayList<>();
    for (Plan.Part part : plan.parts()) {
      methods.add(MethodResult.of(setup(part), settings.fit, table(part, xx, x, x, false)));
    }
    return result(methods, List.of(x));
  }

  Result pair(Sample x, Sample y, Moments[] xx, Moments[] yy, Moments[] cross, Moments[] signed) {
    List<MethodResult> methods = new ArrayList<>();
    for (Plan.Part part : plan.parts()) {
      double[][] rho = new double[settings.q.length][part.scales().count()];
      for (int k = 0; k < rho.length; k++) {
        for (int i = 0; i < rho[k].length; i++) {
          int stage = part.firstStage() + i;
          rho[k][i] = MomentMath.rho(signed[stage], xx[stage], yy[stage], settings.q, k);
        }
      }
      methods.add(
          MethodResult.of(
              setup(part),
              settings.fit,
              table(part, xx, x, x, false),
              table(part, cross, x, y, settings.cross == Cross.SIGNED),
              table(part, yy, y, y, false),
              rho));
    }
    return result(methods, List.of(x, y));
  }

  private MethodResult.Setup setup(Plan.Part part) {
    return MethodResult.Setup.of(
        part.label(), backend, device, settings.q, part.scales(), plan.shape(), plan.field());
  }

  private Fluctuations table(
      Plan.Part part, Moments[] moments, Sample x, Sample y, boolean signed) {
    double[] q = settings.q;
    int count = part.scales().count();
    double unit = Math.sqrt(x.series().unit()) * Math.sqrt(y.series().unit());
    double logUnit = Math.log(unit);
    double keptMean =
        settings.effectiveMean() == Mean.KEEP
            ? Math.sqrt(Math.abs(x.mean())) * Math.sqrt(Math.abs(y.mean()))
            : 0;
    double[][] values = new double[q.length][count];
    double[][] weightedLogs = new double[q.length][count];
    List<Fluctuations.Summary> summaries = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Moments m = moments[part.firstStage() + i];
      for (int k = 0; k < q.length; k++) {
        double size = Math.exp(MomentMath.logFluctuation(m, q, k, signed)) / unit;
        // Flat boxes at a tiny positive q, or signs that nearly cancel, can take F out of range.
        values[k][i] =
            size == 0 || Double.isInfinite(size)
                ? Double.NaN
                : signed ? Math.copySign(size, m.powers()[k]) : size;
        weightedLogs[k][i] =
            Double.isNaN(values[k][i]) ? Double.NaN : MomentMath.weightedLog(m, q, k) - logUnit;
      }
      summaries.add(
          MomentMath.summary(
              m, unit, part.independentBoxes()[i], keptMean * part.meanResiduals()[i]));
    }
    return Fluctuations.of(values, weightedLogs, summaries);
  }

  private Result result(List<MethodResult> methods, List<Sample> samples) {
    return Result.of(methods, settings.cross, settings.effectiveMean(), dataWarnings(samples));
  }

  List<Warning> dataWarnings(List<Sample> samples) {
    int smallest = Integer.MAX_VALUE;
    boolean movingFilter = false;
    for (Plan.Part part : plan.parts()) {
      smallest = (int) Math.min(smallest, part.scales().values()[0]);
      movingFilter |= part.movingFilter();
    }
    List<Warning> warnings = new ArrayList<>();
    for (Sample x : samples) {
      // In a field a run along one row says nothing about boxes; flat ones are counted instead.
      if (!plan.field() && x.longestRun() >= smallest) {
        warnings.add(
            new Warning(
                "flat-run",
                x.name()
                    + " has a run of "
                    + x.longestRun()
                    + " equal values from point "
                    + (x.runStart() + 1)
                    + ", and the smallest scale is "
                    + smallest
                    + ". Boxes in or beside it can rule q <= 0. Use scales above "
                    + x.longestRun()
                    + ", or rely on q > 0."));
      }
      if (settings.mean == null && movingFilter && x.min() > 0 && x.max() > 1000 * x.min()) {
        warnings.add(
            new Warning(
                "mean-removed",
                x.name()
                    + " is strictly positive and spans "
                    + Text.number(Math.log10(x.max()) - Math.log10(x.min()))
                    + " decades, and its mean was removed by default. If it is a measure, such as a"
                    + " cascade, DMA needs --mean keep; otherwise say --mean remove."));
      }
    }
    return List.copyOf(warnings);
  }
}
