package mfx.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mfx.api.Cross;
import mfx.api.Fluctuations;
import mfx.api.InvalidInputException;
import mfx.api.Mean;
import mfx.api.MethodResult;
import mfx.api.Result;
import mfx.api.Settings;
import mfx.api.Split;
import mfx.api.Warning;
import mfx.dispatch.Dispatch;
import mfx.fit.Summaries;
import mfx.moments.MomentMath;
import mfx.residuals.Plan;
import mfx.series.Sample;
import mfx.spi.Moments;
import mfx.text.MethodNames;
import mfx.text.Numbers;
import mfx.text.Words;
import mfx.verdict.DataWarnings;

/** Builds results in the caller's unit from the moments of each stage. */
record ResultBuilder(Settings settings, double[] q, Plan plan, Dispatch dispatch) {
  /** Fewer boxes than this on one side of a split are too few to fit. */
  private static final int FEWEST_BOXES = 3;

  /**
   * Returns the result of one series or a pair.
   *
   * @param moments by stage: those of xx and, for a pair, of yy, the cross box value and the signed
   *     one
   */
  Result of(List<Sample> samples, List<Moments[]> moments, List<Warning> screened) {
    int count = plan.stageCount();
    boolean split = settings.split() != Split.NONE;
    for (Moments[] kind : split ? moments : List.<Moments[]>of()) {
      for (int stage = 0; stage < count; stage++) {
        kind[stage] = kind[count + stage].plus(kind[2 * count + stage], q);
      }
    }
    List<MethodResult> methods = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    List<Warning> warnings = new ArrayList<>(screened);
    for (Plan.Part part : plan.parts()) {
      MethodResult whole = method(part, samples, moments, 0);
      methods.add(
          split
              ? whole.withSides(
                  method(part, samples, moments, count), method(part, samples, moments, 2 * count))
              : whole);
      labels.add(part.label());
    }
    warnings.addAll(DataWarnings.of(samples, plan, settings));
    warnings.addAll(dispatch.warnings());
    if (settings.isScreening()) {
      int headline = MethodNames.headline(labels);
      screen(
          methods.get(headline),
          plan.parts().get(headline).firstStage(),
          samples,
          moments,
          warnings);
      for (int i = 0; split && i < methods.size(); i++) {
        checkSides(methods.get(i), plan.parts().get(i).firstStage(), moments.get(0), warnings);
      }
    }
    return Result.of(methods, settings.cross(), settings.mean(), warnings)
        .withBoxes(settings.boxes());
  }

  /** The offset is where the group's stages start. */
  private MethodResult method(
      Plan.Part part, List<Sample> samples, List<Moments[]> moments, int offset) {
    MethodResult.Setup setup =
        MethodResult.Setup.of(
            part.label(),
            dispatch.backend(),
            dispatch.device(part.firstStage()),
            q,
            part.scales(),
            plan.shape(),
            plan.field());
    Sample x = samples.get(0);
    Fluctuations xx = table(part, moments.get(0), offset, x, x, false);
    if (samples.size() == 1) {
      return MethodResult.of(setup, settings.fit(), xx);
    }
    Sample y = samples.get(1);
    double[][] rho = new double[q.length][part.scales().count()];
    for (int k = 0; k < rho.length; k++) {
      Arrays.fill(rho[k], Double.NaN);
      for (int i = 0, stage = offset + part.firstStage();
          q[k] > 0 && i < rho[k].length;
          i++, stage++) {
        rho[k][i] =
            MomentMath.rho(
                moments.get(3)[stage], moments.get(0)[stage], moments.get(1)[stage], q, k);
      }
    }
    return MethodResult.of(
        setup,
        settings.fit(),
        xx,
        table(part, moments.get(2), offset, x, y, settings.cross() == Cross.SIGNED),
        table(part, moments.get(1), offset, y, y, false),
        rho);
  }

  private Fluctuations table(
      Plan.Part part, Moments[] moments, int offset, Sample x, Sample y, boolean signed) {
    int count = part.scales().count();
    double unit = Math.sqrt(x.series().unit()) * Math.sqrt(y.series().unit());
    double keptMean =
        settings.mean() == Mean.KEEP
            ? Math.sqrt(Math.abs(x.mean())) * Math.sqrt(Math.abs(y.mean()))
            : 0;
    List<Moments> own =
        Arrays.asList(moments)
            .subList(offset + part.firstStage(), offset + part.firstStage() + count);
    List<Fluctuations.Summary> summaries = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      double share = (double) own.get(i).boxes() / moments[part.firstStage() + i].boxes();
      summaries.add(
          Summaries.of(
              own.get(i),
              unit,
              share * part.independentBoxes()[i],
              keptMean * part.meanResiduals()[i]));
    }
    return Fluctuations.of(own, q, unit, signed, summaries);
  }

  private void screen(
      MethodResult headline,
      int first,
      List<Sample> samples,
      List<Moments[]> moments,
      List<Warning> warnings) {
    for (int i = 0; i < samples.size() && !plan.field(); i++) {
      warnings.addAll(
          DataWarnings.shortRuns(samples.get(i), headline, i == 0 ? headline.xx() : headline.yy()));
    }
    if (headline.isPair()) {
      double[] rho = new double[headline.scales().count()];
      for (int i = 0; i < rho.length; i++) {
        rho[i] =
            moments.get(3)[first + i].sum()
                / (Math.sqrt(moments.get(0)[first + i].sum())
                    * Math.sqrt(moments.get(1)[first + i].sum()));
      }
      warnings.addAll(
          DataWarnings.link(
              rho,
              headline.xx().fluctuations().summaries(),
              headline.yy().fluctuations().summaries()));
    }
  }

  private void checkSides(MethodResult method, int first, Moments[] xx, List<Warning> warnings) {
    double[] scales = method.scales().values();
    for (int side = 1; side <= 2; side++) {
      List<String> thin = new ArrayList<>();
      int usable = 0;
      for (int i = 0; i < scales.length; i++) {
        long boxes = xx[side * plan.stageCount() + first + i].boxes();
        boolean fitted = scales[i] >= method.fitMin() && scales[i] <= method.fitMax();
        usable += fitted && boxes >= FEWEST_BOXES ? 1 : 0;
        if (boxes < (fitted ? FEWEST_BOXES : 1)) {
          thin.add(Numbers.exact(scales[i]));
        }
      }
      String found =
          "With "
              + MethodNames.of(method.method())
              + ", too few boxes are "
              + (side == 1 ? "up" : "down")
              + " at the scales "
              + Words.list(thin, 6)
              + ". ";
      if (usable < 2 && plan.windowStep() == 0) {
        throw new InvalidInputException(
            found
                + "The split needs increments of both signs, such as returns: use withTransform,"
                + " smaller scales, or no withSplit.");
      }
      if (!thin.isEmpty()) {
        warnings.add(
            new Warning(
                "few-boxes",
                found
                    + "F is rough there, or missing where there is none. Fit below them using"
                    + " withFit."));
      }
    }
  }
}
