package mfx.moments;

import mfx.spi.Moments;

/** The moments of one kind of box value, at every stage of a plan. */
@SuppressWarnings("EnumOrdinal") // The sides index an array that is never stored.
public final class MomentTable {
  private final Moments[][] bySide;
  private final double[] q;

  public MomentTable(int stages, boolean split, double[] q) {
    bySide = new Moments[split ? Side.values().length : 1][stages];
    this.q = q;
  }

  public void put(Side side, int stage, Moments moments) {
    bySide[side.ordinal()][stage] = moments;
  }

  /** Adds the moments of further boxes to those that a stage already has. */
  public void add(Side side, int stage, Moments moments) {
    Moments earlier = bySide[side.ordinal()][stage];
    put(side, stage, earlier == null ? moments : earlier.plus(moments, q));
  }

  /**
   * Returns the moments of one side. With a split, those of all boxes are the sum of the two sides.
   */
  public Moments at(Side side, int stage) {
    if (bySide[side.ordinal()][stage] == null) {
      put(side, stage, at(Side.UP, stage).plus(at(Side.DOWN, stage), q));
    }
    return bySide[side.ordinal()][stage];
  }

  /** Returns the moments of all boxes. */
  public Moments at(int stage) {
    return at(Side.ALL, stage);
  }
}
