package mfx.cpu.kernel;

/**
 * The profiles of a pair over one stretch, and of its first control. A series that is absent has
 * the profile of x.
 */
public record Tile(Profile x, Profile y, Profile control) {}
