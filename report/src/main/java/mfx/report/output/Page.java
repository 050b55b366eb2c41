package mfx.report.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import mfx.api.Data;
import mfx.api.Message;
import mfx.api.Warning;
import mfx.files.OutputKind;
import mfx.report.document.Document;
import mfx.report.document.Grid;
import mfx.report.document.Methods;
import mfx.report.document.Section;
import mfx.report.document.Sentences;
import mfx.report.document.View;
import mfx.report.figure.Figure;
import mfx.report.figure.FigureFormat;
import mfx.report.figure.Markup;
import mfx.text.SeriesNames;

/**
 * Writes one self-contained HTML page. All text goes through {@link Markup#escape}. The page's
 * content security policy forbids any use of the network, and any script but its own.
 */
public final class Page {
  public static final OutputKind KIND =
      OutputKind.of("a report", "<!DOCTYPE html>\n<html lang=\"en\"><head>", "Computed with mfx ");

  private static final int MOST_CHECKSUMS = 50;

  private static final String STYLE =
      """
      body{font:16px/1.5 system-ui,sans-serif;color:#111;background:#fff;max-width:1120px;margin:0 auto;padding:16px;overflow-wrap:anywhere}
      h1{font-size:1.6em;line-height:1.2}h2{font-size:1.2em;margin-top:1.8em;border-bottom:1px solid #ccc}
      p,li{max-width:50em}.note,figcaption{color:#444;font-size:.9em}.note{white-space:pre-line}
      .scroll{overflow-x:auto;margin:1em 0}table{border-collapse:collapse;white-space:nowrap;font-variant-numeric:tabular-nums}
      th,td{padding:3px 9px;border-bottom:1px solid #ddd;text-align:right}.text{text-align:left}
      .warnings{border-left:4px solid #D55E00;background:#fdf3ec;padding:8px 12px 8px 30px}
      .figures{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(100%,440px),1fr));gap:20px}
      figure{margin:0;break-inside:avoid}svg{width:100%;height:auto}pre{white-space:pre-wrap;background:#f4f4f4;padding:10px}
      .answers{border-left:4px solid #0072B2;background:#eef5fa;padding:1px 16px;margin-bottom:20px}
      #tip{position:fixed;pointer-events:none;white-space:pre;font-size:13px;background:#fff;border:1px solid #555;padding:3px 7px}
      [role=button]{cursor:pointer}[data-key].off{opacity:.35}[data-trace].off{display:none}
      @media screen and (max-width:600px){table,tbody{display:block}tr:first-child{display:none}
      tr{display:flex;flex-wrap:wrap;gap:2px 18px;padding:8px 0;border-bottom:1px solid #ccc}
      td{border:0;padding:0;text-align:left;white-space:normal}td:empty{display:none}td:first-child{flex-basis:100%;font-weight:bold}
      td+td::before{content:attr(data-heading);display:block;color:#555;font-size:.8em}}
      @media print{body{font-size:11px;padding:0}#tip{display:none}.figures{grid-template-columns:1fr 1fr}h2{break-after:avoid}tr{break-inside:avoid}.scroll{overflow:visible}th,td{padding:2px 5px}}
      """;

  private final StringBuilder html = new StringBuilder();

  private Page() {}

  public static String of(View view, Function<Message, String> wording) {
    Page page = new Page();
    List<Section> sections = view.sections();
    String script = script();
    Document.Invocation run = view.document().run();
    page.html.append(
        "<!DOCTYPE html>\n"
            + "<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\""
            + " content=\"width=device-width,initial-scale=1\">");
    page.html.append(
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src"
            + " 'unsafe-inline'; img-src data:; script-src 'sha256-"
            + hash(script)
            + "'\"><link rel=\"icon\" href=\"data:,\">");
    page.text("title", view.title());
    page.html.append("<style>").append(STYLE).append("</style></head><body>");
    page.text("h1", view.title());
    page.html.append("<div class=\"answers\">");
    view.answer().forEach(sentence -> page.text("p", wording.apply(sentence)));
    page.html.append("</div>");
    sections.stream().limit(1).forEach(page::section);
    page.warnings(view.warnings(), wording);
    page.note(wording.apply(Message.of(String.join("\n", view.description()))));
    view.tables().forEach(page::table);
    sections.stream().skip(1).forEach(page::section);
    if (!view.tests().isEmpty()) {
      page.text("h2", "Tests");
      view.tests().forEach(page::table);
    }
    Methods methods = view.methods();
    page.text("h2", "Methods");
    page.text("p", methods.paragraph());
    page.note(String.join("\n", methods.references()));
    page.note("Computed with mfx " + run.version() + "." + checksums(view.origins()));
    if (!run.command().isEmpty()) {
      page.text("p", "To repeat the run:");
      page.text("pre", Sentences.command(run));
    }
    return page.html
        .append("<script>")
        .append(script)
        .append("</script></body></html>\n")
        .toString();
  }

  private void section(Section section) {
    if (section.figures().isEmpty()) {
      return;
    }
    if (!section.heading().isEmpty()) {
      text("h2", section.heading());
    }
    html.append("<div class=\"figures\">");
    for (Figure figure : section.figures()) {
      html.append("<figure>").append(FigureFormat.svg(figure));
      text("figcaption", figure.caption());
      html.append("</figure>");
    }
    html.append("</div>");
  }

  private static String checksums(List<Data.Origin> origins) {
    Map<String, String> names = SeriesNames.ofFiles(origins);
    List<String> lines =
        origins.stream()
            .filter(origin -> origin.sha256() != null)
            .map(
                origin ->
                    "\n"
                        + names.get(origin.file())
                        + " has the SHA-256 checksum "
                        + origin.sha256()
                        + ".")
            .distinct()
            .toList();
    return lines.size() > MOST_CHECKSUMS
        ? "\nThe JSON has the SHA-256 checksum of each of the " + lines.size() + " files."
        : String.join("", lines);
  }

  private static String script() {
    try (InputStream in = requireNonNull(Page.class.getResourceAsStream("page.js"))) {
      // A browser removes carriage returns before it hashes the script, so they are removed here
      // too.
      return new String(in.readAllBytes(), UTF_8).replace("\r", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String hash(String script) {
    try {
      return Base64.getEncoder()
          .encodeToString(
              java.security.MessageDigest.getInstance("SHA-256").digest(script.getBytes(UTF_8)));
    } catch (java.security.NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }

  private void text(String tag, String text) {
    html.append('<')
        .append(tag)
        .append('>')
        .append(Markup.escape(text))
        .append("</")
        .append(tag)
        .append(">\n");
  }

  private void note(String text) {
    html.append("<p class=\"note\">").append(Markup.escape(text)).append("</p>\n");
  }

  private void warnings(List<Warning> warnings, Function<Message, String> wording) {
    if (!warnings.isEmpty()) {
      html.append("<ul class=\"warnings\">");
      warnings.forEach(
          warning ->
              html.append("<li><b>")
                  .append(Markup.escape(warning.code()))
                  .append("</b>: ")
                  .append(Markup.escape(wording.apply(warning.content())))
                  .append("</li>\n"));
      html.append("</ul>");
    }
  }

  private void table(Grid grid) {
    html.append("<div class=\"scroll\"><table>");
    row("th", grid.headings(), grid);
    grid.rows().forEach(row -> row("td", row, grid));
    html.append("</table></div>");
    note(grid.note());
  }

  private void row(String tag, List<String> cells, Grid grid) {
    html.append("<tr>");
    for (int i = 0; i < cells.size(); i++) {
      html.append('<')
          .append(tag)
          .append(
              tag.equals("td")
                  ? " data-heading=\"" + Markup.escape(grid.headings().get(i)) + "\""
                  : "")
          .append(i < grid.textColumns() ? " class=\"text\">" : ">")
          .append(Markup.escape(cells.get(i)))
          .append("</")
          .append(tag)
          .append('>');
    }
    html.append("</tr>\n");
  }
}
