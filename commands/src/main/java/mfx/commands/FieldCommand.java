package mfx.commands;

import static mfx.api.Advice.option;

import java.util.List;
import mfx.api.Analysis;
import mfx.api.Message;
import mfx.io.FieldReader;
import mfx.io.Input;
import mfx.io.Missing;
import mfx.io.Transform;
import mfx.report.Report;

/** {@code mfx field}. */
final class FieldCommand implements Command {

  @Override
  public String operands() {
    return "FILE [FILE]";
  }

  @Override
  public String description() {
    return """
    Analyses one array or a pair of equal shape. A FILE is .npy, .npz, .mat,
        HDF5, NetCDF, a grid of text, PNG or TIFF; a TIFF stack is a volume.
        A method takes a value for each axis, as in dma:theta=0x0.5.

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
            new Flag("transform", "NAME", "none (default), or diff for a map of heights."),
            new Flag(
                "missing",
                "WHAT",
                "For cells without data: error (default), drop to cut away a border, or"
                    + " interpolate."));
    return Flag.all(
        own,
        SeriesOptions.SPELLING,
        AnalysisOptions.MATHEMATICS,
        AnalysisOptions.VARIANTS,
        TestOptions.FLAGS,
        List.of(Caller.QUIET),
        Outputs.FLAGS,
        AnalysisOptions.PLATFORM);
  }

  @Override
  public Report run(Args args, Caller caller) {
    List<Input> inputs = args.inputs(1, 2, "one or two files");
    if (args.has("control")) {
      throw args.misuse(Message.format("%s is for series, not fields.", option("control")));
    }

    Analysis analysis = AnalysisOptions.analysis(args, caller);
    FieldReader reader =
        FieldReader.defaults()
            .withSpelling(SeriesOptions.spelling(args))
            .withChecksums(args.keepsResult(caller))
            .withThreads(analysis.settings().threads())
            .withMissing(args.choice("missing", Missing.ERROR))
            .withTransform(args.choice("transform", Transform.NONE));
    reader = args.apply(reader, "x", "a channel", FieldReader::withX);
    FieldReader chosen = args.apply(reader, "y", "a channel", FieldReader::withY);
    return AnalyzeCommand.analyse(args, caller, analysis, () -> chosen.read(inputs));
  }
}
