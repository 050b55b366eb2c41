package mfx.io.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import mfx.api.InvalidInputException;

/** Formats that mfx knows by their first bytes, and does not read. */
final class Foreign {
  private record Format(int offset, String magic, String name, String cure) {}

  private static final String UNPACK = "Unpack it first.";
  private static final String NETCDF = "Convert it to NetCDF-4: nccopy -k nc4 FILE new.nc.";
  private static final String R =
      "In R, give the data to the package mfx, or save them with write.csv.";

  private static final String SURFER =
      "Convert it with GDAL: gdal_translate -of AAIGrid FILE map.asc.";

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
          new Format(0, "CDF\1", "NetCDF-3", NETCDF),
          new Format(0, "CDF\2", "NetCDF-3", NETCDF),
          new Format(0, "CDF\5", "NetCDF-3", NETCDF),
          new Format(
              30,
              "mimetypeapplication/vnd.oasis",
              "an OpenDocument file",
              "Save it as .xlsx or CSV."),
          new Format(
              0,
              "\u00ff\u00d8\u00ff",
              "a JPEG, whose compression has changed the small scales",
              "Use the original as PNG or TIFF."),
          new Format(0, "(\u00b5/\u00fd", "packed with zstd", UNPACK),
          new Format(0, "7z\u00bc\u00af", "a 7z archive", UNPACK),
          new Format(0, "Rar!\u001a", "a RAR archive", UNPACK),
          new Format(257, "ustar\0", "a tar archive", UNPACK),
          new Format(257, "ustar  \0", "a tar archive", UNPACK));

  private Foreign() {}

  static void refuse(String file, byte[] head) {
    String text = new String(head, ISO_8859_1);
    for (Format format : FORMATS) {
      if (text.startsWith(format.magic, format.offset)) {
        throw new InvalidInputException(
            file + " is " + format.name + ", which mfx does not read. " + format.cure);
      }
    }
  }
}
