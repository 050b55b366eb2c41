package mfx.commands;

import static mfx.api.Advice.option;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.Message;
import mfx.io.Input;
import mfx.report.Report;
import mfx.study.Study;

/** The command {@code field}, which analyses an image or a volume, or a pair of them. */
final class FieldCommand implements Command {
  @Override
  public String operands() {
    return "FILE [FILE]";
  }

  @Override
  public String description() {
    return """
    Analyses one image or volume, or a pair of equal shape. A FILE is .npy, .npz, .mat, HDF5, NetCDF, \
    a grid of text, PNG, TIFF, JPEG or BMP. A TIFF stack is a volume. A method may take a value \
    for each axis, as in dma:theta=0x0.5.

      mfx field terrain.tif --transform diff --report terrain.html
      mfx field photo.png --x red --y green --window 64 --step 16
    """;
  }

  @Override
  public List<Flag> flags() {
    List<Flag> own =
        List.of(
            new Flag(
                "window",
                "SIDE",
                "Also map the local h and width, in square windows of so many cells a side."),
            new Flag(
                "step", "N", "The cells between those windows. Default: a quarter of the side."));
    return Flag.all(
        FieldOptions.FLAGS,
        own,
        AnalysisOptions.MATHEMATICS,
        AnalysisOptions.VARIANTS.stream()
            .map(
                flag ->
                    new Flag(
                        flag.name(),
                        flag.value(),
                        "This option is for series. A field has only its default.",
                        flag.joiner(),
                        flag.repeats()))
            .toList(),
        TestOptions.FLAGS,
        List.of(Caller.QUIET),
        OutputOptions.FLAGS,
        AnalysisOptions.PLATFORM);
  }

  @Override
  public Report run(Args args, Caller caller) {
    List<Input> inputs = args.inputs(1, 2, "one or two files");
    if (args.has("control")) {
      throw args.misuse(Message.format("%s is for series, not fields.", option("control")));
    }
    if (args.has("step") && !args.has("window")) {
      throw args.misuse(Message.format("%s needs %s.", option("step"), option("window")));
    }
    Analysis analysis = AnalysisOptions.analysis(args, caller);
    Supplier<Data> reading = () -> FieldOptions.reader(args, analysis, caller).read(inputs);
    if (!args.has("window")) {
      return AnalyzeCommand.analyse(args, caller, analysis, reading);
    }
    int side = args.required("window");
    int step = args.integer("step", Math.max(1, side / 4));
    Study study = TestOptions.study(args, analysis, true);
    Data data = reading.get();
    int[] shape = data.givenFields().isEmpty() ? data.shape() : data.givenFields().get(0).shape();
    long count =
        Arrays.stream(shape)
            .mapToLong(cells -> cells < side ? 0 : (cells - side) / Math.max(1, step) + 1)
            .reduce(1, (a, b) -> a * b);
    try (Caller.Progress progress = count == 0 ? share -> {} : caller.start("windows", count)) {
      return Report.ofSeries(study.withProgress(progress).localWindows(data, side, step));
    }
  }
}
