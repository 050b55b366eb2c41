package mfx.io;

import mfx.api.Data;
import org.jspecify.annotations.Nullable;

/**
 * One series of a file, prepared by itself. Exactly one of the data and the error is there.
 *
 * @param error why the series could not be prepared
 */
public record Reading(Data.Origin origin, @Nullable Data data, @Nullable String error) {}
