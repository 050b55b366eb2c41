package mfx.cli.table;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about a table, where the table cannot. Null means "find out".
 *
 * @param delimiter a space stands for any run of blanks
 */
public record Hints(
    @Nullable Character delimiter,
    @Nullable Character decimal,
    @Nullable DateOrder dateOrder,
    @Nullable Charset encoding,
    @Nullable String sheet) {
  public static final Hints NONE = new Hints(null, null, null, null, null);

  /** The order of the numbers in a date. */
  public enum DateOrder {
    DMY,
    MDY,
    YMD
  }
}
