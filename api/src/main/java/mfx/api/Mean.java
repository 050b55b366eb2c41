package mfx.api;

/** What happens to a series' mean before its profile is taken. */
public enum Mean {
  /** The mean is subtracted. That is right for all data but measures. */
  REMOVE,
  /** The mean is kept, as a measure such as a cascade needs. */
  KEEP
}
