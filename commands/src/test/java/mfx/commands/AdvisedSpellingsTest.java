package mfx.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mfx.api.Advice;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.io.FieldReader;
import mfx.io.SeriesReader;
import mfx.io.Spelling;
import mfx.report.Report;
import mfx.simulation.SurrogateTest;
import mfx.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Every option that a message advises is a real flag and, where Java programs hear it, a real
 * method.
 */
class AdvisedSpellingsTest {
  /**
   * Finds option("name", ...), its last argument if that is text, and the words of a following
   * inJava.
   */
  private static final Pattern ADVICE =
      Pattern.compile(
          "(?<![)\\s]\\.)\\boption\\(\\s*\"([a-z-]+)\"((?:\"(?:\\\\.|[^\"])*\"|[^()\"]|\\((?:[^()]|\\([^()]*\\))*\\))*+)\\)(?:\\s*\\.inJava\\(\\s*\"((?:\\\\.|[^\"])*)\")?");

  private static final List<String> PACKAGES =
      List.of("mfx.api", "mfx.io", "mfx.simulation", "mfx.study", "mfx.report");
  private static final List<Class<?>> SETTINGS =
      List.of(
          Analysis.class,
          Data.class,
          SeriesReader.class,
          FieldReader.class,
          Spelling.class,
          SurrogateTest.class,
          Study.class,
          Report.class);

  private static List<MatchResult> advice(String module) throws IOException {
    List<MatchResult> found = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Path.of("..", module, "src/main/java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        ADVICE.matcher(Files.readString(file)).results().forEach(found::add);
      }
    }
    assertFalse(found.isEmpty(), module);
    return found;
  }

  private static boolean has(Class<?> type, String member) {
    return Stream.concat(
            Stream.of(type.getMethods()).map(java.lang.reflect.Method::getName),
            Stream.of(type.getFields()).map(java.lang.reflect.Field::getName))
        .anyMatch(member::equals);
  }

  private static boolean has(String type, String member) {
    return PACKAGES.stream()
        .anyMatch(
            name -> {
              try {
                return has(Class.forName(name + "." + type), member);
              } catch (ClassNotFoundException e) {
                return false;
              }
            });
  }

  /** Returns whether some words name a Java member, and every member that they name exists. */
  private static boolean isReal(String java) {
    List<MatchResult> members =
        Pattern.compile("\\b([A-Z]\\w+)\\.(\\w+)|\\b((?:with|read)[A-Z]\\w*)")
            .matcher(java)
            .results()
            .toList();
    return !members.isEmpty()
        && members.stream()
            .allMatch(
                one ->
                    one.group(3) == null
                        ? has(one.group(1), one.group(2))
                        : SETTINGS.stream().anyMatch(type -> has(type, one.group(3))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"api", "io", "simulation", "report", "commands", "spark"})
  void everyAdvisedOptionIsAFlagAndSoAKeyword(String module) throws IOException {
    Set<String> flags =
        Stream.concat(
                Commands.NAMES.stream().flatMap(name -> Commands.named(name).flags().stream()),
                Generator.FLAGS.stream())
            .map(Flag::name)
            .collect(Collectors.toSet());
    assertEquals(
        List.of(),
        advice(module).stream()
            .map(one -> one.group(1))
            .filter(name -> !flags.contains(name))
            .toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"api", "io", "simulation", "report"})
  void theLibraryAdvisesOnlyMethodsThatExist(String module) throws IOException {
    assertEquals(
        List.of(),
        advice(module).stream()
            .map(
                one ->
                    one.group(3) != null
                        ? one.group(3)
                        : Advice.option(one.group(1)).java()
                            + one.group(2).replaceAll("[^\"]*(\"[^\"]*\"|$)", " $1"))
            .filter(java -> !isReal(java))
            .distinct()
            .toList());
  }

  @Test
  void theCheckCanFail() {
    assertEquals(
        List.of(true, true, false, false, false, false),
        Stream.of(
                "withFit(Fit.AUTO)",
                "the starts of Study.periods",
                "withAt",
                "withFit(Fit.BEST)",
                "Survey.cut",
                "some words")
            .map(AdvisedSpellingsTest::isReal)
            .toList());
  }
}
