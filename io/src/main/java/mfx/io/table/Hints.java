package mfx.io.table;

import java.nio.charset.Charset;
import mfx.io.DateOrder;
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
    @Nullable String sheet) {}
