package mfx.study;

import java.util.EnumMap;
import java.util.Map;
import mfx.api.MethodResult;
import org.jspecify.annotations.Nullable;

/**
 * The value of each {@link Quantity} for one series, or for the cross-correlation of a pair. An
 * instance is immutable.
 */
public final class Figures {
  private static final Quantity[] ALL = Quantity.values();

  /** The figures that hold no quantity. */
  public static final Figures NONE = new Figures(new double[ALL.length], 0);

  private final double[] values;

  /** Has a bit for each quantity that applies, at the quantity's ordinal. */
  private final long present;

  private Figures(double[] values, long present) {
    this.values = values;
    this.present = present;
  }

  /**
   * Reads the figures of a result that was not tested.
   *
   * @param method what one method found
   * @return the figures of a pair's cross-correlation, or of the only series
   */
  public static Figures of(MethodResult method) {
    return of(new QuantitySource(method, method.isPair() ? 1 : 0, null));
  }

  static Figures of(QuantitySource source) {
    double[] values = new double[ALL.length];
    long present = 0;
    for (int i = 0; i < ALL.length; i++) {
      Double value = ALL[i].read(source);
      if (value != null) {
        values[i] = value;
        present |= 1L << i;
      }
    }
    return new Figures(values, present);
  }

  /**
   * Tells whether a quantity applies. An interval, for example, applies only after a test.
   *
   * @param quantity any quantity
   * @return whether it was computed, even if it came out as NaN
   */
  public boolean has(Quantity quantity) {
    return (present >> index(quantity) & 1) != 0;
  }

  /**
   * Returns the value of a quantity.
   *
   * @param quantity any quantity
   * @return its value, or NaN if it does not apply or the data give none
   */
  public double get(Quantity quantity) {
    return has(quantity) ? values[index(quantity)] : Double.NaN;
  }

  /**
   * Sets the value of a quantity.
   *
   * @param quantity any quantity
   * @param value its value, which may be NaN
   * @return a copy with that value
   */
  public Figures with(Quantity quantity, double value) {
    double[] changed = values.clone();
    changed[index(quantity)] = value;
    return new Figures(changed, present | 1L << index(quantity));
  }

  /**
   * Leaves a quantity out.
   *
   * @param quantity any quantity
   * @return a copy to which it does not apply
   */
  public Figures without(Quantity quantity) {
    return new Figures(values, present & ~(1L << index(quantity)));
  }

  @SuppressWarnings("EnumOrdinal") // The ordinal is only an index in memory, and is never stored.
  private static int index(Quantity quantity) {
    return quantity.ordinal();
  }

  /** {@return the value of each quantity that applies, in the order of {@link Quantity}} */
  public Map<Quantity, Double> toMap() {
    Map<Quantity, Double> map = new EnumMap<>(Quantity.class);
    for (Quantity quantity : ALL) {
      if (has(quantity)) {
        map.put(quantity, get(quantity));
      }
    }
    return map;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Figures figures && toMap().equals(figures.toMap());
  }

  @Override
  public int hashCode() {
    return toMap().hashCode();
  }

  @Override
  public String toString() {
    return toMap().toString();
  }
}
