package mfx.io.field;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import mfx.io.array.ArrayFile;
import mfx.io.array.Variable;
import org.jspecify.annotations.Nullable;

/**
 * The arrays of a file as channels. Those of the largest shape are on offer, unless a name asks for
 * another.
 */
final class VariableFile implements ArrayFile {
  private final List<Variable> arrays;
  private final boolean named;

  VariableFile(List<Variable> all, @Nullable String wanted) {
    Variable model =
        all.stream()
            .filter(variable -> variable.name().equalsIgnoreCase(wanted))
            .findFirst()
            .orElseGet(
                () ->
                    Collections.max(
                        all,
                        Comparator.comparingDouble(
                            variable ->
                                Arrays.stream(variable.shape())
                                    .asDoubleStream()
                                    .reduce(variable.sides().length, (a, b) -> a * b))));
    arrays =
        all.stream().filter(variable -> Arrays.equals(variable.shape(), model.shape())).toList();
    named = arrays.size() > 1 || (wanted != null && !model.name().isEmpty());
  }

  @Override
  public int[] shape() {
    return arrays.get(0).shape().clone();
  }

  @Override
  public List<String> channels() {
    return named ? arrays.stream().map(Variable::name).toList() : List.of();
  }

  @Override
  public double[] read(String channel) {
    return arrays.get(Math.max(0, channels().indexOf(channel))).cells().get();
  }
}
