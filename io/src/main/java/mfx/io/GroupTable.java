package mfx.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.io.container.ByteSource;
import mfx.io.table.WordTable;

/**
 * A table that assigns series to groups. One column names files or columns, and another names their
 * groups. The table may be text or a workbook, with or without a header.
 */
public final class GroupTable {
  private final String file;
  private final List<List<String>> rows;

  private GroupTable(String file, List<List<String>> rows) {
    this.file = file;
    this.rows = rows;
  }

  /**
   * Reads a table of groups.
   *
   * @param input the file
   * @return the table
   * @throws InvalidInputException if it cannot be read, or has fewer than two columns
   */
  public static GroupTable read(Input input) {
    try (ByteSource source = input.open(false, null)) {
      List<List<String>> rows = WordTable.read(source);
      if (rows.isEmpty()) {
        throw new InvalidInputException(
            input + " has no row of two cells. Write a series' name and its group on each line.");
      }
      return new GroupTable(input.toString(), rows);
    }
  }

  /** Returns the words that may name a series, the most exact first. */
  private static List<String> names(Data.Origin origin) {
    String path = origin.file().replace('\\', '/').replaceFirst(" \\(.*\\)$", "");
    List<String> names = new ArrayList<>(List.of(origin.label()));
    List<String> folders = List.of(path.split("/", -1));
    for (int from = 0; from < folders.size(); from++) {
      String tail = String.join("/", folders.subList(from, folders.size()));
      names.addAll(
          List.of(tail, tail.replaceFirst("\\.\\w+$", ""), tail.replaceFirst("(\\.\\w+)+$", "")));
    }
    names.add(1, origin.column());
    return names.stream()
        .filter(name -> !name.isEmpty())
        .map(name -> name.toLowerCase(Locale.ROOT))
        .toList();
  }

  private static String cell(List<String> row, int column) {
    return column < row.size() ? row.get(column) : "";
  }

  /**
   * Looks up the groups of some series. The names are taken from the column that matches the most
   * series. The groups come from the column headed "group", or else from the first other column.
   *
   * @param series the origins of the series
   * @return the group of each series that the table names
   * @throws InvalidInputException if the table puts a series in two groups
   */
  public Map<Data.Origin, String> groupsOf(List<Data.Origin> series) {
    List<String> header = rows.get(0).stream().map(word -> word.toLowerCase(Locale.ROOT)).toList();
    Map<Data.Origin, String> best = Map.of();
    for (int column = 0; column < header.size(); column++) {
      int groups = header.contains("group") ? header.indexOf("group") : column == 0 ? 1 : 0;
      Map<Data.Origin, String> found = groups == column ? Map.of() : match(series, column, groups);
      best = found.size() > best.size() ? found : best;
    }
    if (best.containsValue("")) {
      Data.Origin twice =
          best.entrySet().stream()
              .filter(one -> one.getValue().isEmpty())
              .findFirst()
              .orElseThrow()
              .getKey();
      throw new InvalidInputException(
          String.format(
              "%s puts %s in two groups. Name each file with its folder, and only once.",
              file, twice.label()));
    }
    return best;
  }

  /**
   * Returns each series' group, given the indexes of the columns of names and of groups. A series
   * that is in several groups gets an empty string.
   */
  private Map<Data.Origin, String> match(List<Data.Origin> series, int names, int groups) {
    Map<String, String> byName = new HashMap<>();
    rows.stream()
        .filter(row -> !cell(row, groups).isEmpty())
        .forEach(
            row ->
                byName.merge(
                    cell(row, names).replace('\\', '/').toLowerCase(Locale.ROOT),
                    cell(row, groups),
                    (a, b) -> a.equals(b) ? a : ""));
    Map<Data.Origin, String> found = new LinkedHashMap<>();
    series.forEach(
        origin ->
            names(origin).stream()
                .filter(byName::containsKey)
                .findFirst()
                .ifPresent(name -> found.put(origin, byName.get(name))));
    return found;
  }
}
