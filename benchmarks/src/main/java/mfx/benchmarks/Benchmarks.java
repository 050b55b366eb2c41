package mfx.benchmarks;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;

/** Prints the tables of docs/performance.md. Run it through scripts/benchmark. */
public final class Benchmarks {
  private static final List<String> SECTIONS =
      List.of(
          "warm",
          "whole",
          "peers",
          "series",
          "detrenders",
          "variants",
          "fields",
          "matrix",
          "memory",
          "short");

  private Benchmarks() {}

  public static void main(String[] args) throws IOException {
    List<String> sections = new ArrayList<>();
    List<String> pythons = new ArrayList<>();

    List<String> stocks = new ArrayList<>();
    List<String> ofShort = new ArrayList<>();
    for (Iterator<String> words = List.of(args).iterator(); words.hasNext(); ) {
      String word = words.next();
      if (word.equals("--python") && words.hasNext()) {
        pythons.add(words.next());

      } else if (word.equals("--prices") && words.hasNext()) {
        stocks.add(words.next());
        ofShort.addAll(List.of(word, stocks.get(stocks.size() - 1)));
      } else if (word.equals("--antropy") && words.hasNext()) {
        ofShort.addAll(List.of(word, words.next()));
      } else if (SECTIONS.contains(word)) {
        sections.add(word);
      } else {
        System.err.println(
            "Usage: scripts/benchmark [--release COMMIT] [--prices FILE --prices FILE] [--python"
                + " PYTHON]... [--antropy FOLDER] "
                + SECTIONS
                + "\n       scripts/benchmark jmh [JMH's options]");
        System.exit(2);
      }
    }
    Path scratch = Files.createTempDirectory("mfx-benchmark");
    Peers peers = new Peers(pythons.isEmpty() ? List.of("python3") : pythons, scratch);
    try {
      for (String section : sections.isEmpty() ? SECTIONS : sections) {
        String checkout = System.getProperty("benchmark.release", "");
        Release release = new Release(Path.of(checkout), stocks, scratch);
        if (section.equals("short")) {
          peers.shortRecords(checkout, ofShort);
        } else if (!section.equals("warm") && !section.equals("whole")) {
          run(section, peers);
        } else if (checkout.isEmpty()) {
          System.err.println("The section " + section + " needs --release COMMIT.");
        } else if (section.equals("warm")) {
          release.warm();

        } else {
          release.whole();
        }
      }
    } finally {
      for (File file : Objects.requireNonNull(scratch.toFile().listFiles())) {
        Files.delete(file.toPath());
      }
      Files.delete(scratch);
    }
  }

  private static void run(String section, Peers peers) throws IOException {
    switch (section) {
      case "peers" -> peers.all();
      case "series" -> Growth.series();
      case "variants" -> Variants.print();
      case "detrenders" -> Growth.detrenders();
      case "fields" -> Growth.fields();
      case "matrix" -> Growth.matrix();
      default -> Growth.memory();
    }
  }
}
