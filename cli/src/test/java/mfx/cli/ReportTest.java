package mfx.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import mfx.files.OutputFiles;
import mfx.files.OutputKind;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Pages, figures and saved results. */
class ReportTest {
  private static final String HOSTILE = "<img src=x onerror=alert(1)>&'$(id)";

  @TempDir Path folder;
  private Path data;
  private Path page;

  @BeforeEach
  void generate() throws IOException {
    data =
        Files.writeString(
            folder.resolve("a <b> 'c'.csv"),
            Outcome.of("generate", "bfbm", "--rho", "0.5", "--length", 2500)
                .out()
                .replaceFirst("x", Matcher.quoteReplacement(HOSTILE)));
    page = folder.resolve("page.html");
  }

  private static int count(String text, String part) {
    return text.split(Pattern.quote(part), -1).length - 1;
  }

  /**
   * Returns what Chromium prints for a page from a server on loopback, which notes every request.
   */
  private String browse(String html, List<String> requests, String action) throws Exception {
    boolean installed =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(place -> new File(place, "chromium").canExecute());
    if (!installed) {
      assertFalse("true".equals(System.getenv("CI")), "chromium is not installed");
      System.err.println("SKIPPED: chromium is not installed");
    }
    assumeTrue(installed, "chromium is not installed");
    HttpServer server =
        HttpServer.create(
            new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          requests.add(exchange.getRequestURI().getPath());
          exchange.getResponseHeaders().add("Content-Type", "text/html");
          exchange.sendResponseHeaders(200, 0);
          exchange.getResponseBody().write(html.getBytes(StandardCharsets.UTF_8));
          exchange.close();
        });
    server.start();
    try {
      List<String> command =
          new ArrayList<>(
              List.of(
                  "chromium",
                  "--headless",
                  "--disable-gpu",
                  "--disable-quic",
                  "--no-first-run",
                  "--disable-background-networking",
                  "--disable-component-update",
                  "--disable-sync",
                  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                  "--enable-logging=stderr",
                  "--window-size=1150,4000",
                  "--user-data-dir=" + Files.createTempDirectory(folder, "profile"),
                  action));
      // Chromium refuses to start as root with its sandbox on.
      command.addAll(
          System.getProperty("user.name").equals("root") ? List.of("--no-sandbox") : List.of());
      command.add("http://127.0.0.1:" + server.getAddress().getPort() + "/");
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      assertEquals(0, process.waitFor(), output);
      return output;
    } finally {
      server.stop(0);
    }
  }

  @Test
  @Timeout(180)
  void aBrowserFindsThePlotsWithNoErrorAndNoRequest() throws Exception {
    Outcome.of("analyze", data, "--surrogates", 39, "--report", page).out();
    String html = Files.readString(page);
    List<String> requests = new CopyOnWriteArrayList<>();
    String dom = browse(html, requests, "--dump-dom");
    assertEquals(count(html, "<figure"), count(dom, "<svg "));
    // The page has the bands of the headline method alone.
    assertEquals(18, count(dom, "<svg "));
    // The page's policy lets no second script in, so it is lifted for the one that plays the user.
    String user =
        """
        <script>
        const plot = document.querySelector('[data-trace="centred DMA"][data-axes="q|h_xy(q)"]').closest("svg");
        const key = plot.querySelector('[data-key="centred DMA"]');
        const curve = plot.querySelector('[data-trace="centred DMA"]'), [x, y] = curve.dataset.points.split(";")[24].split(" ");
        const at = new DOMPoint(x, y).matrixTransform(plot.getScreenCTM());
        plot.dispatchEvent(new MouseEvent("mousemove", {clientX: at.x, clientY: at.y}));
        key.dispatchEvent(new MouseEvent("click"));
        document.title = "curve " + getComputedStyle(curve).display;
        </script>\
        """;
    String used =
        browse(
            html.replaceFirst("<meta http-equiv[^>]*>", "") + user,
            new ArrayList<>(),
            "--dump-dom");
    assertTrue(
        used.contains("<title>curve none")
            && Pattern.compile("id=\"tip\"[^>]*>[^<]*\nq: [\\d.]+\nh_xy\\(q\\): 0\\.\\d+<")
                .matcher(used)
                .find());
    assertTrue(
        dom.contains("role=\"button\"")
            && !html.replaceFirst("(?s)<pre>.*</pre>", "").contains(folder.toString()));
    assertEquals(List.of(0, 0), List.of(count(dom, "<img"), count(dom, "CONSOLE")));
    assertEquals(List.of("/"), requests);
    Path shot = folder.resolve("shot.png");
    browse(html, requests, "--screenshot=" + shot);
    BufferedImage image = ImageIO.read(shot.toFile());
    int[] pixels =
        image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    // The marks of x and of y in the first plot.
    IntStream.of(0x003F7F, 0xD55E00)
        .forEach(
            colour ->
                assertTrue(
                    Arrays.stream(pixels).filter(pixel -> (pixel & 0xFFFFFF) == colour).count()
                        > 200));
    // The page's policy turns any request into a console error; this shows that one would be seen.
    assertTrue(
        browse(html.replace("<h1>", "<img src=\"/probe.png\"><h1>"), requests, "--dump-dom")
            .contains("CONSOLE"));
  }

  @Test
  void thePageStatesHowToRepeatTheRun() throws Exception {
    Outcome.of("analyze", data, "--x", HOSTILE, "--y", "y", "--report", page).out();
    String html = Files.readString(page);
    assertTrue(
        html.contains(
            HexFormat.of()
                .formatHex(
                    java.security.MessageDigest.getInstance("SHA-256")
                        .digest(Files.readAllBytes(data)))));
    String command =
        html.replaceFirst("(?s).*<pre>(.*)</pre>.*", "$1")
            .replace("&lt;", "<")
            .replace("&gt;", ">")
            .replace("&amp;", "&");
    Process shell =
        new ProcessBuilder("sh", "-c", "mfx() { printf '%s\\n' \"$@\"; }; " + command).start();
    assertEquals(
        List.of(
            "analyze", data.toString(), "--x", HOSTILE, "--y", "y", "--report", page.toString()),
        new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8).lines().toList());
  }

  @Test
  void figuresAreWellFormedAndTicksSitOnTheirValues() throws Exception {
    Path figures = folder.resolve("new/figures");
    Outcome.of(
            "analyze",
            data,
            "--method",
            "dfa",
            "--scales",
            "20,50,200,500",
            "--fit",
            "50:200",
            "--figures",
            figures)
        .out();
    assertEquals(2160, ImageIO.read(figures.resolve("h.png").toFile()).getWidth());
    Function<String, String> svg =
        name -> {
          try {
            return Files.readString(figures.resolve(name + ".svg"));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    assertTrue(
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(figures.resolve("input-x.svg").toFile())
            .getDocumentElement()
            .getTextContent()
            .contains(HOSTILE));
    // On a logarithmic axis, 20 to 50 is as far as 200 to 500.
    ToDoubleFunction<String> place =
        label ->
            Double.parseDouble(
                svg.apply("rho")
                    .replaceFirst("(?s).* x=\"([\\d.]+)\"[^>]*>" + label + "</text>.*", "$1"));
    assertEquals(
        place.applyAsDouble("50") - place.applyAsDouble("20"),
        place.applyAsDouble("500") - place.applyAsDouble("200"),
        2);
    assertEquals(
        Math.log(2.5) / Math.log(25),
        (place.applyAsDouble("50") - place.applyAsDouble("20"))
            / (place.applyAsDouble("500") - place.applyAsDouble("20")),
        0.01);
  }

  @Test
  void aSavedResultIsRedrawnAndRefittedWithoutTheData() throws IOException {
    Path saved =
        Files.write(
            folder.resolve("saved.json"),
            Outcome.of("analyze", data, "--format", "json", "--report", page).bytes());
    JsonNode direct = Outcome.json("analyze", data, "--fit", "30:500");
    Files.delete(data);
    Outcome.of("report", saved).out();
    assertEquals(Files.readString(page), Files.readString(folder.resolve("saved.html")));
    JsonNode refitted = Outcome.json("report", saved, "--fit", "30:500");
    assertEquals(direct.get("results"), refitted.get("results"));
    assertEquals(direct.get("warnings"), refitted.get("warnings"));
    Outcome.of("report", Files.writeString(saved, "{\"schema\": 2}"))
        .assertRefused("format version 2");
  }

  /** These files were written by version 1 of the format. They must never be regenerated. */
  @Test
  void aMillionPointsGiveASmallPage() throws IOException {
    Outcome.feeding(
            Outcome.of("generate", "bfbm", "--length", 1_000_000).bytes(),
            "analyze",
            "-",
            "--report",
            page)
        .out();
    assertTrue(Files.size(page) < 2_000_000, Files.size(page) + " bytes");
  }

  @Test
  void nothingIsOverwrittenOrHalfWritten() throws IOException {
    String before = Files.readString(data);
    Outcome.of(
            "analyze",
            data,
            "--report",
            Files.createSymbolicLink(folder.resolve("link.html"), data))
        .assertRefused("is an input");
    Path disguised = Files.copy(data, folder.resolve("h.svg"));
    assertEquals(2, Outcome.of("analyze", disguised, "--figures", folder).code());
    Outcome.of("analyze", data, "--report", folder.resolve("absent/page.html"))
        .assertRefused("folder does not exist");
    Files.writeString(page, "old");
    assertThrows(
        UncheckedIOException.class,
        () ->
            new OutputFiles(List.of())
                .withForce(true)
                .write(
                    page,
                    OutputKind.of("a page"),
                    out -> {
                      out.write(new byte[100_000]);
                      throw new IOException("disk full");
                    }));
    assertEquals(
        List.of(before, before, "old"),
        List.of(Files.readString(data), Files.readString(disguised), Files.readString(page)));
    assertEquals(4, folder.toFile().list().length);
  }

  @Test
  void onlyAnEarlierOutputIsReplacedAndItKeepsItsModeAndLink() throws IOException {
    Files.writeString(page, "<!DOCTYPE html>\nmy thesis");
    Outcome.of("analyze", data, "--report", page).assertRefused("page.html exists", "--force");
    Path link = Files.createSymbolicLink(folder.resolve("link.html"), page.getFileName());
    Files.setPosixFilePermissions(page, PosixFilePermissions.fromString("rw-------"));
    Outcome.of("analyze", data, "--method", "dfa", "--report", link, "--figures", folder, "--force")
        .out();
    Outcome.of("analyze", data, "--method", "dfa:order=2", "--report", link, "--figures", folder)
        .out();
    assertTrue(Files.isSymbolicLink(link) && Files.readString(page).contains("order=2"));
    assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(page)));
    Outcome.of("analyze", data, "--report", data, "--force").assertRefused("is an input");
    Outcome.of("generate", "fgn", "--output", data).assertRefused("--force");
  }

  @Test
  void theSummaryIsTheSameWhetherOrNotEveryMethodIsTested() throws IOException {
    Path saved = folder.resolve("all.json");
    for (String fit : List.of("default", "4:40", "auto")) {
      assertEquals(
          Outcome.of("analyze", data, "--surrogates", 39, "--fit", fit, "--output", saved).out(),
          Outcome.of("analyze", data, "--surrogates", 39, "--fit", fit).out());
    }
    assertEquals(4, count(Files.readString(saved), "\"significance\""));
    assertTrue(
        Outcome.of("analyze", data, "--surrogates", 39, "--format", "csv")
            .out()
            .lines()
            .anyMatch(line -> line.startsWith("dma:theta=0,") && line.contains("unlinked")));
  }
}
