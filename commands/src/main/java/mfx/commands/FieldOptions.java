package mfx.commands;

import java.util.List;
import mfx.api.Analysis;
import mfx.io.FieldReader;
import mfx.io.Missing;
import mfx.io.Transform;

/** The options that configure a {@link FieldReader}. */
final class FieldOptions {
  static final List<Flag> FLAGS =
      Flag.all(
          List.of(
              new Flag(
                  "x",
                  "CHANNEL",
                  "The channel of a colour image: red, green, blue, alpha, or a number from 1. In a"
                      + " file of several arrays, it is the array's name."),
              new Flag(
                  "y",
                  "CHANNEL",
                  "The second channel or array, from the second file if there are two."),
              new Flag(
                  "transform",
                  "NAME",
                  "Use diff for a map of heights, which also gives the Hurst exponent along each"
                      + " axis. Default: none."),
              new Flag(
                  "missing",
                  "WHAT",
                  "What to do about cells without data: error (default), drop to cut away a border,"
                      + " or interpolate.")),
          SeriesOptions.SPELLING);

  private FieldOptions() {}

  static FieldReader reader(Args args, Analysis analysis, Caller caller) {
    FieldReader reader =
        FieldReader.defaults()
            .withSpelling(SeriesOptions.spelling(args))
            .withChecksums(args.keepsResult(caller))
            .withThreads(analysis.settings().threads())
            .withMissing(args.choice("missing", Missing.ERROR))
            .withTransform(args.choice("transform", Transform.NONE));
    reader = args.apply(reader, "x", "a channel", FieldReader::withX);
    reader = args.apply(reader, "y", "a channel", FieldReader::withY);
    return args.apply(reader, "along", "an axis", FieldReader::withAlong);
  }
}
