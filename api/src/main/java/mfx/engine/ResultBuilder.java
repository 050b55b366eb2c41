package mfx.engine;

import java.util.Arrays;

import mfx.api.Warning;

import java.util.ArrayList;
import java.util.List;
import mfx.api.Cross;
import mfx.api.Fluctuations;
import mfx.api.Mean;
import mfx.api.MethodResult;
import mfx.api.Result;
import mfx.api.Settings;
import mfx.dispatch.Dispatch;
import mfx.moments.MomentMath;
import mfx.residuals.Plan;
import mfx.series.Sample;
import mfx.spi.Moments;
import mfx.verdict.DataWarnings;

/** Builds results in the caller's unit from the moments of each stage. */
record ResultBuilder(Settings settings, double[] q, Plan plan, Dispatch dispatch) {
  Result single(Sample x, Moments[] xx, List<Warning> screened) {
    List<MethodResult> methods = new ArrayList<>();
    for (Plan.Part part : plan.parts()) {
      methods.add(MethodResult.of(setup(part), settings.fit(), table(part, xx, x, x, false)));
    }
    return result(methods, List.of(x), screened, new Moments[0], xx, xx);
  }

  Result pair(Sample x, Sample y, Moments[] xx, Moments[] yy, Moments[] cross, Moments[] signed, List<Warning> screened) {
    List<MethodResult> methods = new ArrayList<>();
    for (Plan.Part part : plan.parts()) {
      double[][] rho = new double[q.length][part.scales().count()];
      for (int k = 0; k < rho.length; k++) {
        Arrays.fill(rho[k], Double.NaN);
for (int i = 0; q[k] > 0 && i < rho[k].length; i++) {
          int stage = part.firstStage() + i;
          rho[k][i] = MomentMath.rho(signed[stage], xx[stage], yy[stage], q, k);
        }
      }
      methods.add(
          MethodResult.of(
              setup(part),
              settings.fit(),
              table(part, xx, x, x, false),
              table(part, cross, x, y, settings.cross() == Cross.SIGNED),
              table(part, yy, y, y, false),
              rho));
    }
    return result(methods, List.of(x, y), screened, signed, xx, yy);
  }

  private MethodResult.Setup setup(Plan.Part part) {
    return MethodResult.Setup.of(
        part.label(),
        dispatch.backend(),
        dispatch.device(part.firstStage()),
        q,
        part.scales(),
        plan.shape(),
        plan.field());
  }

  private Fluctuations table(
      Plan.Part part, Moments[] moments, Sample x, Sample y, boolean signed) {
    int count = part.scales().count();
    double unit = Math.sqrt(x.series().unit()) * Math.sqrt(y.series().unit());
    
    double keptMean =
        settings.mean() == Mean.KEEP
            ? Math.sqrt(Math.abs(x.mean())) * Math.sqrt(Math.abs(y.mean()))
            : 0;
    List<Moments> own = Arrays.asList(moments).subList(part.firstStage(), part.firstStage() + count);
List<Fluctuations.Summary> summaries = new ArrayList<>(count);
for (int i = 0; i < count; i++) {
  Moments m = own.get(i);
  summaries.add(
          MomentMath.summary(
              m, unit, part.independentBoxes()[i], keptMean * part.meanResiduals()[i]));
    }
    return Fluctuations.of(own, q, unit, signed, summaries);
  }

  private Result result(List<MethodResult> methods, List<Sample> samples, List<Warning> screened, Moments[] signed, Moments[] xx, Moments[] yy) {
  List<Warning> warnings = new ArrayList<>(screened);
  warnings.addAll(DataWarnings.of(samples, plan, settings));
  if (settings.isScreening()) {
    MethodResult headline = Result.of(methods, settings.cross(), settings.mean(), List.of()).headline();
    for (int i = 0; i < samples.size() && !plan.field(); i++) {
      warnings.addAll(DataWarnings.shortRuns(samples.get(i), headline, i == 0 ? headline.xx() : headline.yy()));
    }
    if (headline.isPair()) {
      int first = plan.parts().get(methods.stream().map(MethodResult::method).toList().indexOf(headline.method())).firstStage();
      double[] rho = new double[headline.scales().count()];
      for (int i = 0; i < rho.length; i++) {
        rho[i] = signed[first + i].sum() / (Math.sqrt(xx[first + i].sum()) * Math.sqrt(yy[first + i].sum()));
      }
      warnings.addAll(DataWarnings.link(rho, headline.xx().fluctuations().summaries(), headline.yy().fluctuations().summaries()));
    }
  }
  return Result.of(methods, settings.cross(), settings.mean(), warnings);
  }
}
