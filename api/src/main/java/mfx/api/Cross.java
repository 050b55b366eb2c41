package mfx.api;

/** How the residuals of two series combine into a box value. */
public enum Cross {
  /** mean(|e_x e_y|): the default, and stable for q &lt; 0. */
  ABS,
  /** |mean(e_x e_y)|. */
  COV,
  /** mean(e_x e_y), with its sign kept in the moments (MFCCA). F then carries a sign. */
  SIGNED
}
