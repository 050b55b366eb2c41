package mfx.io.series;

import java.util.List;
import mfx.io.Aggregate;
import mfx.io.Input;
import mfx.io.Missing;
import mfx.io.Transform;
import mfx.io.time.TimeStep;
import org.jspecify.annotations.Nullable;

/**
 * The options that say which series to read, and how to prepare them. A reader sets the fields only
 * on a fresh copy, before anyone else sees it.
 */
public final class Request implements Cloneable {
  public @Nullable String x;
  public @Nullable String y;
  public List<String> columns = List.of();
  public long from = Long.MIN_VALUE;
  public long to = Long.MAX_VALUE;
  public Missing missing = Missing.DROP;
  public Transform transform = Transform.NONE;

  public @Nullable List<String> time;
  public @Nullable String by;
  public @Nullable String value;
  public @Nullable String deseason;
  public @Nullable String along;
  public @Nullable String pool;
  public boolean despike;

  /** The samples a second, or zero if the user gave none. */
  public double rate;

  /** The series that every other one is paired with. */
  public @Nullable Partner against;

  /**
   * Whether the file is that partner, to which the options that describe the main file need not
   * apply.
   */
  public boolean isPartner;

  /** A file, and one of its columns or null for the obvious one. */
  public record Partner(Input file, @Nullable String column) {}

  /** The controls: each a column of the first file, or of a further one. */
  public List<Control> controls = List.of();

  public record Control(@Nullable Input file, String column) {}

  /**
   * Whether the file is only one part of a table. Steps that need a whole column, such as the
   * search for missing codes, are then left for later.
   */
  public boolean part;

  public int threads = Runtime.getRuntime().availableProcessors();
  public @Nullable TimeStep every;
  public Aggregate aggregate = Aggregate.LAST;

  /**
   * Returns whether the request chooses nothing, and changes nothing in a series without missing
   * values.
   */
  boolean isPlain() {
    return x == null
        && y == null
        && columns.isEmpty()
        && from == Long.MIN_VALUE
        && to == Long.MAX_VALUE
        && transform == Transform.NONE
        && time == null
        && by == null
        && value == null
        && deseason == null
        && along == null
        && pool == null
        && !despike
        && rate == 0
        && against == null
        && controls.isEmpty()
        && every == null;
  }

  /**
   * Returns the request for the partner's file. The options that choose and arrange the main file's
   * series do not apply to it.
   */
  public Request forPartner(@Nullable String column) {
    Request copy = copy();
    copy.x = column;
    copy.along = null;
    copy.pool = null;
    copy.isPartner = true;
    return copy;
  }

  public Request copy() {
    try {
      return (Request) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
