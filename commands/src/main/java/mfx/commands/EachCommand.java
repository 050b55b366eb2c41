package mfx.commands;

import static mfx.api.Advice.option;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Advice;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.api.Message;
import mfx.io.FieldReader;
import mfx.io.GroupTable;
import mfx.io.Input;
import mfx.io.Reading;
import mfx.report.Report;
import mfx.study.Study;
import mfx.study.Subject;
import org.jspecify.annotations.Nullable;

/** The command {@code each}, which analyses many series or images, and compares their groups. */
final class EachCommand implements Command {
  @Override
  public String operands() {
    return "PATH...";
  }

  @Override
  public String description() {
    return """
    Analyses every series of every file by itself, and gives a row for each: a table's columns, a \
    recording's channels, or a grid's cells, which the report draws as maps. A PATH may be a folder. \
    A bad series gets its reason, and the run goes on. With groups, it compares them.

      mfx each controls patients --groups folder --fit 4:16 --fit 16:64
      mfx each sst.nc --against nino.csv --method dfa --report maps.html
    """;
  }

  @Override
  public List<Flag> flags() {
    List<Flag> own =
        List.of(
            SeriesOptions.MANY_COLUMNS,
            new Flag(
                "groups",
                "folder|FILE",
                "Compare groups. With the word folder, a series' group is the name of its folder."
                    + " Otherwise FILE is a table that gives the group of each file or column."),
            new Flag("paired", "", "The groups hold the same subjects, which are matched by name."),
            new Flag(
                "fields",
                "",
                "Every file is an image or a volume. With --along, every slice across that axis is"
                    + " one."),
            SeriesOptions.AGAINST,
            SeriesOptions.POOL);
    return Flag.all(
        own,
        SeriesOptions.ROWS,
        AnalysisOptions.MATHEMATICS,
        AnalysisOptions.VARIANTS,
        TestOptions.FLAGS,
        List.of(Caller.QUIET),
        OutputOptions.FLAGS,
        AnalysisOptions.PLATFORM);
  }

  @Override
  public Report run(Args args, Caller caller) {
    if (args.has("paired") && !args.has("groups")) {
      throw args.misuse(Message.format("%s needs %s.", option("paired"), option("groups")));
    }
    if (args.has("lags")) {
      throw args.misuse(
          Message.format(
              "The table of many series has no place for %s. Give one pair to %s.",
              option("lags"), Advice.command("analyze", "Analysis.analyze")));
    }
    Set<String> files = new LinkedHashSet<>();
    for (String path : args.operands(1, Integer.MAX_VALUE, "one file or folder, or more")) {
      files.addAll(
          args.isGiven(path) || !new File(path).isDirectory()
              ? List.of(path)
              : DataFolder.files(Path.of(path), args, caller));
    }
    List<Input> inputs = files.stream().map(args::input).toList();
    String groups = args.text("groups");
    GroupTable table =
        groups == null || groups.equals("folder") ? null : GroupTable.read(args.input(groups));
    Analysis analysis = AnalysisOptions.analysis(args, caller);
    Study study = TestOptions.study(args, analysis, true);
    // Several files are read side by side, each on one thread.
    Function<Input, List<Reading>> reader =
        reader(args, inputs.size() > 1 ? analysis.withThreads(1) : analysis, caller);
    List<List<Subject>> read = new ArrayList<>(Collections.nCopies(inputs.size(), List.of()));
    analysis.forEach(inputs.size(), i -> read.set(i, subjects(reader, inputs.get(i))));
    List<Subject> subjects = distinguished(read, inputs);
    try (Caller.Progress progress =
        caller.start(args.has("fields") ? "fields" : "series", subjects.size())) {
      if (groups == null) {
        return Report.ofSubjects(study.withProgress(progress).each(subjects));
      }
      Function<Data.Origin, @Nullable String> groupOf =
          table == null
              ? EachCommand::folder
              : table.groupsOf(subjects.stream().map(Subject::origin).toList())::get;
      return Report.ofGroups(
          study.withProgress(progress).groups(subjects, groupOf, args.has("paired")));
    }
  }

  private static Function<Input, List<Reading>> reader(
      Args args, Analysis analysis, Caller caller) {
    if (!args.has("fields")) {
      return SeriesOptions.reader(args, analysis, caller)::readEach;
    }
    List<String> allowed =
        Stream.concat(Stream.of("along"), FieldOptions.FLAGS.stream().map(Flag::name)).toList();
    for (Flag flag :
        Flag.all(
            List.of(SeriesOptions.AGAINST, SeriesOptions.POOL),
            SeriesOptions.ROWS,
            List.of(AnalysisOptions.CONTROL))) {
      if (args.has(flag.name()) && !allowed.contains(flag.name())) {
        throw args.misuse(
            Message.format(
                "%s is for series, so it cannot go with %s.",
                option(flag.name()), option("fields", true)));
      }
    }
    FieldReader reader = FieldOptions.reader(args, analysis, caller);
    String[] channels = args.items("columns");
    return channels.length == 0
        ? reader::readEach
        : input ->
            Stream.of(channels)
                .flatMap(channel -> reader.withX(channel).readEach(input).stream())
                .toList();
  }

  /**
   * Joins the subjects of all inputs. If tables in memory share a column's name, each is named as a
   * file would be.
   */
  private static List<Subject> distinguished(List<List<Subject>> read, List<Input> inputs) {
    List<Subject> all = read.stream().flatMap(List::stream).toList();
    if (all.size() == inputs.size()
        || all.stream().map(Subject::origin).distinct().count() == all.size()) {
      return all;
    }
    return IntStream.range(0, inputs.size())
        .boxed()
        .flatMap(
            i ->
                read.get(i).stream()
                    .map(
                        one ->
                            !one.origin().file().isEmpty()
                                ? one
                                : new Subject(
                                    new Data.Origin(
                                        inputs.get(i).toString(), one.origin().column(), null),
                                    one.at(),
                                    one.data(),
                                    one.error())))
        .toList();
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

  private static List<Subject> subjects(Function<Input, List<Reading>> reader, Input file) {
    try {
      return reader.apply(file).stream()
          .map(
              one ->
                  new Subject(
                      one.origin(), one.at(), one.data(), one.isEmpty() ? null : one.problem()))
          .toList();
    } catch (InvalidInputException e) {
      return List.of(
          new Subject(new Data.Origin(file.toString(), "", null), List.of(), null, e.content()));
    }
  }
}
