package mfx.cpu.kernel;

import mfx.spi.Series;

/**
 * One move of a window whose elements are rows of {@code count} numbers: where the entering row
 * starts in the source, and where the leaving one does.
 */
public record WindowStep(Series source, int enter, int leave, int count) {}
