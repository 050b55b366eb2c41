package mfx.text;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The names by which sentences, tables and plots call series. */
public final class SeriesNames {
  /** The file and the column that a series came from. Either may be empty. */
  public interface Source {
    String file();

    String column();
  }

  private SeriesNames() {}

  /** Returns a column and its file as words for a sentence. */
  public static String label(String file, String column) {
    return column.isEmpty() ? file : file.isEmpty() ? column : column + " in " + file;
  }

  /**
   * Returns the name by which a message calls one series of a pair, or a single series. That is its
   * brief name, or x or y where it has none of its own.
   */
  public static String inMessage(List<? extends Source> origins, int index) {
    List<String> names = brief(origins);
    return names.contains("") || names.stream().distinct().count() < names.size()
        ? index == 0 ? "x" : "y"
        : names.get(index);
  }

  /** Returns each file by its name, with only as many of its folders as tell it from the others. */
  public static Map<String, String> ofFiles(List<? extends Source> origins) {
    Map<String, String> names = new HashMap<>();
    List<String> open = origins.stream().map(Source::file).distinct().toList();
    for (int folders = 0; !open.isEmpty(); folders++) {
      int depth = folders;
      Map<String, List<String>> byName =
          open.stream().collect(Collectors.groupingBy(file -> tail(file, depth)));
      byName.forEach((name, files) -> files.forEach(file -> names.put(file, name)));
      open =
          byName.values().stream().filter(files -> files.size() > 1).flatMap(List::stream).toList();
    }
    return names;
  }

  /** Returns a file's name with so many of its folders. A sheet's name in brackets stays whole. */
  private static String tail(String file, int folders) {
    int at = withoutPlace(file).length();
    for (int i = 0; i <= folders && at >= 0; i++) {
      at = Math.max(file.lastIndexOf('/', at - 1), file.lastIndexOf('\\', at - 1));
    }
    return file.substring(at + 1);
  }

  /** Returns a file without the sheet or table in brackets after it. */
  public static String withoutPlace(String file) {
    return file.endsWith(")") && file.contains(" (")
        ? file.substring(0, file.lastIndexOf(" ("))
        : file;
  }

  /** Returns each series by its column and its file. */
  public static List<String> full(List<? extends Source> origins) {
    Map<String, String> files = ofFiles(origins);
    return origins.stream()
        .map(origin -> label(files.getOrDefault(origin.file(), ""), origin.column()))
        .toList();
  }

  /**
   * Returns the shortest names that tell series apart: the column among those of one file, or the
   * file where each has its own.
   */
  public static List<String> brief(List<? extends Source> origins) {
    Map<String, String> files = ofFiles(origins);
    List<String> full = full(origins);
    Map<String, Long> columns =
        origins.stream().collect(Collectors.groupingBy(Source::file, Collectors.counting()));
    return IntStream.range(0, origins.size())
        .mapToObj(
            i -> {
              Source origin = origins.get(i);
              boolean named = !origin.column().matches("|(column|row) \\d+");
              return origin.file().isEmpty()
                      || (files.size() == 1
                          && (named || origins.size() > 1)
                          && !origin.column().isEmpty())
                  ? origin.column()
                  : columns.getOrDefault(origin.file(), 0L) == 1
                      ? files.getOrDefault(origin.file(), "")
                      : full.get(i);
            })
        .toList();
  }
}
