package mfx.api;

import org.jspecify.annotations.Nullable;

/**
 * The place of a series along one of the other axes of its array, such as a grid cell's latitude or
 * a recording's channel.
 *
 * @param axis the name of the axis
 * @param index the position along the axis, counted from zero
 * @param length the number of positions that the axis has
 * @param value the number that the file gives to this position, or else the position counted from
 *     one
 * @param label the name or date that the file gives to this position, if it has one
 */
public record Coordinate(
    String axis, int index, int length, double value, @Nullable String label) {}
