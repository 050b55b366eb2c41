package mfx.io.table;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import mfx.io.layout.Heading;
import org.jspecify.annotations.Nullable;

/**
 * What a request will use of a file, so that the other columns of a wide one cost nothing.
 *
 * @param series whether it wants series, not a grid
 * @param words given the headings, returns the names or numbers of the columns that it wants; none
 *     for all
 * @param threads the most that may read at once
 * @param along the axis that the user said the series run along
 * @param pool the axis whose series are to be pooled
 */
public record ReadingNeeds(
    boolean series,
    Function<List<Heading>, List<String>> words,
    int threads,
    @Nullable String along,
    @Nullable String pool) {

  Predicate<Heading> among(List<Heading> headings) {
    List<String> wanted = words.apply(headings);
    return heading -> wanted.isEmpty() || wanted.stream().anyMatch(heading::answersTo);
  }
}
