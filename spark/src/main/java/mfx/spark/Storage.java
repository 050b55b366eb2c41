package mfx.spark;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import mfx.api.InvalidInputException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocatedFileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RemoteIterator;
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

  /** Judges a file, a folder or a pattern by the content of its first file with data. */
  boolean isParquet(String input) {
    try {
      Path path = new Path(input);
      FileSystem system = system(path);
      FileStatus[] matches = system.globStatus(path);
      for (FileStatus match : matches == null ? new FileStatus[0] : matches) {
        for (RemoteIterator<LocatedFileStatus> files = system.listFiles(match.getPath(), true);
            files.hasNext(); ) {
          FileStatus file = files.next();
          if (file.getLen() > 0 && !file.getPath().getName().matches("[_.].*")) {
            try (InputStream head = system.open(file.getPath())) {
              return Arrays.equals(head.readNBytes(PARQUET.length), PARQUET);
            }
          }
        }
      }
    } catch (IOException e) {
      throw new InvalidInputException(
          String.format(
              "Cannot read %s: %s. Check the path and the permissions.", input, e.getMessage()),
          e);
    }
    throw new InvalidInputException(input + " does not exist, or has no data. Check the path.");
  }

  /** Reads a small table of names. */
  Dataset<Row> read(String input) {
    return isParquet(input)
        ? spark.read().parquet(input)
        : spark.read().option("header", true).csv(input);
  }
}
