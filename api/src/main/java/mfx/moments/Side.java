package mfx.moments;

/** Which boxes some moments are of: all, or with a split the rising or the falling ones. */
public enum Side {
  ALL,
  UP,
  DOWN
}
