package mfx.report.figure;

/** Escapes users' text, so that HTML and SVG show it and do not interpret it. */
public final class Markup {
  private Markup() {}

  public static String escape(String text) {
    return text.replaceAll("[\\p{Cc}\\x{FFFE}\\x{FFFF}&&[^\n]]", " ")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
