package mfx.io.cells;

import static mfx.api.Advice.option;

import java.nio.charset.Charset;
import java.util.List;
import mfx.api.InvalidInputException;
import mfx.io.DateOrder;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about how a table is written. A null value is found from the file.
 *
 * @param delimiter a space stands for any run of blanks
 * @param table counted from one, or zero for the first
 * @param na the codes that mean "missing"
 * @param skip the lines to ignore at the top
 * @param wrapped whether it is one series, with several values to a line
 */
public record Hints(
    @Nullable Character delimiter,
    @Nullable Character decimal,
    @Nullable DateOrder dateOrder,
    @Nullable Charset encoding,
    @Nullable String sheet,
    int table,
    @Nullable List<String> na,
    int skip,
    boolean wrapped) {
  /** Throws if the user said how to cut lines, which a file of arrays or an image does not have. */
  public void requireNoLines(String file) {
    if (skip > 0 || wrapped) {
      throw InvalidInputException.of(
          "%s holds arrays, not lines. Leave out %s and %s.",
          file, option("skip"), option("wrapped"));
    }
  }

  /** Returns the hints without those that describe the layout of one particular file. */
  public Hints forAnotherFile() {
    return new Hints(null, decimal, dateOrder, encoding, null, 0, na, 0, false);
  }
}
