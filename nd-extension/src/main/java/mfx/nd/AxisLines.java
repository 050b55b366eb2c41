package mfx.nd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mfx.api.Analysis;
import mfx.api.AxisProfile;
import mfx.api.AxisProfile.Outcome;
import mfx.api.BoxLayout;
import mfx.api.Crossover;
import mfx.api.Data;
import mfx.api.Field;
import mfx.api.Fit;
import mfx.api.Fluctuations;
import mfx.api.InvalidInputException;
import mfx.api.Mean;
import mfx.api.MethodResult;
import mfx.api.Scales;
import mfx.api.Scaling;
import mfx.api.Settings;
import mfx.api.Split;

/**
 * Measures the Hurst exponent along one axis of a map of heights.
 *
 * <p>The lines along the axis are divided into eight strips. The increments of a strip's lines are
 * analysed as the segments of one series, which pools their boxes on any backend. The strips
 * together give F, and leaving out each in turn (the jackknife) gives the interval. The jackknife
 * cannot see the sampling error of a profile that all lines share, so that sets a least width.
 */
final class AxisLines {
  private static final String METHOD = "dfa:order=1";
  private static final int STRIPS = 8;
  private static final int SMALLEST_DEFAULT_SCALE = 8;

  /** DFA-1 leaves a residual from this scale up. */
  private static final int SMALLEST_SCALE = 3;

  /**
   * The standard errors in half a 95% interval: Student's t for seven degrees of freedom, widened
   * by a quarter because neighbouring strips are correlated.
   */
  private static final double QUANTILE = 1.25 * 2.3646242515927844;

  /** The standard errors in half a 95% interval of a normal distribution. */
  private static final double NORMAL_QUANTILE = 1.959963984540054;

  private final double[] heights;
  private final int[] shape;
  private final int axis;
  private final int lines;

  private AxisLines(Field field, int axis) {
    heights = field.cells();
    shape = field.shape();
    this.axis = axis;
    lines = heights.length / shape[axis];
  }

  static AxisProfile profile(Analysis analysis, Field heights, int axis) {
    return new AxisLines(heights, axis).measure(analysis);
  }

  private AxisProfile measure(Analysis analysis) {
    int[] scales = scales(analysis.settings());
    if (scales.length < 2 || lines < STRIPS) {
      return without(Outcome.TOO_SMALL);
    }
    Analysis dfa =
        analysis
            .withMethods(METHOD)
            .withQ(2)
            .withScales(Scales.of(scales))
            .withFit(Fit.ALL)
            .withMean(Mean.REMOVE)
            .withBoxes(BoxLayout.BOTH)
            .withSplit(Split.NONE)
            .withLags()
            .withScreening(false);
    List<Strip> strips = new ArrayList<>();
    for (int strip = 0, first = 0; strip < STRIPS; strip++) {
      int count = lines / STRIPS + (strip < lines % STRIPS ? 1 : 0);
      strips.add(Strip.of(dfa, increments(first, count), count, scales.length));
      first += count;
    }
    if (IntStream.range(0, scales.length).anyMatch(i -> Strip.rms(strips, i) == 0)) {
      return without(Outcome.STRAIGHT);
    }
    MethodResult pooled = pooled(strips, scales, analysis.settings().fit());
    int from = Arrays.binarySearch(scales, (int) pooled.fitMin());
    int[] fitted =
        Arrays.copyOfRange(scales, from, Arrays.binarySearch(scales, (int) pooled.fitMax()) + 1);
    ExpectedSlope expected = new ExpectedSlope(fitted);
    double slope = pooled.xx().hurst();
    List<Double> fluctuations =
        IntStream.range(from, from + fitted.length).mapToObj(i -> Strip.rms(strips, i)).toList();
    double margin =
        Math.max(
            QUANTILE * jackknifeError(strips, expected, from),
            NORMAL_QUANTILE * sharedError(dfa.withScales(Scales.of(fitted)), fluctuations));
    // An automatic fit range avoids the crossovers, which then say nothing about the fit.
    List<Crossover> crossovers =
        pooled.crossovers().stream()
            .filter(bend -> bend.scale() > pooled.fitMin() && bend.scale() < pooled.fitMax())
            .toList();
    Outcome bySlope =
        slope >= expected.at(1)
            ? Outcome.TOO_SMOOTH
            : slope <= expected.at(0) ? Outcome.TOO_ROUGH : Outcome.HURST;
    boolean hasHurst = bySlope == Outcome.HURST;
    return new AxisProfile(
        crossovers.isEmpty() ? bySlope : Outcome.CROSSOVER,
        Arrays.stream(fitted).boxed().toList(),
        fluctuations,
        slope,
        margin,
        hasHurst ? expected.hurst(slope) : Double.NaN,
        hasHurst ? expected.hurst(slope - margin) : Double.NaN,
        hasHurst ? expected.hurst(slope + margin) : Double.NaN,
        crossovers);
  }

  private static AxisProfile without(Outcome outcome) {
    double none = Double.NaN;
    return new AxisProfile(outcome, List.of(), List.of(), none, none, none, none, none, List.of());
  }

  /** Returns the scales in the fit range: those that were set, or else ten a decade. */
  private int[] scales(Settings settings) {
    Fit fit = settings.fit();
    Scales given = settings.scales().orElse(null);
    double lowest =
        fit.min() > 0 ? Math.min(fit.min(), SMALLEST_DEFAULT_SCALE) : SMALLEST_DEFAULT_SCALE;
    IntStream candidates =
        given != null
            ? IntStream.range(0, given.count())
                .map(i -> given.sides(i)[given.sides(i).length == shape.length ? axis : 0])
            : IntStream.range(5, 94)
                .map(k -> (int) Math.round(Math.pow(10, k / 10.0)))
                .filter(scale -> scale >= lowest && scale <= shape[axis] / 4);
    return candidates
        .filter(scale -> scale >= SMALLEST_SCALE && scale < shape[axis] && fit.allows(scale))
        .sorted()
        .distinct()
        .toArray();
  }

  /** Returns the increments of some consecutive lines, one line after another. */
  private double[] increments(int firstLine, int count) {
    int stride = BoxTrends.cells(shape, axis + 1);
    int length = shape[axis] - 1;
    double[] steps = new double[count * length];
    for (int line = firstLine, to = 0; line < firstLine + count; line++) {
      int from = line / stride * stride * shape[axis] + line % stride;
      for (int i = 0; i < length; i++, from += stride, to++) {
        steps[to] = heights[from + stride] - heights[from];
        if (!Double.isFinite(steps[to])) {
          throw new InvalidInputException("A height is not finite. Remove or fill such cells.");
        }
      }
    }
    return steps;
  }

  /** Fits F of all strips together, and so finds its crossovers in the same way as for a series. */
  private MethodResult pooled(List<Strip> strips, int[] scales, Fit fit) {
    double[] rms = new double[scales.length];
    List<Fluctuations.Summary> summaries = new ArrayList<>();
    for (int i = 0; i < scales.length; i++) {
      rms[i] = Strip.rms(strips, i);
      summaries.add(
          new Fluctuations.Summary(
              rms[i], Strip.spread(strips, i), independentBoxes(scales[i]), 0, 0));
    }
    double[][] table = {rms};
    return MethodResult.of(
        MethodResult.Setup.of(METHOD, "", "", new double[] {2}, Scales.of(scales), shape, true),
        fit.equals(Fit.AUTO) ? fit : Fit.ALL,
        Fluctuations.of(table, new double[1][scales.length], summaries));
  }

  /**
   * Returns about how many boxes vary independently. The lines of a fractional Brownian surface are
   * correlated over about a quarter of a box's length, so that many lines count as one.
   */
  private double independentBoxes(int scale) {
    double boxes = 1;
    for (int other = 0; other < shape.length; other++) {
      boxes *= Math.max(1, shape[other] / (other == axis ? scale : Math.max(1, scale / 4.0)));
    }
    return boxes;
  }

  /** Returns the slope's standard error, or infinity if one strip holds all the fluctuation. */
  private static double jackknifeError(List<Strip> strips, ExpectedSlope fitted, int firstScale) {
    double[] slopes = new double[STRIPS];
    for (int left = 0; left < STRIPS; left++) {
      List<Strip> rest = new ArrayList<>(strips);
      rest.remove(left);
      double unit = Strip.rms(strips, firstScale);
      slopes[left] = fitted.slopeOf(i -> Math.pow(Strip.rms(rest, firstScale + i) / unit, 2));
    }
    double mean = Arrays.stream(slopes).sum() / STRIPS;
    double squares = Arrays.stream(slopes).map(slope -> (slope - mean) * (slope - mean)).sum();
    return Double.isFinite(squares)
        ? Math.sqrt(squares * (STRIPS - 1) / STRIPS)
        : Double.POSITIVE_INFINITY;
  }

  /**
   * Returns the slope's standard error from the profile that all lines share, as they do across
   * grooves. That profile is one sample, however many lines repeat it. The error is that of the
   * mean line, times the share of F² that the mean line accounts for.
   */
  private double sharedError(Analysis dfa, List<Double> fluctuations) {
    double[] mean = new double[shape[axis] - 1];
    for (int line = 0; line < lines; line++) {
      double[] steps = increments(line, 1);
      Arrays.setAll(mean, i -> mean[i] + steps[i] / lines);
    }
    if (Arrays.stream(mean).allMatch(step -> step == mean[0])) {
      return 0;
    }
    // One line may be too short for the scales, so it is repeated as often as in a strip.
    int copies = lines / STRIPS;
    double[] repeated = new double[copies * mean.length];
    Arrays.setAll(repeated, i -> mean[i % mean.length]);
    Scaling shared = Strip.analyse(dfa, repeated, copies);
    List<Fluctuations.Summary> summaries = shared.fluctuations().summaries();
    double share = 0;
    for (int i = 0; i < summaries.size(); i++) {
      share += Math.pow(summaries.get(i).rms() / fluctuations.get(i), 2) / summaries.size();
    }
    double error = share * shared.hError() * Math.sqrt(copies);
    return Double.isNaN(error) ? 0 : error;
  }

  /**
   * What DFA-1 found in one strip.
   *
   * @param rms F(2,s) by scale; zero where every box is flat
   * @param spread the standard deviation of ln(f) / 2 over the boxes, by scale
   */
  private record Strip(int lines, double[] rms, double[] spread) {
    static Strip of(Analysis dfa, double[] increments, int lines, int scales) {
      Strip strip = new Strip(lines, new double[scales], new double[scales]);
      // An analysis refuses constant data, but a level strip, such as a lake, simply adds nothing.
      if (Arrays.stream(increments).anyMatch(step -> step != increments[0])) {
        List<Fluctuations.Summary> found =
            analyse(dfa, increments, lines).fluctuations().summaries();
        for (int i = 0; i < scales; i++) {
          if (found.get(i).rms() > 0) {
            strip.rms[i] = found.get(i).rms();
            strip.spread[i] = found.get(i).spread();
          }
        }
      }
      return strip;
    }

    /** Analyses lines of equal length as the segments of one series. */
    static Scaling analyse(Analysis dfa, double[] increments, int lines) {
      int[] starts =
          IntStream.range(0, lines).map(line -> line * (increments.length / lines)).toArray();
      return dfa.analyze(Data.of(increments).withSegments(starts)).headline().xx();
    }

    /** Returns F(2,s) of several strips. Every line has the same number of boxes. */
    static double rms(List<Strip> strips, int scale) {
      double norm = 0;
      int lines = 0;
      for (Strip strip : strips) {
        norm = Math.hypot(norm, strip.rms[scale] * Math.sqrt(strip.lines));
        lines += strip.lines;
      }
      return norm / Math.sqrt(lines);
    }

    /** Returns the mean spread of the strips that fluctuate. */
    static double spread(List<Strip> strips, int scale) {
      return strips.stream()
          .filter(strip -> strip.rms[scale] > 0)
          .mapToDouble(strip -> strip.spread[scale])
          .average()
          .orElseThrow();
    }
  }
}
