package mfx.cpu.kernel;

/**
 * The profiles of x, y and the first control over one stretch of points. Where there is no y or no
 * control, the profile of x stands in its place.
 */
public record Tile(Profile x, Profile y, Profile control) {}
