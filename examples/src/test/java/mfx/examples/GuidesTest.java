package mfx.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import mfx.spi.Detrender;
import mfx.testkit.DetrenderContract;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Compiles and runs the Java in the library guide and the plugin guide. */
class GuidesTest {
  @TempDir Path folder;

  private static List<String> blocks(String guide) throws IOException {
    return Pattern.compile("(?s)```java\n(.*?)```")
        .matcher(Files.readString(Path.of("../docs", guide)).replace("\r", ""))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  private static String source(String guide, String name) throws IOException {
    return blocks(guide).stream()
        .filter(block -> block.contains("class " + name + " "))
        .findFirst()
        .orElseThrow();
  }

  private URLClassLoader compile(String name, String source) throws IOException {
    Path file = Files.writeString(folder.resolve(name + ".java"), source);
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, "-proc:none", "-d", folder.toString(), file.toString()));
    URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()});
    loader.setDefaultAssertionStatus(true);
    return loader;
  }

  private void runStatements(String name, List<String> statements) throws Exception {
    String source =
        "import java.util.*; import java.util.concurrent.atomic.*; import mfx.api.*; import"
            + " java.nio.file.*; import mfx.io.*; import mfx.report.*; import mfx.study.*; import"
            + " mfx.simulation.*; public class "
            + name
            + " implements Runnable { public void run() {\n"
            + String.join("", statements)
            + "} }";
    try (URLClassLoader loader = compile(name, source)) {
      ((Runnable) loader.loadClass(name).getConstructor().newInstance()).run();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "library.md, application/src/main, App",
    "plugins.md, detrender/src/main, Arch",
    "plugins.md, detrender/src/test, ArchTest",
    "plugins.md, backend/src/main, Plain"
  })
  void listingsAreTheExampleProjectsFiles(String guide, String root, String name)
      throws IOException {
    assertEquals(
        Files.readString(Path.of(root, "java/example", name + ".java")).replace("\r", ""),
        source(guide, name));
  }

  @Test
  void theApplicationFindsWhiteNoise() throws Exception {
    PrintStream original = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    try (URLClassLoader loader = compile("App", source("library.md", "App"))) {
      System.setOut(new PrintStream(printed, true, UTF_8));
      loader.loadClass("example.App").getMethod("main", String[].class).invoke(null, (Object) null);
    } finally {
      System.setOut(original);
    }
    String h = printed.toString(UTF_8).split(" ", -1)[2];
    assertEquals(0.5, Double.parseDouble(h.replace(',', '.')), 0.05);
  }

  @Test
  void theSnippetsRunAndTheirAssertionsHold() throws Exception {
    List<String> snippets = new ArrayList<>(blocks("library.md"));
    snippets.removeIf(block -> block.startsWith("package "));
    assertTrue(String.join("", snippets).contains("assert "));
    for (String name : List.of("djia.csv", "nasdaq.csv")) {
      Random random = new Random(name.length());
      Files.write(
          folder.resolve(name),
          Stream.concat(
                  Stream.of("Date,Close"),
                  IntStream.range(0, 500)
                      .mapToObj(
                          i ->
                              LocalDate.of(2020, 1, 1).plusDays(i)
                                  + ","
                                  + (100 + random.nextDouble())))
              .toList());
    }
    snippets.replaceAll(
        block ->
            block.replace("Path.of(\"", "Path.of(\"" + folder.toString().replace('\\', '/') + "/"));
    runStatements("Snippets", snippets);
    assertTrue(Files.readString(folder.resolve("report.html")).contains("<svg "));
    assertThrows(AssertionError.class, () -> runStatements("Wrong", List.of("assert false;")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Arch", "Daily", "Chord", "Robust"})
  @Tag("long")
  void eachDetrenderPassesTheContract(String name) throws Exception {
    Files.writeString(
        Files.createDirectories(folder.resolve("META-INF/services")).resolve("mfx.spi.Detrender"),
        "example." + name);
    ClassLoader original = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader = compile(name, source("plugins.md", name))) {
      Thread.currentThread().setContextClassLoader(loader);
      Detrender detrender =
          (Detrender) loader.loadClass("example." + name).getConstructor().newInstance();
      DetrenderContract contract =
          new DetrenderContract() {
            @Override
            protected Detrender detrender() {
              return detrender;
            }
          };
      contract.isRegistered();
      contract.declaresItsParameters();
      contract.worksAtEveryLegalValue();
      contract.ignoresTheUnit();
      contract.isDeterministic();
      contract.isThreadSafe();
      contract.recoversKnownExponents();
      contract.agreesOnEveryBackend();
    } finally {
      Thread.currentThread().setContextClassLoader(original);
    }
  }
}
