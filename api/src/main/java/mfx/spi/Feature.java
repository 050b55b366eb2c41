package mfx.spi;

/**
 * Work beyond plain series that a backend may take. What it does not take runs on portable code.
 * Later releases may add constants.
 */
public enum Feature {
  /** Jobs on fields. */
  FIELDS,

  /** Boxes from the front only: see {@link Job#boxes}. */
  FRONT_BOXES,

  /** A box at every residual. {@link Job#boxes} does not describe these. */
  OVERLAPPING_BOXES,

  /** Residuals from which the share of some controls is removed: see {@link Job#controls}. */
  CONTROLS,

  /** Separate moments for the rising and the falling boxes: see {@link Job#side}. */
  SPLIT
}
