package mfx.io.series;

import java.util.List;
import mfx.io.Missing;
import mfx.io.Transform;
import org.jspecify.annotations.Nullable;

/**
 * Which series to read, and how to prepare them. A reader changes a copy once, before it is
 * published.
 */
public final class Request {
  public @Nullable String x;
  public @Nullable String y;
  public List<String> columns = List.of();
  public long from = Long.MIN_VALUE;
  public long to = Long.MAX_VALUE;
  public Missing missing = Missing.DROP;
  public Transform transform = Transform.NONE;

  public Request copy() {
    Request copy = new Request();
    copy.x = x;
    copy.y = y;
    copy.columns = columns;
    copy.from = from;
    copy.to = to;
    copy.missing = missing;
    copy.transform = transform;
    return copy;
  }
}
