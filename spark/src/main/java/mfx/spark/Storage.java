package mfx.spark;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mfx.api.InvalidInputException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Looks at the job's paths, on whatever file system they are. */
record Storage(SparkSession spark) {
  private static final byte[] PARQUET = "PAR1".getBytes(US_ASCII);

  private FileSystem system(Path path) throws IOException {
    return path.getFileSystem(spark.sparkContext().hadoopConfiguration());
  }

  void requireNew(String output) {
    try {
      Path path = new Path(output);
      if (system(path).exists(path)) {
        throw new InvalidInputException(output + " already exists. Give the output a new path.");
      }
    } catch (IOException e) {
      throw new InvalidInputException(
          "Cannot reach " + output + ": " + e.getMessage() + ". Check the path.", e);
    }
  }

  /**
   * Returns the files with data in a file, a folder with its subfolders, or a pattern. Like Spark,
   * it passes over names that start with _ or a point.
   */
  List<java.net.URI> files(String input) {
    List<java.net.URI> files = new ArrayList<>();
    try {
      Path path = new Path(input);
      FileStatus[] matches = system(path).globStatus(path);
      for (FileStatus match : matches == null ? new FileStatus[0] : matches) {
        if (match.getPath().getName().equals(path.getName()) || !isHidden(match)) {
          collect(match, files);
        }
      }
    } catch (IOException e) {
      throw unreadable(input, e);
    }
    if (files.isEmpty()) {
      throw new InvalidInputException(input + " does not exist, or has no data. Check the path.");
    }
    return files;
  }

  /**
   * Returns the depth of an input's path, up to its first part with a wildcard. Only the folders
   * below that depth are partitions of the input.
   */
  int depth(String input) {
    Path path = new Path(input);
    try {
      Path base = system(path).makeQualified(path);
      for (Path folder = base; folder != null; folder = folder.getParent()) {
        base = folder.getName().matches(".*[*?\\[{].*") ? folder.getParent() : base;
      }
      return base.depth();
    } catch (IOException e) {
      throw unreadable(input, e);
    }
  }

  private static boolean isHidden(FileStatus file) {
    return file.getPath().getName().matches("_[^=]*|\\..*");
  }

  private void collect(FileStatus file, List<java.net.URI> files) throws IOException {
    if (file.isDirectory()) {
      for (FileStatus child : system(file.getPath()).listStatus(file.getPath())) {
        if (!isHidden(child)) {
          collect(child, files);
        }
      }
    } else if (file.getLen() > 0) {
      files.add(file.getPath().toUri());
    }
  }

  /** Returns whether an input is Parquet, judging by the content of its first file. */
  boolean isParquet(String input) {
    Path first = new Path(files(input).get(0));
    try (InputStream head = system(first).open(first)) {
      return Arrays.equals(head.readNBytes(PARQUET.length), PARQUET);
    } catch (IOException e) {
      throw unreadable(input, e);
    }
  }

  private static InvalidInputException unreadable(String input, IOException e) {
    return new InvalidInputException(
        String.format(
            "Cannot read %s: %s. Check the path and the permissions.", input, e.getMessage()),
        e);
  }

  /** Reads a small table of names. */
  Dataset<Row> read(String input) {
    return isParquet(input)
        ? spark.read().parquet(input)
        : spark.read().option("header", true).csv(input);
  }
}
