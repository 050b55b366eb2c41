package mfx.spark;

import java.io.Serializable;
import java.util.List;
import mfx.api.Advice;
import mfx.api.Analysis;
import mfx.api.InvalidInputException;
import mfx.api.Warning;
import mfx.io.SeriesReader;
import org.apache.spark.sql.RowFactory;

/** The settings as they travel to the executors, each of which builds its own analysis. */
interface Recipe extends Serializable {
  Analysis analysis();

  SeriesReader reader();

  /** Returns advice in the words of the caller, who may have flags and not methods. */
  String spell(Advice advice);

  default String reason(InvalidInputException fault) {
    return fault.message(this::spell);
  }

  /** Returns each warning as a row of its code and its message. */
  default Object[] rows(List<Warning> warnings) {
    return warnings.stream()
        .map(warning -> RowFactory.create(warning.code(), warning.message(this::spell)))
        .toArray();
  }
}
