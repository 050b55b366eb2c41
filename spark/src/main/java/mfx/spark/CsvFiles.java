package mfx.spark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mfx.api.InvalidInputException;
import mfx.io.Input;
import mfx.io.SeriesReader;
import mfx.io.TimedSeries;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;

/**
 * Reads each file in a task, with the reader of the command line. The files are parts of one table.
 */
final class CsvFiles {
  private CsvFiles() {}

  static SeriesSet read(SparkSession spark, String input, Recipe recipe) {
    org.apache.spark.util.SerializableConfiguration config =
        new org.apache.spark.util.SerializableConfiguration(
            spark.sparkContext().hadoopConfiguration());
    Storage storage = new Storage(spark);
    int depth = storage.depth(input);
    JavaRDD<NamedSeries> parts =
        JavaSparkContext.fromSparkContext(spark.sparkContext())
            .parallelize(storage.files(input), SeriesSet.tasks(spark))
            .flatMap(
                file -> {
                  org.apache.hadoop.fs.Path path = new org.apache.hadoop.fs.Path(file);
                  try (InputStream in = path.getFileSystem(config.value()).open(path)) {
                    return parts(in, path, depth, config.value(), recipe.reader()).stream()
                        .map(NamedSeries::of)
                        .iterator();
                  } catch (InvalidInputException e) {
                    return List.of(NamedSeries.failed(file.toString(), recipe.reason(e)))
                        .iterator();
                  }
                })
            .persist(StorageLevel.MEMORY_AND_DISK());
    // One unreadable file could leave a hole in every series, so it fails the whole job.
    for (NamedSeries unread : parts.filter(part -> !part.isSound()).take(1)) {
      throw new InvalidInputException(unread.error());
    }
    return SeriesSet.ofParts(
        spark,
        recipe.reader().by().isPresent() ? Frames.requireAsked(parts, recipe.reader()) : parts,
        recipe);
  }

  @SuppressWarnings("deprecation")
  private static List<TimedSeries> parts(
      InputStream in,
      org.apache.hadoop.fs.Path path,
      int depth,
      org.apache.hadoop.conf.Configuration config,
      SeriesReader reader)
      throws IOException {
    Map<String, String> keys = partitions(path, depth, reader);
    InputStream table = in;
    if (!keys.isEmpty()) {
      org.apache.hadoop.io.compress.CompressionCodec codec =
          new org.apache.hadoop.io.compress.CompressionCodecFactory(config).getCodec(path);
      table = withColumns((codec == null ? in : codec.createInputStream(in)).readAllBytes(), keys);
    }
    // A part of a long table need not have every series that was asked for.
    List<String> asked = reader.by().isPresent() ? reader.columns() : List.of();
    return (asked.isEmpty() ? reader : reader.withColumns())
        .readPart(Input.of(table, path.toString())).stream()
            .filter(part -> asked.isEmpty() || asked.contains(part.name()))
            .toList();
  }

  /**
   * Returns the columns that a file's folders stand for, as in ticker=IBM. Only the folders deeper
   * than the input count, as in Spark's own reader. Of those, only dates and the columns that an
   * option names are taken, since others, such as a year, would pass for series.
   */
  private static Map<String, String> partitions(
      org.apache.hadoop.fs.Path file, int depth, SeriesReader reader) {
    List<String> named = Stream.concat(reader.by().stream(), reader.time().stream()).toList();
    Map<String, String> keys = new LinkedHashMap<>();
    for (org.apache.hadoop.fs.Path folder = file.getParent();
        folder != null && folder.depth() > depth;
        folder = folder.getParent()) {
      String[] words =
          Stream.of(folder.getName().split("=", 2)).map(CsvFiles::unescaped).toArray(String[]::new);
      if (words.length == 2
          && (named.stream().anyMatch(words[0]::equalsIgnoreCase)
              || words[1].matches("\\d{4}-\\d\\d-\\d\\d.*"))) {
        keys.put(words[0], words[1].equals("__HIVE_DEFAULT_PARTITION__") ? "" : words[1]);
      }
    }
    return keys;
  }

  private static String unescaped(String word) {
    return Pattern.compile("%(\\p{XDigit}{2})")
        .matcher(word)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  /**
   * Adds columns of one value each to a table with a header. Latin-1 carries any bytes through
   * unchanged.
   */
  private static InputStream withColumns(byte[] table, Map<String, String> columns) {
    List<String> lines =
        new String(table, ISO_8859_1).lines().filter(line -> !line.isBlank()).toList();
    String mark =
        Stream.of("\t", ";", "|")
            .filter(one -> !lines.isEmpty() && lines.get(0).contains(one))
            .findFirst()
            .orElse(",");
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < lines.size(); i++) {
      text.append(lines.get(i));
      for (String cell : i == 0 ? columns.keySet() : columns.values()) {
        text.append(mark)
            .append('"')
            .append(new String(cell.replace("\"", "\"\"").getBytes(UTF_8), ISO_8859_1))
            .append('"');
      }
      text.append('\n');
    }
    return new ByteArrayInputStream(text.toString().getBytes(ISO_8859_1));
  }
}
