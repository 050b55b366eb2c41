package mfx.engine;

import static mfx.api.Advice.option;
import static mfx.text.Numbers.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import mfx.api.Cross;
import mfx.api.Data;
import mfx.api.Fit;
import mfx.api.Fluctuations;
import mfx.api.InvalidInputException;
import mfx.api.Mean;
import mfx.api.Message;
import mfx.api.MethodResult;
import mfx.api.Result;
import mfx.api.Settings;
import mfx.api.Split;
import mfx.api.Warning;
import mfx.backends.AnalysisCall;
import mfx.backends.Dispatch;
import mfx.backends.SegmentDispatch;
import mfx.backends.Work;
import mfx.fit.FitRange;
import mfx.moments.MomentMath;
import mfx.moments.MomentTable;
import mfx.moments.PairMoments;
import mfx.moments.Side;
import mfx.patterns.Clock;
import mfx.plan.MethodPlan;
import mfx.plan.Plan;
import mfx.series.CheckedSeries;
import mfx.spi.Moments;
import mfx.spi.Series;
import mfx.text.MethodNames;
import mfx.text.Words;
import mfx.warnings.DataWarnings;
import mfx.warnings.SpikeWarning;

/** Builds results in the caller's unit from the moments of each stage. */
@SuppressWarnings("deprecation") // The deprecated calls are this class's to make.
final class ResultBuilder {
  /** Fewer boxes than this on one side of a split are too few to fit. */
  private static final int FEWEST_BOXES = 3;

  private final AnalysisCall call;
  private final double[] q;
  private final Plan plan;
  private final List<MethodResult.Setup> setups = new ArrayList<>();

  /** The index of the method to quote. */
  private final int headline;

  /** Prepares what all the results of one job share. */
  ResultBuilder(AnalysisCall call, Plan plan, Dispatch.Outcome run) {
    this.call = call;
    this.plan = plan;
    q = call.settings.q();
    List<String> labels = new ArrayList<>();
    for (MethodPlan method : plan.methods()) {
      labels.add(method.label());
      setups.add(
          MethodResult.Setup.of(
              method.label(),
              run.backend(),
              run.devices()[method.firstStage()],
              q,
              method.scales(),
              plan.shape(),
              plan.field()));
    }
    headline = MethodNames.headline(labels);
  }

  /** Returns the result of one series or a pair, with the warnings found so far. */
  Result of(
      List<CheckedSeries> series, PairMoments moments, List<Warning> screened, boolean seekSpikes) {
    Settings settings = call.settings;
    boolean split = settings.split() != Split.NONE;
    List<MethodResult> methods = new ArrayList<>();
    List<Data.Origin> origins = series.get(0).subject().data().origins();
    for (int i = 0; i < setups.size(); i++) {
      MethodPlan method = plan.methods().get(i);
      MethodResult.Setup setup =
          origins.size() == series.size() ? setups.get(i).withOrigins(origins) : setups.get(i);
      MethodResult whole = result(method, setup, series, moments, Side.ALL);
      methods.add(
          split
              ? whole.withSides(
                  result(method, setup, series, moments, Side.UP),
                  result(method, setup, series, moments, Side.DOWN))
              : whole);
    }
    List<Warning> warnings = new ArrayList<>(screened);
    warnings.addAll(DataWarnings.of(series, plan, settings));
    warnings.addAll(call.warnings());
    if (settings.isScreening()) {
      for (int i = 0; seekSpikes && !plan.field() && i < series.size(); i++) {
        CheckedSeries one = series.get(i);
        MethodResult quoted = methods.get(headline);
        warnings.addAll(
            SpikeWarning.of(
                one,
                quoted,
                i == 0 ? quoted.xx() : quoted.yy(),
                values -> hurst(one, values, quoted)));
      }
      screen(
          methods.get(headline),
          plan.methods().get(headline).firstStage(),
          series,
          moments,
          warnings);
      for (int i = 0; split && i < methods.size(); i++) {
        checkSides(methods.get(i), plan.methods().get(i).firstStage(), moments.xx(), warnings);
      }
    }
    return Result.of(methods, settings.cross(), settings.mean(), warnings)
        .withBoxes(settings.boxes());
  }

  /**
   * Returns h(2) of a series with other values, by the headline method and over the range that it
   * fitted.
   */
  private double hurst(CheckedSeries original, double[] values, MethodResult quoted) {
    double unit = original.series().unit();
    double mean = call.settings.mean() == Mean.KEEP ? 0 : Clock.mean(values, 0, values.length);
    Plan own = plan.only(plan.methods().get(headline)).inWindows(0);
    Work work =
        new Work(
            own,
            List.of(new Series(values, unit, mean * unit)),
            List.of(),
            List.of(),
            true,
            (side, stage, pair, cross, signed) -> {},
            0);
    MomentTable moments = SegmentDispatch.run(call, work).series().get(0);
    double[] sizes = new double[own.stageCount()];
    Arrays.setAll(sizes, stage -> MomentMath.rms(moments.at(stage)));
    int[] fitted = Fit.between(quoted.fitMin(), quoted.fitMax()).indexesIn(quoted.scales(), 0);
    return FitRange.of(quoted.scales().values(), fitted).powerLaw(sizes).slope();
  }

  private MethodResult result(
      MethodPlan method,
      MethodResult.Setup setup,
      List<CheckedSeries> series,
      PairMoments moments,
      Side side) {
    int first = method.firstStage();
    CheckedSeries x = series.get(0);
    boolean own = series.size() == 1 || call.settings.hasOwnSpectra();
    Fluctuations xx = table(method, moments.xx(), side, x, x, own);
    if (series.size() == 1) {
      return MethodResult.of(setup, call.settings.fit(), xx);
    }
    double[][] rho = new double[q.length][method.scales().count()];
    for (int i = 0; i < method.scales().count(); i++) {
      Moments signed = moments.signed().at(side, first + i);
      for (int k = 0; k < q.length; k++) {
        Moments ofX = moments.xx().at(side, first + i);
        Moments ofY = moments.yy().at(side, first + i);
        rho[k][i] =
            own
                ? MomentMath.rho(signed, ofX, ofY, q, k)
                : Math.abs(q[k] - 2) < 1e-9
                    ? MomentMath.clamp(signed.sum() / (Math.sqrt(ofX.sum()) * Math.sqrt(ofY.sum())))
                    : Double.NaN;
      }
    }
    CheckedSeries y = series.get(1);
    Fluctuations xy = table(method, moments.cross(), side, x, y, true);
    return MethodResult.of(
        setup, call.settings.fit(), xx, xy, table(method, moments.yy(), side, y, y, own), rho);
  }

  /**
   * Returns F(q,s) of one kind of box value. Unless {@code orders} is set, F is NaN and only the
   * summaries have values.
   */
  private Fluctuations table(
      MethodPlan method,
      MomentTable moments,
      Side side,
      CheckedSeries x,
      CheckedSeries y,
      boolean orders) {
    boolean signed =
        x.subject().index() != y.subject().index() && call.settings.cross() == Cross.SIGNED;
    double unit = Math.sqrt(x.series().unit()) * Math.sqrt(y.series().unit());
    double keptMean =
        call.settings.mean() == Mean.KEEP
            ? Math.sqrt(Math.abs(x.mean())) * Math.sqrt(Math.abs(y.mean()))
            : 0;
    List<Moments> own = new ArrayList<>();
    List<Fluctuations.Summary> summaries = new ArrayList<>();
    for (int i = 0, stage = method.firstStage(); i < method.scales().count(); i++, stage++) {
      own.add(moments.at(side, stage));
      double share = (double) own.get(i).boxes() / moments.at(stage).boxes();
      summaries.add(
          summary(
              own.get(i),
              unit,
              share * method.independentBoxes()[i],
              keptMean * method.meanResiduals()[i]));
    }
    return Fluctuations.of(
            orders
                ? own
                : Collections.nCopies(
                    own.size(),
                    new Moments(0, 0, 0, 0, 0, 0, 0, new double[q.length], new double[q.length])),
            q,
            unit,
            signed,
            summaries)
        .withReference(
            call.settings.boxes(),
            (x.lagOneCorrelation() + y.lagOneCorrelation()) / 2,
            method.baseline());
  }

  static Fluctuations.Summary summary(Moments moments, double unit, double boxes, double meanTerm) {
    double spread = Math.sqrt(MomentMath.logVariance(moments));
    return new Fluctuations.Summary(
        MomentMath.rms(moments) / unit, spread, boxes, moments.flat(), meanTerm);
  }

  /** Adds the warnings about the data that need the headline method's numbers. */
  private void screen(
      MethodResult quoted,
      int first,
      List<CheckedSeries> series,
      PairMoments moments,
      List<Warning> warnings) {
    for (int i = 0; i < series.size() && !plan.field(); i++) {
      warnings.addAll(
          DataWarnings.shortRuns(series.get(i), quoted, i == 0 ? quoted.xx() : quoted.yy()));
    }
    if (quoted.isPair()) {
      double[] rho = new double[quoted.scales().count()];
      for (int i = 0, stage = first; i < rho.length; i++, stage++) {
        rho[i] =
            moments.signed().at(stage).sum()
                / (Math.sqrt(moments.xx().at(stage).sum())
                    * Math.sqrt(moments.yy().at(stage).sum()));
      }
      warnings.addAll(
          DataWarnings.link(
              rho, quoted.xx().fluctuations().summaries(), quoted.yy().fluctuations().summaries()));
    }
  }

  /**
   * Warns of scales at which one side of a split has too few boxes, and throws if it cannot be
   * fitted.
   */
  private void checkSides(MethodResult method, int first, MomentTable xx, List<Warning> warnings) {
    double[] scales = method.scales().values();
    for (Side side : List.of(Side.UP, Side.DOWN)) {
      List<String> thin = new ArrayList<>();
      int usable = 0;
      for (int i = 0; i < scales.length; i++) {
        long boxes = xx.at(side, first + i).boxes();
        boolean fitted = scales[i] >= method.fitMin() && scales[i] <= method.fitMax();
        usable += fitted && boxes >= FEWEST_BOXES ? 1 : 0;
        if (boxes < (fitted ? FEWEST_BOXES : 1)) {
          thin.add(exact(scales[i]));
        }
      }
      String found =
          String.format(
              "With %s, too few boxes are %s at the scales %s. ",
              MethodNames.of(method.method()), Words.of(side), Words.list(thin, 6));
      if (usable < 2 && plan.windowStep() == 0) {
        throw InvalidInputException.of(
            "%sThe split needs increments of both signs, such as returns: use %s, smaller"
                + " scales, or no %s.",
            found, option("transform"), option("split"));
      }
      if (!thin.isEmpty()) {
        warnings.add(
            new Warning(
                "few-boxes",
                Message.format(
                    "%sF is rough there, or missing where there is none. Fit below them using %s.",
                    found, option("fit"))));
      }
    }
  }
}
