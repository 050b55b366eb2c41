package mfx.io.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.util.List;
import mfx.api.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** Formats that mfx knows by their first bytes, and does not read. */
public final class Foreign {
  private record Format(int offset, String magic, String name, String cure) {}

  private static final String UNPACK = "Unpack it first.";

  /** The number of leading bytes that decide. */
  static final int HEAD = 4096;

  private static final String R =
      "In R, give the data to the package mfx, or save them with write.csv.";

  private static final String SURFER =
      "Convert it with GDAL: gdal_translate -of AAIGrid FILE map.asc.";

  private static final String NIFTI =
      inPython("nibabel", "mfx.each(nibabel.load(FILE).get_fdata(), axis=-1)")
          + "\nFor a single volume, call mfx.field without the axis.";
  private static final String BRAINVISION =
      inPython("mne", "mfx.each(mne.io.read_raw_brainvision('NAME.vhdr'))");
  private static final String WFDB =
      inPython("wfdb", "mfx.each(wfdb.rdrecord('NAME').to_dataframe())");
  private static final String EEGLAB =
      inPython("mne", "mfx.each(mne.io.read_raw_eeglab('NAME.set'))");

  private static final List<Format> FORMATS =
      List.of(
          new Format(
              0,
              "PAR1\u0015",
              "Parquet",
              "Convert it in Python: pandas.read_parquet(FILE).to_csv('data.csv')."),
          new Format(
              0,
              "ARROW1\0",
              "Arrow (Feather)",
              "Convert it in Python: pandas.read_feather(FILE).to_csv('data.csv')."),
          new Format(
              0,
              "SIMPLE  =",
              "FITS",
              "Convert it in Python: numpy.save('data.npy', astropy.io.fits.getdata(FILE))."),
          new Format(0, "RDX2\n", "R data", R),
          new Format(0, "RDX3\n", "R data", R),
          new Format(0, "RDA2\n", "R data", R),
          new Format(0, "RDA3\n", "R data", R),
          new Format(0, "X\n\0\0\0", "R data", R),
          new Format(
              0,
              "version https://git-lfs",
              "a Git LFS pointer in the place of the data",
              "Fetch the real file with git lfs pull, or download it from the repository's page."),
          new Format(0, "DSAA\n", "a Surfer grid", SURFER),
          new Format(0, "DSAA\r", "a Surfer grid", SURFER),
          new Format(0, "DSRB\4", "a Surfer grid", SURFER),
          new Format(344, "n+1\0", "a NIfTI image", NIFTI),
          new Format(344, "ni1\0", "a NIfTI header", NIFTI),
          new Format(4, "n+2\0", "a NIfTI image", NIFTI),
          new Format(4, "ni2\0", "a NIfTI header", NIFTI),
          new Format(
              30,
              "mimetypeapplication/vnd.oasis",
              "an OpenDocument file",
              "Save it as .xlsx or CSV."),
          new Format(0, "(\u00b5/\u00fd", "packed with zstd", UNPACK),
          new Format(0, "7z\u00bc\u00af", "a 7z archive", UNPACK),
          new Format(0, "Rar!\u001a", "a RAR archive", UNPACK),
          new Format(257, "ustar\0", "a tar archive", UNPACK),
          new Format(257, "ustar  \0", "a tar archive", UNPACK));

  private Foreign() {}

  private static String inPython(String library, String call) {
    return "Load it in Python:\n  import mfx, " + library + "\n  " + call;
  }

  private static InvalidInputException refusal(String file, String format, String cure) {
    return InvalidInputException.of("%s is %s, which mfx does not read. %s", file, format, cure);
  }

  /** Returns the refusal of a MATLAB file that EEGLAB wrote. */
  public static InvalidInputException eeglab(String file) {
    return refusal(file, "an EEGLAB dataset", EEGLAB);
  }

  /**
   * Throws if content starts as a foreign format does.
   *
   * @param onDisk the file, if the content is that of a plain file
   */
  static void refuse(String file, byte[] head, @Nullable File onDisk) {
    String text = new String(head, ISO_8859_1);
    for (Format format : FORMATS) {
      if (text.startsWith(format.magic, format.offset)) {
        throw refusal(file, format.name, format.cure);
      }
    }
    int maker = text.indexOf("Vision ");
    if ((maker >= 5
            && maker < 12
            && text.startsWith("Brain", text.indexOf('B'))
            && text.contains(" File"))
        || accompanies(onDisk, ".eeg", ".vhdr")
        || accompanies(onDisk, ".dat", ".vhdr")) {
      throw refusal(file, "part of a BrainVision recording", BRAINVISION);
    }
    if (isWfdbHeader(text) || accompanies(onDisk, ".dat", ".hea")) {
      throw refusal(file, "part of a WFDB record", WFDB);
    }
    if (accompanies(onDisk, ".fdt", ".set")) {
      throw eeglab(file);
    }
  }

  /**
   * Returns whether a file holds the bare samples of a header beside it. Such a file has no
   * signature of its own.
   */
  private static boolean accompanies(@Nullable File file, String ending, String header) {
    String path = file == null ? "" : file.getPath();
    return path.endsWith(ending)
        && new File(path.substring(0, path.length() - ending.length()) + header).isFile();
  }

  /**
   * A WFDB header has a line with the record's name and its number of signals, and then a line for
   * each signal's file.
   */
  private static boolean isWfdbHeader(String text) {
    if (!text.contains(".dat ") && !text.contains(".mat ")) {
      return false;
    }
    List<String> lines =
        text.lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
            .limit(2)
            .toList();
    return lines.size() == 2
        && lines.get(0).matches("[\\w-]+ +\\d+( +\\d.*)?")
        && lines.get(1).matches("\\S+\\.[dm]at +\\d+.*");
  }
}
