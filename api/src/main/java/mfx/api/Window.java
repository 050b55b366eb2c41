package mfx.api;

import java.util.Optional;

/**
 * One position of a moving window.
 *
 * @param from the index of its first point
 * @param to the index after its last point
 * @param result its analysis; empty if its values fail {@link Analysis#check}, as constant ones do
 */
public record Window(int from, int to, Optional<Result> result) {}
