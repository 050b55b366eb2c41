package mfx.commands;

import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mfx.api.InvalidInputException;
import mfx.report.Report;

/** One run of a command, with what it told its caller. */
record Run(Report report, List<String> told) {
  /** Runs a command line, in which @ stands for a folder, and writes the files that it names. */
  static Run of(Path folder, String line) {
    List<String> words =
        Stream.of(line.strip().split(" +")).map(word -> word.replace("@", folder + "/")).toList();
    Command command = Commands.named(words.get(0));
    Args args = new Args(words, command.flags(), Map.of());
    List<String> told = new ArrayList<>();
    Outputs outputs = new Outputs(args);
    Report report =
        outputs.labelled(command.run(args, message -> told.add(message.text(FlagWording.MFX))));
    outputs.write(report);
    return new Run(report, told);
  }

  static String refusal(Path folder, String line) {
    return assertThrows(InvalidInputException.class, () -> of(folder, line), line)
        .message(FlagWording.MFX);
  }

  JsonNode json() {
    try {
      StringWriter out = new StringWriter();
      report.writeJson(out);
      return new ObjectMapper().readTree(out.toString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the first value of a key among the results, as JSON. */
  String first(String key) {
    return json().findValue("results").findValue(key).toString();
  }

  /** Returns every exponent h(q) of the result. */
  double[] exponents() {
    return json().findValues("h").stream()
        .flatMap(JsonNode::valueStream)
        .filter(JsonNode::isNumber)
        .mapToDouble(JsonNode::asDouble)
        .toArray();
  }
}
