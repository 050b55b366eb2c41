package mfx.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import mfx.fit.Crossovers;
import mfx.fit.Curve;
import mfx.fit.FitRange;
import mfx.fit.LinkNoise;
import mfx.text.Numbers;
import org.jspecify.annotations.Nullable;

/** What one method found. */
public final class MethodResult {
  private final Setup setup;
  private final Fit fit;
  private final List<Scaling> scalings = new ArrayList<>();
  private final double[][] rho;
  private final FitRange range;
  private final FitRange candidates;

  // The crossovers and the warnings are found on first use, since surrogates need neither. If two
  // threads race, they only repeat the work.
  private volatile @Nullable List<Crossover> crossovers;
  private volatile @Nullable List<Warning> warnings;

  /** The result of the rising boxes and that of the falling ones; empty without a split. */
  private final List<MethodResult> sides;

  private final @Nullable Lags lags;

  private MethodResult(
      Setup setup,
      Fit fit,
      List<Fluctuations> tables,
      double[][] rho,
      List<MethodResult> sides,
      @Nullable Lags lags) {
    this.lags = lags;
    this.setup = setup;
    this.fit = fit;
    this.rho = rho;
    candidates = setup.scales.range(fit.indexesIn(setup.scales, setup.field ? 0 : setup.shape[0]));
    Fluctuations main = tables.get(tables.size() / 2);
    main.requireSize(setup.q.length, setup.scales.count());
    range =
        fit.equals(Fit.AUTO)
            ? candidates.longestBetween(Crossovers.find(new Curve(candidates, main.summaries())))
            : candidates;
    // Both sides must have the very range of the whole, or their difference would mean nothing.
    this.sides =
        sides.isEmpty()
            ? sides
            : sides.stream()
                .map(side -> side.refit(Fit.between(range.min(), range.max())))
                .toList();
    for (Fluctuations table : tables) {
      double steadiness = scalings.size() == 1 ? steadiness(tables) : 1;
      scalings.add(
          new Scaling(table, setup.method, setup.q, setup.shape.length, range, steadiness));
    }
  }

  /**
   * Returns the factor by which the error of h_xy is smaller than that of one series. It is the
   * ratio of the spreads of their box values, since the products of unlinked series vary less than
   * squares do.
   */
  private static double steadiness(List<Fluctuations> tables) {
    List<Fluctuations.Summary> smallest =
        tables.stream().map(table -> table.summaries().get(0)).toList();
    double ratio =
        smallest.get(1).spread() / Math.sqrt(smallest.get(0).spread() * smallest.get(2).spread());
    return smallest.get(1).independentBoxes() >= Scaling.MANY_BOXES && ratio < 1
        ? Math.max(Math.sqrt(0.5), ratio)
        : 1;
  }

  /**
   * Fits the saved table of one series.
   *
   * @param setup the method and what it ran on
   * @param fit the range to fit, in points
   * @param xx the table of x with itself
   * @return the restored value
   * @throws InvalidInputException if the parts do not fit each other
   */
  public static MethodResult of(Setup setup, Fit fit, Fluctuations xx) {
    return new MethodResult(setup, fit, List.of(xx), new double[0][], List.of(), null);
  }

  /**
   * Fits the saved tables of a pair.
   *
   * @param setup the method and what it ran on
   * @param fit the range to fit, in points
   * @param xx the table of x with itself
   * @param xy the table of x with y
   * @param yy the table of y with itself
   * @param rho ρ(q,s), with a row for each q
   * @return the restored value
   * @throws InvalidInputException if the parts do not fit each other
   */
  public static MethodResult of(
      Setup setup, Fit fit, Fluctuations xx, Fluctuations xy, Fluctuations yy, double[][] rho) {
    return new MethodResult(
        setup,
        fit,
        List.of(xx, xy, yy),
        Copies.checkedCopy(rho, setup.q.length, setup.scales.count()),
        List.of(),
        null);
  }

  private List<Fluctuations> tables() {
    return scalings.stream().map(Scaling::fluctuations).toList();
  }

  MethodResult refit(Fit other) {
    return new MethodResult(setup, other, tables(), rho, sides, lags);
  }

  /**
   * Adds the results of the rising and the falling boxes.
   *
   * @param up the result of the rising boxes
   * @param down the result of the falling boxes
   * @return a copy with this addition
   * @deprecated for mfx's own use; ask for them using {@link Analysis#withSplit}
   */
  @Deprecated
  public MethodResult withSides(MethodResult up, MethodResult down) {
    return new MethodResult(setup, fit, tables(), rho, List.of(up, down), lags);
  }

  /**
   * Adds ρ by lag.
   *
   * @param table ρ by lag
   * @return a copy with this addition
   * @deprecated for mfx's own use; ask for it using {@link Analysis#withLags}
   */
  @Deprecated
  public MethodResult withLags(Lags table) {
    return new MethodResult(setup, fit, tables(), rho, sides, table);
  }

  /** {@return the result of the rising boxes alone, if the boxes were split} */
  public Optional<MethodResult> up() {
    return sides.isEmpty() ? Optional.empty() : Optional.of(sides.get(0));
  }

  /** {@return the result of the falling boxes alone, if the boxes were split} */
  public Optional<MethodResult> down() {
    return sides.isEmpty() ? Optional.empty() : Optional.of(sides.get(1));
  }

  /**
   * {@return h_xy of the rising boxes less that of the falling ones, for each q; nothing without a
   * split}
   */
  public double[] asymmetry() {
    if (sides.isEmpty()) {
      return new double[0];
    }
    double[] up = sides.get(0).xy().h();
    double[] down = sides.get(1).xy().h();
    return IntStream.range(0, up.length).mapToDouble(k -> up[k] - down[k]).toArray();
  }

  /** {@return ρ by lag, if lags were asked for} */
  public Optional<Lags> lags() {
    return Optional.ofNullable(lags);
  }

  Setup setup() {
    return setup;
  }

  /** {@return the method with all its arguments, such as {@code dma:theta=0.5}} */
  public String method() {
    return setup.method;
  }

  /** {@return the name of the backend that ran} */
  public String backend() {
    return setup.backend;
  }

  /** {@return the backend's words for the device or code path that ran} */
  public String device() {
    return setup.device;
  }

  /** {@return the orders, ascending} */
  public double[] q() {
    return setup.q.clone();
  }

  /** {@return the scales} */
  public Scales scales() {
    return setup.scales;
  }

  /** {@return the fit range as it was asked for} */
  public Fit fit() {
    return fit;
  }

  /** {@return the smallest fitted scale} */
  public double fitMin() {
    return range.min();
  }

  /** {@return the largest fitted scale} */
  public double fitMax() {
    return range.max();
  }

  /** {@return whether two series were analysed} */
  public boolean isPair() {
    return scalings.size() == 3;
  }

  /** {@return the scaling of x with itself} */
  public Scaling xx() {
    return scalings.get(0);
  }

  /** {@return the scaling of x with y} With one series y = x, so this is {@link #xx}. */
  public Scaling xy() {
    return scalings.get(scalings.size() / 2);
  }

  /** {@return the scaling of y with itself} With one series y = x, so this is {@link #xx}. */
  public Scaling yy() {
    return scalings.get(scalings.size() - 1);
  }

  /** {@return ρ(q,s), a row for each q, with NaN for q ≤ 0} One series has no rows. */
  public double[][] rho() {
    return Copies.copy(rho);
  }

  /**
   * {@return ρ at one order for each scale}
   *
   * @param order an order q
   * @throws InvalidInputException if that order was not analysed, or there is only one series
   */
  public double[] rho(double order) {
    if (!isPair()) {
      throw new InvalidInputException("rho needs two series, but one was analysed.");
    }
    return rho[Orders.indexOf(setup.q, order)].clone();
  }

  /**
   * {@return the crossovers of F_xy(2,s), ascending: in the fit range or, with {@link Fit#AUTO}, in
   * the range it chose from}
   */
  public List<Crossover> crossovers() {
    List<Crossover> found = crossovers;
    if (found == null) {
      found = xy().crossovers(candidates);
      crossovers = found;
    }
    return found;
  }

  /** {@return the mean of ρ at q = 2 over the fit range, as {@link #rho(double)} allows} */
  public double meanRho() {
    return range.mean(rho(2));
  }

  /**
   * {@return the scales in the fit range at which ρ at q = 2 passes from clearly positive to
   * clearly negative, or back} There are none without that ρ.
   */
  public double[] rhoSignChanges() {
    int two = Orders.nearest(setup.q, 2);
    if (!isPair() || Math.abs(setup.q[two] - 2) > 1e-9) {
      return new double[0];
    }
    return LinkNoise.crossings(
        rho[two],
        LinkNoise.clearSigns(
            rho[two], xx().fluctuations().summaries(), yy().fluctuations().summaries()),
        range);
  }

  /** {@return the warnings about this method's fits} */
  public List<Warning> warnings() {
    List<Warning> found = warnings;
    if (found == null) {
      found =
          FitWarnings.of(
              scalings, setup.origins, setup.q, setup.shape, fit, range, rhoSignChanges());
      warnings = found;
    }
    return found;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MethodResult result
        && setup.equals(result.setup)
        && fit.equals(result.fit)
        && scalings.equals(result.scalings)
        && sides.equals(result.sides)
        && Objects.equals(lags, result.lags)
        && Arrays.deepEquals(rho, result.rho);
  }

  @Override
  public int hashCode() {
    return Objects.hash(setup, scalings);
  }

  @Override
  public String toString() {
    return setup
        + ", fit "
        + Numbers.range(fitMin(), fitMax())
        + ": "
        + (isPair() ? "xy " : "")
        + xy();
  }

  /**
   * The method, the backend and the shape of the data behind a result. An application needs it only
   * to restore a saved result.
   */
  public static final class Setup {
    private final String method;
    private final String backend;
    private final String device;
    private final double[] q;
    private final Scales scales;
    final int[] shape;
    final boolean field;
    private final List<Data.Origin> origins;

    private Setup(
        String method,
        String backend,
        String device,
        double[] q,
        Scales scales,
        int[] shape,
        boolean field,
        List<Data.Origin> origins) {
      this.origins = origins;
      this.method = method;
      this.backend = backend;
      this.device = device;
      this.q = q;
      this.scales = scales;
      this.shape = shape;
      this.field = field;
    }

    /**
     * Creates a setup from the values that the accessors of {@link MethodResult} and {@link Result}
     * with these names give.
     *
     * @param method the method with all its arguments
     * @param backend the name of the backend
     * @param device the backend's words for what ran
     * @param q the orders, ascending
     * @param scales the scales, in points
     * @param shape the length of each axis of the data
     * @param field whether the data were fields
     * @return the restored value
     * @throws InvalidInputException if the parts do not fit each other
     */
    public static Setup of(
        String method,
        String backend,
        String device,
        double[] q,
        Scales scales,
        int[] shape,
        boolean field) {
      if (shape.length == 0 || !Orders.ascend(q)) {
        throw new InvalidInputException("A result needs a shape, and orders q that ascend.");
      }
      return new Setup(method, backend, device, q.clone(), scales, shape.clone(), field, List.of());
    }

    /**
     * Says where the series came from, so that the warnings about the fits can name them.
     *
     * @param sources the origin of x and, for a pair, of y
     * @return a copy that knows them
     */
    public Setup withOrigins(List<Data.Origin> sources) {
      return new Setup(method, backend, device, q, scales, shape, field, List.copyOf(sources));
    }

    private List<Object> parts() {
      return List.of(
          method, backend, device, Arrays.toString(q), scales, Numbers.shape(shape), field);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Setup setup && parts().equals(setup.parts());
    }

    @Override
    public int hashCode() {
      return parts().hashCode();
    }

    @Override
    public String toString() {
      return method + " on " + backend;
    }
  }
}
