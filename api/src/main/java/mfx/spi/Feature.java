package mfx.spi;

/**
 * Work beyond plain series that a backend may take. What it does not take runs on portable code.
 * Later releases may add constants.
 */
public enum Feature {
  /** Jobs on fields. */
  FIELDS
}
