package mfx.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the plan of docs/architecture.md, by the compiled classes of every module. */
class LayeringTest {
  /**
   * The packages of each module. One may use only those before it, and the module's public ones.
   */
  private static final Map<String, String> ORDER =
      Map.of(
          "api",
          "text threads moments fit patterns files discovery config detrenders series plan portable"
              + " backends warnings engine",
          "cpu-backend",
          "cpu.kernel cpu.moments cpu.series cpu.field cpu",
          "nd-extension",
          "nd",
          "opencl-backend",
          "opencl.device opencl.pipeline opencl",
          "simulation",
          "",
          "io",
          "io.container io.array io.cells io.layout io.table io.time io.series io.field",
          "report",
          "study report.figure report.document report.json report.single report.each report.periods"
              + " report.matrix report.rolling report.reproduction report.output",
          "commands",
          "commands commands.embedded",
          "cli",
          "cli.command cli");

  private static final Set<String> PUBLIC =
      Set.of("api", "spi", "simulation", "io", "study", "report");

  /** What one module may use of another beyond those. */
  private static final Set<String> SHARED =
      Set.of("text", "patterns", "files", "threads", "portable", "commands", "report.json");

  /** The packages of api that any other may use. Results are computed from their types. */
  private static final Set<String> BENEATH = Set.of("text", "threads", "moments", "fit");

  /** The only public types of api that may call the rest of its packages. */
  private static final Set<String> ENTRY_POINTS =
      Set.of("api.Analysis", "api.Plugins", "api.Config");

  /** Returns the top-level classes of mfx that each one uses. */
  private static Map<String, Set<String>> uses(String module) {
    StringWriter out = new StringWriter();
    assertEquals(
        0,
        java.util.spi.ToolProvider.findFirst("jdeps")
            .orElseThrow()
            .run(
                new PrintWriter(out),
                new PrintWriter(out),
                "-verbose:class",
                "-filter:none",
                "../" + module + "/target/classes/mfx"),
        out.toString());
    Map<String, Set<String>> uses = new TreeMap<>();
    Pattern.compile("mfx\\.([\\w.]+)\\S*\\s+-> mfx\\.([\\w.]+)")
        .matcher(out.toString())
        .results()
        .filter(edge -> !edge.group(1).equals(edge.group(2)))
        .forEach(
            edge -> uses.computeIfAbsent(edge.group(1), key -> new TreeSet<>()).add(edge.group(2)));
    assertFalse(uses.isEmpty(), out.toString());
    return uses;
  }

  private static String packageOf(String type) {
    return type.substring(0, type.lastIndexOf('.'));
  }

  private static List<String> backwardUses(Map<String, Set<String>> uses, List<String> order) {
    List<String> faults = new ArrayList<>();
    uses.forEach(
        (user, used) ->
            used.forEach(
                other -> {
                  String from = packageOf(user);
                  String to = packageOf(other);
                  boolean allowed =
                      (PUBLIC.contains(from) || order.contains(from))
                          && (PUBLIC.contains(to)
                              || (order.contains(to)
                                  ? PUBLIC.contains(from)
                                      || order.indexOf(to) <= order.indexOf(from)
                                  : SHARED.contains(to)));
                  boolean callsEngine =
                      (from.equals("api") || from.equals("spi"))
                          && order.contains(to)
                          && !BENEATH.contains(to)
                          && !ENTRY_POINTS.contains(user);
                  // A study computes, and knows nothing of the code that presents it.
                  boolean presents = from.equals("study") && to.startsWith("report");
                  boolean callsBack =
                      order.contains("engine")
                          && order.contains(from)
                          && (other.equals("api.Analysis")
                              || (BENEATH.contains(from) && to.equals("api")));
                  if (!allowed || callsEngine || callsBack || presents) {
                    faults.add(user + " -> " + other);
                  }
                }));
    return faults;
  }

  /** Returns the classes that lie on a cycle, or between cycles. */
  private static Set<String> onCycles(Map<String, Set<String>> uses) {
    // A sealed interface must name its own implementations.
    Set<String> left = new TreeSet<>(uses.keySet());
    left.remove("spi.Trend");
    for (int before = -1; before != left.size(); ) {
      before = left.size();
      Set<String> used =
          left.stream().flatMap(type -> uses.get(type).stream()).collect(Collectors.toSet());
      left.removeIf(type -> !used.contains(type) || Collections.disjoint(uses.get(type), left));
    }
    return left;
  }

  static Set<String> modules() {
    return ORDER.keySet();
  }

  @ParameterizedTest
  @MethodSource("modules")
  void dataFlowOneWayAndNoClassIsOnACycle(String module) {
    Map<String, Set<String>> uses = uses(module);
    assertEquals(List.of(), backwardUses(uses, List.of(ORDER.get(module).split(" "))));
    assertEquals(Set.of(), onCycles(uses));
  }

  @Test
  void bothChecksCanFail() {
    Map<String, Set<String>> tangle =
        Map.of("fit.A", Set.of("engine.B"), "engine.B", Set.of("fit.A", "fit.C"));
    assertEquals(List.of("fit.A -> engine.B"), backwardUses(tangle, List.of("fit", "engine")));
    assertEquals(Set.of("fit.A", "engine.B"), onCycles(tangle));
    for (String[] use :
        new String[][] {
          {"api.Result", "engine.B"}, {"engine.B", "api.Analysis"}, {"fit.A", "api.Result"}
        }) {
      assertEquals(
          1, backwardUses(Map.of(use[0], Set.of(use[1])), List.of("fit", "engine")).size());
    }
  }
}
