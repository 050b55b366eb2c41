package mfx.opencl.device;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;

/**
 * Looks for the OpenCL loader without loading anything, because JOCL prints its failure to find it
 * on standard output.
 */
final class Loader {
  private Loader() {}

  static boolean isPresent() {
    String system = System.getProperty("os.name", "").toLowerCase(Locale.ROOT);
    if (system.startsWith("mac")) {
      return true;
    }
    if (system.startsWith("windows")) {
      return isIn(
          System.getenv("SystemRoot") + "\\System32;" + System.getenv("PATH"), "OpenCL.dll");
    }
    String folders =
        System.getenv("LD_LIBRARY_PATH")
            + ":/usr/lib:/usr/lib64:/usr/lib/x86_64-linux-gnu:/usr/lib/aarch64-linux-gnu";
    return isIn(folders, "libOpenCL.so.1")
        || isIn(folders, "libOpenCL.so")
        || linkerCacheHas("libOpenCL.so");
  }

  private static boolean isIn(String folders, String library) {
    return Arrays.stream(folders.split(File.pathSeparator, -1))
        .anyMatch(folder -> new File(folder, library).isFile());
  }

  private static boolean linkerCacheHas(String library) {
    try {
      String cache = Files.readString(Path.of("/etc/ld.so.cache"), StandardCharsets.ISO_8859_1);
      return Arrays.stream(cache.split("\0", -1))
          .anyMatch(
              entry ->
                  entry.startsWith("/") && entry.contains(library) && new File(entry).isFile());
    } catch (IOException e) {
      return false;
    }
  }
}
