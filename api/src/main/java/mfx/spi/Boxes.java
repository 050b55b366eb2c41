package mfx.spi;

/**
 * How residuals are cut into boxes: as many as fit from the front and, if some residuals are left
 * over, as many from the back.
 *
 * @param residuals the number of residuals
 * @param size the number of residuals in a box
 */
public record Boxes(int residuals, int size) {
  /** {@return the number of boxes from the front} */
  public int perSide() {
    return residuals / size;
  }

  /** {@return the number of residuals before the first box from the back} */
  public int rest() {
    return residuals % size;
  }

  /** {@return 2 if there are boxes from the back, and otherwise 1} */
  public int sides() {
    return rest() == 0 ? 1 : 2;
  }

  /** {@return the number of boxes from both ends} */
  public int count() {
    return sides() * perSide();
  }

  /**
   * Locates a box. Boxes from the front and from the back alternate, in order of position.
   *
   * @param box the box's index
   * @return the index of its first residual
   */
  public int start(int box) {
    int rest = rest();
    return rest == 0 ? box * size : (box >> 1) * size + (box & 1) * rest;
  }
}
