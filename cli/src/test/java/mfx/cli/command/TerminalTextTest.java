package mfx.cli.command;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TerminalTextTest {
  private static String shown(String text, String encoding) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Writer out = TerminalText.writer(bytes, Charset.forName(encoding))) {
      out.write(text);
    }
    return bytes.toString(encoding);
  }

  private static String encoding(Map<String, String> properties, boolean interactive) {
    return TerminalText.encodingOf("stdout", properties::get, () -> interactive).name();
  }

  @Test
  void spellsOutOnlyWhatTheEncodingLacks() throws IOException {
    String text = "ρ = −0.5 ± 0.1, Δh, λ² in Győr, café";
    assertEquals(text, shown(text, "UTF-8"));
    assertEquals("rho = -0.5 ± 0.1, Deltah, lambda² in Gyor, café", shown(text, "IBM850"));
    assertEquals("rho = -0.5 +/- 0.1, Deltah, lambda^2 in Gyor, cafe", shown(text, "US-ASCII"));
  }

  @Test
  void aTerminalGetsItsOwnEncodingAndAFileGetsUtf8() {
    assertEquals("IBM850", encoding(Map.of("sun.stdout.encoding", "cp850"), false));
    assertEquals("UTF-8", encoding(Map.of("sun.stdout.encoding", "cp65001"), true));
    assertEquals("UTF-8", encoding(Map.of("native.encoding", "Cp1252"), false));
    assertEquals(
        "IBM437", encoding(Map.of("stdout.encoding", "cp437", "native.encoding", "Cp1252"), false));
    Map<String, String> same = Map.of("stdout.encoding", "Cp1252", "native.encoding", "Cp1252");
    assertEquals("UTF-8", encoding(same, false));
    assertEquals("windows-1252", encoding(same, true));
  }
}
