package mfx.io;

import java.util.function.Function;
import mfx.api.Advice;
import mfx.api.Data;
import org.jspecify.annotations.Nullable;

/**
 * One series of a file, prepared by itself. Exactly one of the data and the error is there.
 *
 * @param error why the series could not be prepared
 */
public record Reading(Data.Origin origin, @Nullable Data data, @Nullable String error) {
  /** Returns why the series could not be prepared, with any advice spelled as Java calls. */
  @Override
  public @Nullable String error() {
    return error(Advice::java);
  }

  /** Returns the same with its advice spelled by {@code wording}. */
  public @Nullable String error(Function<Advice, String> wording) {
    return error == null ? null : Advice.spell(error, wording);
  }
}
