package mfx.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Analysis;
import mfx.api.BoxLayout;
import mfx.api.Config;
import mfx.api.Cross;
import mfx.api.Field;
import mfx.api.Fluctuations;
import mfx.api.Mean;
import mfx.api.MethodResult;
import mfx.api.PairMatrix;
import mfx.api.Plugins;
import mfx.api.Result;
import mfx.api.Scales;
import mfx.spi.Backend;
import mfx.spi.BoxBasis;
import mfx.spi.Boxes;
import mfx.spi.MovingFilter;
import mfx.spi.Residuals;
import mfx.spi.Series;
import mfx.spi.Stage;
import mfx.spi.Trend;
import mfx.testkit.support.Checks;
import mfx.testkit.support.Literal;
import mfx.testkit.support.LiteralField;
import mfx.testkit.support.OddTrends;
import mfx.testkit.support.Signals;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * What every backend must do. Extend it, and supply {@link #backend}. The tests of fields need
 * {@code mfx-nd-extension}, whose portable code runs them if the backend has no fields of its own.
 */
public abstract class BackendContract {
  private static final String[] BUILT_IN = {
    "backward",
    "centered",
    "dma:theta=0.8,mirror=true",
    "dfa:order=0",
    "dfa:order=1",
    "dfa:order=2",
    "dfa:order=7",
    "sg:order=2",
    "sg:order=4",
    "wma"
  };

  /** Creates the contract, for a test class that extends it. */
  protected BackendContract() {}

  /** {@return the backend to test} */
  protected abstract Backend backend();

  /** {@return the settings to test it under} */
  protected Config config() {
    return Config.load();
  }

  private Plugins plugins() {
    Plugins installed = OddTrends.added(Plugins.installed());
    return installed.backends().stream().anyMatch(found -> found.name().equals(backend().name()))
        ? installed
        : installed.with(backend());
  }

  private Analysis analysis() {
    return Analysis.of(config(), plugins())
        .withBackend(backend().name())
        .withQ(-4, -1.5, 0, 0.5, 1, 2, 4);
  }

  private void assertLiteral(Analysis analysis, double[] x, double[] y) {
    Checks.assertLiteral(analysis.analyze(x, y), plugins(), x, y);
  }

  /** Checks that ServiceLoader finds the backend, and no other of its name. */
  @Test
  public void isRegistered() {
    Checks.assertRegistered(
        Plugins.installed().backends(), backend().name(), backend(), Backend.class);
  }

  /**
   * Checks that the backend says that it is usable, and that a result records its name and device.
   */
  @Test
  public void saysWhatRan() {
    assertTrue(backend().status(config()).usable(), backend().status(config()).summary());
    MethodResult result = analysis().analyze(Signals.noise(200, 1)).methods().get(0);
    assertEquals(backend().name(), result.backend());
    assertFalse(result.device().isBlank());
  }

  /**
   * Compares the backend with the reference values for series.
   *
   * @return a test for each reference case
   * @throws IOException if the reference files cannot be read
   */
  @TestFactory
  public Stream<DynamicTest> matchesTheReferenceSeries() throws IOException {
    return ReferenceCases.tests("analyze", analysis());
  }

  /**
   * Compares the backend with the reference values for fields.
   *
   * @return a test for each reference case
   * @throws IOException if the reference files cannot be read
   */
  @TestFactory
  public Stream<DynamicTest> matchesTheReferenceFields() throws IOException {
    return ReferenceCases.tests("field", analysis());
  }

  /**
   * Compares every form of trend, box value and mean with a literal evaluation of the method, at
   * lengths and scales around the widths of vectors.
   */
  @Test
  public void equalsTheLiteralMethod() {
    String[] methods =
        Stream.concat(Arrays.stream(BUILT_IN), OddTrends.ALL.stream().map(OddTrends::name))
            .toArray(String[]::new);
    int[] lengths = {255, 256, 257, 575, 1000, 1031};
    for (int i = 0; i < lengths.length; i++) {
      Analysis analysis =
          analysis()
              .withMethods(methods)
              .withScales(Scales.of(15, 16, 17, 31, 64, 125))
              .withCross(List.of(Cross.values()).get(i % 3))
              .withMean(i % 2 == 0 ? Mean.REMOVE : Mean.KEEP);
      assertLiteral(analysis, Signals.noise(lengths[i], i), Signals.partner(lengths[i], i));
    }
    double[] x = Signals.partner(101, 7);
    Checks.assertLiteral(
        analysis()
            .withMethods("backward", "dfa")
            .withScales(Scales.of(3, 4, 5, 7, 8, 9, 51))
            .analyze(x),
        plugins(),
        x,
        x);
  }

  /**
   * Checks a series that is long enough to be cut into tiles, with boxes that span several of them.
   */
  @Test
  public void equalsTheLiteralMethodOnALongSeries() {
    double[] x = Signals.noise(41_000, 8);
    double[] y = Signals.partner(41_000, 8);
    assertLiteral(
        analysis().withMethods("backward", "dfa").withScales(Scales.of(21, 512, 513, 1025, 9001)),
        x,
        y);
    assertLiteral(
        analysis()
            .withMethods("dfa:order=2", "sg:order=4", "kit-plain")
            .withScales(Scales.of(40, 1500))
            .withMean(Mean.KEEP),
        x,
        y);
  }

  /**
   * Checks every form of trend at the scales where a device's loops run longest, with many uneven
   * orders. The literal method would take too long, so the expected values come from the portable
   * residuals.
   */
  @Test
  public void staysExactAtLargeScales() {
    double[] x = Signals.noise(150_000, 17);
    double[] y = Signals.partner(150_000, 17);
    double[] orders =
        IntStream.rangeClosed(-70, 70).mapToDouble(k -> Math.cbrt(k) + k / 99.0).toArray();
    for (MethodResult method :
        analysis()
            .withMethods("centered", "dfa", "dfa:order=3", "sg", "wma", "kit-plain")
            .withScales(Scales.of(9001, 70_001))
            .withQ(orders)
            .analyze(x, y)
            .methods()) {
      for (int i = 0; i < 2; i++) {
        int scale = method.scales().sides(i)[0];
        Stage stage = new Stage(scale, Checks.trend(plugins(), method.method(), scale));
        Boxes boxes = stage.boxes(x.length);
        Function<double[], List<double[]>> portable =
            values -> {
              Residuals residuals =
                  Residuals.of(
                      stage, new Series(values, 1, Arrays.stream(values).average().orElseThrow()));
              return IntStream.range(0, boxes.count())
                  .mapToObj(box -> residuals.box(boxes.start(box)))
                  .toList();
            };
        Checks.assertBoxes(method, Cross.ABS, i, portable.apply(x), portable.apply(y));
      }
    }
  }

  /**
   * Checks cascades whose values span twenty decades, where the tiniest boxes decide F for q &lt;
   * 0.
   */
  @Test
  public void staysExactOnSteepCascades() {
    for (double p : new double[] {0.2, 0.02}) {
      Analysis analysis =
          analysis()
              .withMethods(BUILT_IN)
              .withScales(Scales.of(16, 25, 100, 600))
              .withMean(Mean.KEEP);
      assertLiteral(analysis, Signals.cascade(12, p, 1 - p), Signals.cascade(12, 0.7, 0.3));
    }
  }

  /**
   * Checks that boxes far below a removed mean are not taken for flat. A trend that removes a line
   * ignores the mean, so the expected values come from the data as they are.
   */
  @Test
  public void keepsTinyBoxesBelowARemovedMean() {
    double[] x = Signals.cascade(14, 0.02, 0.98);
    double[] y = Signals.cascade(14, 0.3, 0.7);
    Analysis analysis =
        analysis().withMethods("dfa", "dfa:order=2", "centered").withScales(Scales.of(21, 63));
    for (BoxLayout layout : List.of(BoxLayout.BOTH, BoxLayout.OVERLAP)) {
      for (MethodResult method : analysis.withBoxes(layout).analyze(x, y).methods()) {
        int scale = method.scales().sides(0)[0];
        Trend trend = Checks.trend(plugins(), method.method(), scale);
        Function<double[], List<double[]>> boxes =
            values ->
                layout == BoxLayout.BOTH
                    ? Literal.boxes(values, trend, scale)
                    : Literal.overlappingBoxes(values, trend, scale);
        Checks.assertBoxes(method, Cross.ABS, 0, boxes.apply(x), boxes.apply(y));
      }
    }
  }

  /**
   * Checks that a kept mean of a million times the noise changes nothing for trends that remove a
   * line.
   */
  @Test
  public void ignoresALargeOffset() {
    double[] x = Arrays.stream(Signals.noise(20_000, 9)).map(value -> value + 1e6).toArray();
    double[] small = Arrays.stream(x).map(value -> value - 1e6).toArray();
    Analysis analysis =
        analysis()
            .withMethods("centered", "dfa:order=1", "dfa:order=3", "sg")
            .withScales(Scales.of(21, 101, 3001))
            .withMean(Mean.KEEP);
    Checks.assertAgree(analysis.analyze(small), analysis.analyze(x));
  }

  /** Checks orders up to ±100 on data from 1e-150 to 1e150 in size, and orders next to zero. */
  @Test
  public void neitherOverflowsNorJumpsAtZero() {
    double[] x = Signals.cascade(11, 0.1, 0.9);
    double[] y = Signals.partner(2048, 10);
    Analysis analysis =
        analysis()
            .withMethods("backward", "dfa")
            .withScales(Scales.of(10, 70))
            .withMean(Mean.KEEP)
            .withQ(-100, -99, -33.3, 0, 50, 100);
    assertLiteral(analysis, x, y);
    double[][] plain = analysis.analyze(x, y).method("dfa").xy().fluctuations().values();
    for (double factor : new double[] {1e-150, 1e150}) {
      double[][] scaled =
          analysis
              .analyze(Signals.times(x, factor), Signals.times(y, factor))
              .method("dfa")
              .xy()
              .fluctuations()
              .values();
      IntStream.range(0, plain.length)
          .forEach(
              k -> Checks.assertClose(plain[k][0] * factor, scaled[k][0], "F times " + factor));
    }
    double[][] near =
        analysis
            .withQ(-1e-12, 0, 1e-16, 1e-12)
            .analyze(x, y)
            .method("dfa")
            .xy()
            .fluctuations()
            .values();
    Arrays.stream(near).forEach(row -> Checks.assertClose(plain[3][0], row[0], "F next to q = 0"));
  }

  /** Checks that boxes inside a run of equal values are counted as flat, and left out for q ≤ 0. */
  @Test
  public void leavesOutFlatBoxes() {
    double[] x = Signals.noise(2100, 11);
    Arrays.fill(x, 420, 630, 0.1);
    MethodResult result =
        analysis()
            .withMethods("dfa")
            .withScales(Scales.of(21, 70, 300))
            .analyze(x, Signals.partner(2100, 11))
            .methods()
            .get(0);
    assertEquals(
        List.of(10L, 3L, 0L),
        result.xy().fluctuations().summaries().stream()
            .map(Fluctuations.Summary::flatBoxes)
            .toList());
    List<double[]> boxes = new ArrayList<>(Literal.boxes(x, BoxBasis.polynomial(21, 1), 21));
    IntStream.range(20, 30).forEach(box -> boxes.set(box, new double[21]));
    for (int k = 0; k < result.q().length; k++) {
      Checks.assertClose(
          Literal.fluctuation(Literal.boxValues(boxes, boxes, Cross.ABS), result.q()[k]),
          result.xx().fluctuations().values()[k][0],
          "F with flat boxes");
    }
    for (MethodResult other :
        analysis()
            .withMethods("centered", "sg", "dfa:order=3")
            .withScales(Scales.of(21, 301))
            .analyze(x)
            .methods()) {
      assertTrue(other.xx().fluctuations().summaries().get(0).flatBoxes() >= 9, other.method());
    }
  }

  /** Checks that a batch gives what single calls give. */
  @Test
  public void batchesEqualSingleCalls() {
    List<double[]> xs = IntStream.range(0, 7).mapToObj(i -> Signals.noise(700, i)).toList();
    List<double[]> ys = IntStream.range(0, 7).mapToObj(i -> Signals.partner(700, i)).toList();
    Analysis analysis = analysis().withMethods("forward", "dfa:order=2", "wma", "median");
    List<Result> pairs = analysis.analyzeEach(xs, ys);
    List<Result> singles = analysis.analyzeEach(xs);
    for (int i = 0; i < xs.size(); i++) {
      Checks.assertAgree(analysis.analyze(xs.get(i), ys.get(i)), pairs.get(i));
      Checks.assertAgree(analysis.analyze(xs.get(i)), singles.get(i));
    }
  }

  /**
   * Checks that a matrix gives what single calls give, with a cascade and a flat run among the
   * series.
   */
  @Test
  public void matricesEqualSingleCalls() {
    List<double[]> series =
        new ArrayList<>(
            IntStream.range(0, 9)
                .mapToObj(i -> i % 2 == 0 ? Signals.noise(512, i) : Signals.partner(512, i - 1))
                .toList());
    series.add(Signals.cascade(9, 0.1, 0.9));
    Arrays.fill(series.get(3), 100, 200, 1.5);
    for (Cross cross : Cross.values()) {
      Analysis analysis =
          analysis()
              .withMethods("backward", "dfa", "kit-plain")
              .withCross(cross)
              .withScales(Scales.of(16, 23, 50, 100));
      List<PairMatrix> full = analysis.matrix(series);
      List<PairMatrix> quick = analysis.correlations(series);
      assertEquals(45, full.get(0).pairs().size());
      for (int p = 0; p < 45; p++) {
        PairMatrix.Entry pair = full.get(0).pairs().get(p);
        List<MethodResult> single =
            analysis.analyze(series.get(pair.x()), series.get(pair.y())).methods();
        for (int m = 0; m < single.size(); m++) {
          assertArrayEquals(
              single.get(m).xy().h(), full.get(m).pairs().get(p).h(), Checks.TOLERANCE);
          assertArrayEquals(
              single.get(m).rho(0.5), full.get(m).pairs().get(p).rho()[3], Checks.TOLERANCE);
          assertArrayEquals(
              single.get(m).rho(2), quick.get(m).pairs().get(p).rho2(), Checks.TOLERANCE);
        }
      }
    }
  }

  /**
   * Compares fields of two and three axes with the nested sums that define the method. They include
   * a steep cascade and a blank region.
   */
  @Test
  public void equalsTheNestedSumsOnFields() {
    double[] masked = Signals.noise(24 * 31, 13);
    Arrays.fill(masked, 31 * 8, 31 * 20, 0);
    List<Field> fields =
        List.of(
            Field.of(Signals.partner(23 * 30, 12), 23, 30),
            Field.of(Signals.partner(14 * 15 * 16, 12), 14, 15, 16),
            Field.of(Signals.cascade(5, 0.001, 0.009, 0.09, 0.9), 32, 32),
            Field.of(masked, 24, 31));
    for (Field x : fields) {
      int[] shape = x.shape();
      Field y = Field.of(Signals.noise(x.cells().length, 12), shape);
      Mean mean = x.equals(fields.get(0)) ? Mean.REMOVE : Mean.KEEP;
      int[][] boxes = {
        IntStream.range(0, shape.length).map(axis -> 4).toArray(),
        Arrays.copyOf(new int[] {4, 5, 4}, shape.length)
      };
      Result result =
          analysis()
              .withMethods(
                  "backward",
                  "centered",
                  "forward",
                  "wma",
                  "kit-tabulated",
                  "kit-parabola",
                  "dfa:order=1",
                  "dfa:order=2")
              .withScales(Scales.ofSides(boxes))
              .withMean(mean)
              .analyze(x, y);
      for (MethodResult method : result.methods()) {
        for (int i = 0; i < boxes.length; i++) {
          int[] sides = boxes[i];
          List<Trend> trends =
              Arrays.stream(sides)
                  .mapToObj(side -> Checks.trend(plugins(), method.method(), side))
                  .toList();
          Function<Field, List<double[]>> literal =
              field -> {
                LiteralField cells = new LiteralField(Literal.centred(field.cells(), mean), shape);
                return trends.get(0) instanceof BoxBasis basis
                    ? cells.fitted(sides, basis.degree())
                    : cells.filtered(trends.stream().map(MovingFilter.class::cast).toList());
              };
          Checks.assertBoxes(method, Cross.ABS, i, literal.apply(x), literal.apply(y));
        }
      }
    }
  }

  /**
   * Checks that a field of one axis gives the same as a series, under backward DMA and under DFA.
   */
  @Test
  public void oneAxisIsBackwardDma() {
    double[] x = Signals.partner(900, 14);
    Analysis analysis =
        analysis().withMethods("backward", "dfa:order=2").withScales(Scales.of(5, 16, 99));
    Checks.assertAgree(analysis.analyze(x), analysis.analyze(Field.of(x, x.length)));
  }

  /**
   * Checks that the number of threads changes no bit, and that the caller's arrays stay as they
   * were.
   */
  @Test
  public void isDeterministic() {
    double[] x = Signals.noise(70_001, 15);
    double[] y = Signals.partner(70_001, 15);
    Analysis analysis =
        analysis()
            .withMethods("centered", "dfa", "dfa:order=2")
            .withScales(Scales.of(20, 333, 4000));
    assertArrayEquals(
        Checks.numbers(analysis.withThreads(1).analyze(x, y)),
        Checks.numbers(analysis.withThreads(5).analyze(x, y)));
    assertArrayEquals(Signals.noise(70_001, 15), x);
    assertArrayEquals(Signals.partner(70_001, 15), y);
  }

  /**
   * Checks that concurrent calls do not disturb each other.
   *
   * @throws InterruptedException if the test is interrupted
   */
  @Test
  public void isThreadSafe() throws InterruptedException {
    Analysis analysis = analysis().withMethods("centered", "dfa");
    Checks.assertThreadSafe(
        i -> analysis.analyze(Signals.noise(3000 + 7 * i, i), Signals.partner(3000 + 7 * i, i)));
  }

  /**
   * Checks that progress rises in steps that add up to one, and that a cancelled job stops early.
   */
  @Test
  public void reportsProgressAndStops() {
    double[] x = Signals.noise(100_000, 16);
    List<Double> shares = new CopyOnWriteArrayList<>();
    Analysis analysis =
        analysis()
            .withMethods("dfa")
            .withScales(Scales.of(20, 50, 100, 2000))
            .withThreads(1)
            .withProgress(shares::add);
    analysis.analyze(x);
    int steps = shares.size();
    assertEquals(shares.stream().sorted().toList(), shares);
    assertTrue(steps > 2, "no progress was reported");
    assertEquals(1, shares.get(steps - 2), 1e-9, "the shares do not add up to one");
    shares.clear();
    assertThrows(
        CancellationException.class,
        () -> analysis.withCancellation(() -> !shares.isEmpty()).analyze(x));
    assertEquals(1, shares.size());
  }
}
