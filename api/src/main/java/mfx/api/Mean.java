package mfx.api;

/** What happens to a series' mean before its profile is taken. */
public enum Mean {
  /** It is subtracted. Right for everything but measures. */
  REMOVE,
  /** It stays, as a measure such as a cascade needs. */
  KEEP
}
