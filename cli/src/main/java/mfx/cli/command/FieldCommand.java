package mfx.cli.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mfx.api.Analysis;
import mfx.api.Field;
import mfx.api.InvalidInputException;
import mfx.api.Mean;
import mfx.api.Plugins;
import mfx.api.Result;
import mfx.cli.array.ArrayFile;
import mfx.cli.document.Document;
import mfx.cli.document.Preview;
import mfx.cli.document.Study;
import mfx.cli.io.Limits;
import mfx.cli.io.Source;
import mfx.spi.FieldExtension;

/** {@code mfx field}. */
final class FieldCommand implements Command {
  private enum FieldTransform {
    NONE,
    DIFF
  }

  @Override
  public String operands() {
    return "FILE [FILE]";
  }

  @Override
  public String description() {
    return """
    Analyses one array or a pair of equal shape. A FILE is .npy, a CSV grid, PNG or TIFF; a TIFF
    stack is a volume. A method takes a value for each axis, as in dma:theta=0x0.5.

      mfx field photo.png --x red --y green --report photo.html
    """;
  }

  @Override
  public List<Flag> flags() {
    List<Flag> own =
        List.of(
            new Flag(
                "x",
                "CHANNEL",
                "A colour image's channel: red, green, blue, alpha, or a number from 1."),
            new Flag("y", "CHANNEL", "The second channel, from the second file if there are two."),
            new Flag("transform", "NAME", "none (default), or diff for a map of heights."));
    return Flag.all(
        own,
        SeriesOptions.SPELLING,
        AnalysisOptions.MATHEMATICS,
        Outputs.FLAGS,
        AnalysisOptions.PLATFORM);
  }

  @Override
  public void run(Args args, Console console) throws IOException {
    List<String> files = args.operands(1, 2, "one or two files");
    Outputs outputs = new Outputs(args, console, files);
    Plugins plugins = AnalysisOptions.plugins(args);
    Analysis analysis = AnalysisOptions.analysis(args, plugins, console);
    FieldExtension extension = plugins.fieldExtension();
    FieldTransform transform = args.choice("transform", FieldTransform.NONE);
    List<Field> fields = new ArrayList<>();
    List<Document.Origin> origins = new ArrayList<>();
    try (Source first = Source.open(files.get(0), console.in(), outputs.keepsInputs());
        Source second =
            files.size() == 1
                ? null
                : Source.open(files.get(1), console.in(), outputs.keepsInputs())) {
      List<Source> sources =
          second != null
              ? List.of(first, second)
              : args.has("y") ? List.of(first, first) : List.of(first);
      ArrayFile x = ArrayFile.open(first, SeriesOptions.hints(args));
      List<ArrayFile> arrays =
          List.of(x, second == null ? x : ArrayFile.open(second, SeriesOptions.hints(args)));
      checkShapes(sources, arrays);
      List<String> channels =
          IntStream.range(0, sources.size())
              .mapToObj(
                  i ->
                      channel(
                          args,
                          i == 0 ? "x" : "y",
                          sources.get(i).name(),
                          arrays.get(i).channels()))
              .toList();
      for (int i = 0; i < sources.size(); i++) {
        Field field =
            finite(sources.get(i).name(), Field.of(arrays.get(i).read(channels.get(i)), x.shape()));
        fields.add(transform == FieldTransform.DIFF ? extension.differences(field) : field);
        origins.add(
            new Document.Origin(sources.get(i).name(), channels.get(i), sources.get(i).checksum()));
      }
    }
    Result result =
        fields.size() == 1
            ? analysis.analyze(fields.get(0))
            : analysis.analyze(fields.get(0), fields.get(1));
    Document.Input input =
        new Document.Input(
            fields.get(0).cells().length,
            result.shape(),
            origins,
            null,
            null,
            result.shape()[0],
            0,
            Args.word(transform),
            "error",
            List.of());
    outputs.deliver(
        Study.of(
            AnalysisOptions.invocation(args, Mean.REMOVE),
            input,
            result,
            List.of(),
            outputs.keepsInputs() ? fields.stream().map(Preview::ofField).toList() : List.of()));
  }

  private static void checkShapes(List<Source> sources, List<ArrayFile> arrays) {
    int[] shape = arrays.get(0).shape();
    if (!Arrays.equals(shape, arrays.get(1).shape())) {
      throw new InvalidInputException(
          sources.get(0).name()
              + " has the shape "
              + Arrays.toString(shape)
              + " and "
              + sources.get(1).name()
              + " has "
              + Arrays.toString(arrays.get(1).shape())
              + ", but the shapes must be equal. Crop or resample one of them.");
    }
    Limits.checkMemory(
        "Fields of the shape " + Arrays.toString(shape),
        Arrays.stream(shape).asDoubleStream().reduce(8.0 * sources.size(), (a, b) -> a * b));
  }

  private static String channel(Args args, String option, String file, List<String> channels) {
    String wanted = args.text(option);
    if (channels.isEmpty() && wanted != null) {
      throw new InvalidInputException(
          file + " has only one channel. Leave out --" + option + "; for a pair, give two files.");
    }
    for (int i = 0; i < channels.size(); i++) {
      if (channels.get(i).equalsIgnoreCase(wanted) || Integer.toString(i + 1).equals(wanted)) {
        return channels.get(i);
      }
    }
    if (!channels.isEmpty()) {
      throw new InvalidInputException(
          file
              + " has the channels "
              + String.join(", ", channels)
              + ". Choose one with --"
              + option
              + ", or a pair with --x and --y.");
    }
    return "";
  }

  /**
   * The library would find these too, but only after the transform has smeared them, and without
   * the file's name.
   */
  private static Field finite(String file, Field field) {
    double[] cells = field.cells();
    for (int i = 0; i < cells.length; i++) {
      if (!Double.isFinite(cells[i])) {
        int[] position = field.shape();
        for (int axis = position.length - 1, rest = i; axis >= 0; rest /= field.shape()[axis--]) {
          position[axis] = rest % position[axis];
        }
        throw new InvalidInputException(
            file
                + ": the cell "
                + Arrays.toString(position)
                + ", counting from 0, is "
                + cells[i]
                + ", but a field needs a number in every cell. Fill it, or crop the array.");
      }
    }
    return field;
  }
}
