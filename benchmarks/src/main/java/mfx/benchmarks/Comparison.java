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
public final class Comparison {
  private static final List<String> SECTIONS =
      List.of("peers", "baseline", "series", "detrenders", "fields", "matrix", "memory", "machine");

  private Comparison() {}

  public static void main(String[] args) throws IOException {
    List<String> sections = new ArrayList<>();
    List<String> pythons = new ArrayList<>();
    String baseline = "";
    for (Iterator<String> words = List.of(args).iterator(); words.hasNext(); ) {
      String word = words.next();
      if (word.equals("--python") && words.hasNext()) {
        pythons.add(words.next());
      } else if (word.equals("--baseline") && words.hasNext()) {
        baseline = words.next();
      } else if (SECTIONS.contains(word)) {
        sections.add(word);
      } else {
        System.err.println(
            "Usage: scripts/benchmark [--python PYTHON]... [--baseline SCRIPT] "
                + SECTIONS
                + "\n       scripts/benchmark jmh [JMH's options]");
        System.exit(2);
      }
    }
    Path scratch = Files.createTempDirectory("mfx-benchmark");
    Peers peers = new Peers(pythons.isEmpty() ? List.of("python3") : pythons, scratch);
    try {
      for (String section : sections.isEmpty() ? SECTIONS : sections) {
        run(section, peers, baseline);
      }
    } finally {
      for (File file : Objects.requireNonNull(scratch.toFile().listFiles())) {
        Files.delete(file.toPath());
      }
      Files.delete(scratch);
    }
  }

  private static void run(String section, Peers peers, String baseline) throws IOException {
    switch (section) {
      case "peers" -> peers.packages();
      case "baseline" -> {
        if (!baseline.isEmpty()) {
          peers.baseline(baseline);
        }
      }
      case "series" -> Growth.series();
      case "detrenders" -> Growth.detrenders();
      case "fields" -> Growth.fields();
      case "matrix" -> Growth.matrix();
      case "memory" -> Growth.memory();
      default -> Machine.print();
    }
  }
}
