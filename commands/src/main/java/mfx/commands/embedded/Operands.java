package mfx.commands.embedded;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mfx.commands.Args;
import mfx.io.Input;
import mfx.io.NamedArray;

/** Collects the data of a call: paths, and tables in memory. */
final class Operands {
  private final List<String> words = new ArrayList<>();
  private final Map<String, Input> inMemory = new HashMap<>();
  private final List<NamedArray.Axis> axes = new ArrayList<>();
  private List<NamedArray> arrays = new ArrayList<>();
  private long cells;
  private boolean onlyArrays = true;

  /**
   * Adds an operand, which is either a file's path or the key of a table from {@link #endTable}.
   */
  void addWord(String word) {
    onlyArrays &= inMemory.containsKey(word);
    // On the command line that a report records, a leading dash would start a flag.
    words.add(word.startsWith("-") ? "./" + word : word);
  }

  /** Adds an axis for the next array. */
  void addAxis(NamedArray.Axis axis) {
    axes.add(axis);
  }

  /** Adds an array to the table that is being put together. */
  void addArray(String name, NamedArray.Kind kind, int[] shape, double[] values) {
    arrays.add(new NamedArray(name, kind, shape, values, axes));
    axes.clear();
    cells += values.length;
  }

  /**
   * Makes a table from the arrays added since the last table or, if there are none, from CSV text.
   * Returns the table's key, which can be used wherever a path can. It starts with the character 0,
   * so it is never the name of a file.
   */
  String endTable(String name, String csv) {
    String word = "\0" + inMemory.size();
    inMemory.put(word, arrays.isEmpty() ? Input.ofText(name, csv) : Input.of(name, arrays));
    onlyArrays &= !arrays.isEmpty();
    arrays = new ArrayList<>();
    return word;
  }

  /**
   * Returns the number of values in the data. It is zero, for unknown, if some are files or CSV
   * text.
   */
  long size() {
    return onlyArrays ? cells : 0;
  }

  boolean hasDataInMemory() {
    return !inMemory.isEmpty();
  }

  /** Returns some options together with these data. */
  Args with(Args options) {
    return options.withOperands(words, inMemory);
  }
}
