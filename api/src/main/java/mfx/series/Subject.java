package mfx.series;

import java.util.function.Supplier;
import mfx.api.Data;
import mfx.api.Message;
import mfx.api.Warning;
import mfx.text.SeriesNames;

/**
 * How messages refer to one series and to its points.
 *
 * @param name gives its name, which is worked out only if a message needs it
 * @param index 0 for x and 1 for y
 * @param data the data that it is part of, which know the rows and dates
 * @param offset the index in those data of its first point, which is above zero for a moving window
 */
public record Subject(Supplier<String> name, int index, Data data, int offset) {
  /**
   * Returns the subject for x or y of some data.
   *
   * @param item the index of the data in their batch, which tells unnamed series apart; -1 if they
   *     stand alone
   */
  public static Subject of(Data data, int index, int offset, int item) {
    return new Subject(
        () -> {
          String name = SeriesNames.inMessage(data.origins(), index);
          return item >= 0 && name.equals(index == 0 ? "x" : "y") ? name + "[" + item + "]" : name;
        },
        index,
        data,
        offset);
  }

  /** Returns the date or the row of one of its points. */
  public String place(int point) {
    return data.place(offset + point);
  }

  /** Returns whether the values are the outcome of a transform, such as differences. */
  public boolean isTransformed() {
    return !data.givenFields().isEmpty() || !data.history().transform().equals("none");
  }

  /** Returns a warning about this series, whose text follows its name. */
  public Warning warning(String code, String pattern, Object... arguments) {
    return new Warning(code, Message.of(name.get(), " ", Message.format(pattern, arguments)))
        .about(index);
  }
}
