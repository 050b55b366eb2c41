package mfx.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.io.container.Source;
import mfx.io.table.WordTable;

/**
 * A table that gives each series its group: a column of the names of files or columns, and one of
 * groups. It is text or a workbook, with or without a header.
 */
public final class GroupTable {
  private final String file;
  private final List<List<String>> rows;

  private GroupTable(String file, List<List<String>> rows) {
    this.file = file;
    this.rows = rows;
  }

  /**
   * Reads a table.
   *
   * @throws InvalidInputException if it cannot be read, or has fewer than two columns
   */
  public static GroupTable read(Input input) {
    try (Source source = input.open(false, null)) {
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
   * Returns the group of each of some series that the table names. The names are taken from the
   * column that matches most series; the groups from one headed "group", or else from the first
   * other one.
   *
   * @throws InvalidInputException if a name has two groups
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
   * Returns each series' group by two of the columns. It is empty for a series that has several.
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
