package mfx.report.figure;

/** Keeps users' text from becoming markup. */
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
