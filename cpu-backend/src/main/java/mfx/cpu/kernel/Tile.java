package mfx.cpu.kernel;

/** The profiles of a pair over one stretch. For one series, both are the same. */
public record Tile(Profile x, Profile y) {}
