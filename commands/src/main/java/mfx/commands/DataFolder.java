package mfx.commands;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mfx.api.InvalidInputException;
import mfx.text.Words;

/** Lists the files of data in a folder and beneath it. */
final class DataFolder {
  /** The names of hidden files and folders, and of the files that systems and editors leave. */
  private static final Pattern HIDDEN =
      Pattern.compile("(?is)(\\.|~\\$).*|__MACOSX|thumbs\\.db|desktop\\.ini");

  /** The names of the notes that come with data, such as README.md and LICENSE-CC.txt. */
  private static final Pattern NOTE =
      Pattern.compile("(?is)(read ?me|licen[cs]e)(([-_ ][^.]*)?\\.(txt|md|rst|pdf|html?|docx?))?");

  private DataFolder() {}

  /**
   * Returns the files by name, less this run's own inputs and outputs, and tells what was left out.
   */
  static List<String> files(Path folder, Args args, Caller caller) {
    List<Path> own =
        Stream.concat(
                Stream.of("groups", "report", "output", "figures")
                    .flatMap(name -> args.all(name).stream()),
                Stream.of(SeriesOptions.againstFile(args)))
            .filter(word -> !word.isEmpty() && !args.isGiven(word))
            .map(name -> Path.of(name).toAbsolutePath().normalize())
            .toList();
    try (Stream<Path> all = Files.walk(folder, java.nio.file.FileVisitOption.FOLLOW_LINKS)) {
      Map<Boolean, List<Path>> found =
          all.filter(
                  file ->
                      Files.isRegularFile(file)
                          && own.stream().noneMatch(file.toAbsolutePath().normalize()::startsWith))
              .collect(Collectors.partitioningBy(file -> isData(folder.relativize(file))));
      Function<Boolean, List<String>> names =
          data ->
              found.getOrDefault(data, List.of()).stream().map(Path::toString).sorted().toList();
      List<String> others = names.apply(false);
      if (!others.isEmpty()) {
        caller.tell(
            "note: hidden files and notes were left out ("
                + others.size()
                + "): "
                + Words.list(others, 5));
      }
      if (names.apply(true).isEmpty()) {
        throw new InvalidInputException(
            "The folder " + folder + " holds no file of data. Check its name.");
      }
      return names.apply(true);
    } catch (IOException | UncheckedIOException e) {
      throw new InvalidInputException(
          "Cannot list the folder " + folder + ": " + e.getMessage() + ". Check the permissions.",
          e);
    }
  }

  private static boolean isData(Path relative) {
    for (Path name : relative) {
      if (HIDDEN.matcher(name.toString()).matches()) {
        return false;
      }
    }
    return !NOTE.matcher(String.valueOf(relative.getFileName())).matches();
  }
}
