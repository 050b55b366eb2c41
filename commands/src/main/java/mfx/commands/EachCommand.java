package mfx.commands;

import static mfx.api.Advice.option;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import mfx.api.Advice;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.api.Message;
import mfx.io.GroupTable;
import mfx.io.Input;
import mfx.io.SeriesReader;
import mfx.report.Report;
import mfx.report.Survey;
import org.jspecify.annotations.Nullable;

/** {@code mfx each}. */
final class EachCommand implements Command {
  @Override
  public String operands() {
    return "PATH...";
  }

  @Override
  public String description() {
    return """
    Analyses every column of values of every file by itself, and gives a row for
        each. A PATH may be a folder. A bad series gets its reason, and the run goes
        on. With groups, it compares them.

          mfx each controls patients --groups folder --fit 4:16 --fit 16:64
    """;
  }

  @Override
  public List<Flag> flags() {
    return Flag.all(
        List.of(
            SeriesOptions.MANY_COLUMNS,
            new Flag(
                "groups",
                "folder|FILE",
                "A series' group is the name of its folder, or comes from a table of file or column"
                    + " names and groups."),
            new Flag("paired", "", "The groups hold the same subjects, matched by name.")),
        SeriesOptions.ROWS,
        AnalysisOptions.MATHEMATICS,
        AnalysisOptions.VARIANTS,
        TestOptions.FLAGS,
        List.of(Caller.QUIET),
        Outputs.FLAGS,
        AnalysisOptions.PLATFORM);
  }

  @Override
  public Report run(Args args, Caller caller) {
    String groups = args.text("groups");
    Set<String> files = new LinkedHashSet<>();
    args.operands(1, Integer.MAX_VALUE, "one file or folder, or more")
        .forEach(
            path ->
                files.addAll(
                    args.isGiven(path) || !new File(path).isDirectory()
                        ? List.of(path)
                        : filesIn(Path.of(path), args)));
    List<Input> inputs = files.stream().map(args::input).toList();
    if (args.has("paired") && groups == null) {
      throw args.misuse(Message.format("%s needs %s.", option("paired"), option("groups")));
    }
    GroupTable table =
        groups == null || groups.equals("folder") ? null : GroupTable.read(args.input(groups));
    if (args.has("lags")) {
      throw args.misuse(
          Message.format("%s needs a pair, but here every series stands alone.", option("lags")));
    }
    Analysis analysis = AnalysisOptions.analysis(args, caller);
    Survey survey = TestOptions.survey(args, analysis);
    // Several files are read side by side, each on one thread.
    SeriesReader reader =
        SeriesOptions.reader(args, inputs.size() > 1 ? analysis.withThreads(1) : analysis, caller);
    List<Survey.Subject> subjects = subjects(analysis, reader, inputs);
    try (Caller.Progress progress = caller.start("series", subjects.size())) {
      Function<Data.Origin, @Nullable String> groupOf =
          table == null
              ? EachCommand::folder
              : table.groupsOf(subjects.stream().map(Survey.Subject::origin).toList())::get;
      Survey shown = survey.withProgress(progress);
      return groups == null
          ? shown.run(subjects)
          : shown.runGroups(subjects, groupOf, args.has("paired"));
    }
  }

  private static String folder(Data.Origin origin) {
    return Objects.toString(
        new File(origin.file())
            .getAbsoluteFile()
            .toPath()
            .normalize()
            .resolve("..")
            .normalize()
            .getFileName(),
        "");
  }

  /**
   * Returns the files in a folder and beneath it, by name. Hidden files, notes, and this run's own
   * table of groups and outputs are left out.
   */
  private static List<String> filesIn(Path folder, Args args) {
    List<Path> own =
        Stream.of("groups", "report", "output", "figures")
            .flatMap(name -> args.all(name).stream())
            .filter(word -> !args.isGiven(word))
            .map(name -> Path.of(name).toAbsolutePath().normalize())
            .toList();
    try (Stream<Path> all = Files.walk(folder, java.nio.file.FileVisitOption.FOLLOW_LINKS)) {
      List<String> files =
          all.filter(
                  file ->
                      Files.isRegularFile(file)
                          && own.stream().noneMatch(file.toAbsolutePath().normalize()::startsWith))
              .filter(
                  file ->
                      !folder
                          .relativize(file)
                          .toString()
                          .matches(
                              "(?is)(.*[/\\\\])?(\\.|~\\$|__MACOSX|read"
                                  + " ?me|licen[cs]e|thumbs\\.db|desktop\\.ini).*"))
              .map(Path::toString)
              .sorted()
              .toList();
      if (files.isEmpty()) {
        throw new InvalidInputException(
            "The folder " + folder + " holds no file of data. Check its name.");
      }
      return files;
    } catch (IOException | UncheckedIOException e) {
      throw new InvalidInputException(
          "Cannot list the folder " + folder + ": " + e.getMessage() + ". Check the permissions.",
          e);
    }
  }

  private static List<Survey.Subject> subjects(
      Analysis analysis, SeriesReader reader, List<Input> inputs) {
    List<List<Survey.Subject>> read =
        new ArrayList<>(Collections.nCopies(inputs.size(), List.of()));
    analysis.forEach(inputs.size(), i -> read.set(i, subjects(reader, inputs.get(i))));
    return read.stream().flatMap(List::stream).toList();
  }

  private static List<Survey.Subject> subjects(SeriesReader reader, Input file) {
    try {
      return reader.readEach(file).stream()
          .map(one -> new Survey.Subject(one.origin(), one.data(), one.error(Advice::toString)))
          .toList();
    } catch (InvalidInputException e) {
      return List.of(
          new Survey.Subject(
              new Data.Origin(file.toString(), "", null), null, e.message(Advice::toString)));
    }
  }
}
