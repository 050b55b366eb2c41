package mfx.dispatch;

import mfx.spi.Moments;

/**
 * The moments that a backend has handed over. With a split, the stages come three times: for all
 * boxes, the rising ones and the falling ones.
 */
final class Delivered {
  private final int stages;
  private final Moments[][] own;
  private final boolean[][] pairSeen;

  Delivered(int series, int pairs, int stages, boolean split) {
    this.stages = stages;
    own = new Moments[series][(split ? 3 : 1) * stages];
    pairSeen = new boolean[(split ? 3 : 1) * stages][pairs];
  }

  /** Returns where the stages of one side of a split start. */
  int offset(boolean up) {
    return (up ? 1 : 2) * stages;
  }

  Moments[] moments(int series) {
    return own[series];
  }

  void markPair(int slot, int pair) {
    pairSeen[slot][pair] = true;
  }

  /** With a split, a backend gives only the two sides. */
  boolean isComplete(int stage) {
    boolean complete = true;
    for (int slot = pairSeen.length > stages ? stage + stages : stage;
        slot < pairSeen.length;
        slot += stages) {
      for (boolean seen : pairSeen[slot]) {
        complete &= seen;
      }
      for (Moments[] moments : own) {
        complete &= moments[slot] != null;
      }
    }
    return complete;
  }
}
