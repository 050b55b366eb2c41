package mfx.cli.command;

import java.io.IOException;
import java.util.List;
import mfx.api.InvalidInputException;
import mfx.commands.Args;
import mfx.commands.Command;
import mfx.commands.Commands;
import mfx.commands.Flag;
import mfx.commands.Usage;
import mfx.text.Version;
import mfx.text.Words;

/** Finds the command, and prints help. */
public final class Tools {

  private static final String OVERVIEW =
      """
      Usage: mfx COMMAND [options]

      Multifractal detrended cross-correlation analysis (MF-X-DMA and MF-X-DFA).

        analyze FILE [FILE]   two columns of one file, or one from each of two files
        inspect FILE [FILE]   how the files are read, and why
        field FILE [FILE]     2D and 3D arrays and images
        each PATH...          every series by itself, and groups of them
        matrix FILE           all pairs of columns
        rolling FILE [FILE]   a moving window
        compare FILE [FILE]   periods, such as before and after a date
        report RESULT.json    redraw or refit a saved result
        generate KIND         synthetic data with known exponents
        reproduce             the paper's experiments
        plugins               backends, devices, detrenders and extensions
        bench                 time a backend on this machine
        check                 test and time a GPU beside the CPU backend

      mfx COMMAND --help lists a command's options. mfx --version gives the version.
      Exit codes: 0 success, 2 bad input or usage, 1 anything else.
      """;

  private Tools() {}

  private static Usage named(String name) {
    Command command = Commands.named(name);
    return command != null
        ? command
        : switch (name) {
          case "inspect" -> new InspectCommand();
          case "report" -> new ReportCommand();
          case "generate" -> new GenerateCommand();
          case "reproduce" -> new ReproduceCommand();
          case "plugins" -> new PluginsCommand();
          case "check" -> new CheckCommand();
          case "bench" -> new BenchCommand();
          default ->
              throw new InvalidInputException(
                  "There is no command '"
                      + name
                      + "'."
                      + Words.didYouMean(
                          name,
                          OVERVIEW
                              .lines()
                              .filter(line -> line.startsWith("  "))
                              .map(line -> line.strip().split(" ", 2)[0])
                              .toList(),
                          word -> word)
                      + "\n\n"
                      + OVERVIEW.strip());
        };
  }

  public static void run(List<String> words, Console console) throws IOException {
    if (words.isEmpty()) {
      throw new InvalidInputException("Name a command.\n\n" + OVERVIEW.strip());
    }
    String first = words.get(0);
    if (first.equals("--version") || first.equals("-V")) {
      console.out().write("mfx " + Version.current() + "\n");
    } else if (List.of("--help", "-h", "help").contains(first)) {
      console.out().write(words.size() > 1 ? help(words.get(1)) : OVERVIEW);
    } else if (words.contains("--help") || words.contains("-h")) {
      console.out().write(help(first));
    } else {
      Usage usage = named(first);
      Args args = console.parse(words, usage.flags());
      Console own = args.has("quiet") ? console.withoutBars() : console;
      args.warnOfRepeats(own);
      if (usage instanceof Command command) {
        own.deliver(args, () -> command.run(args, own));
      } else {
        ((Tool) usage).run(args, own);
      }
    }
  }

  private static String help(String name) {
    Usage command = named(name);
    StringBuilder text =
        new StringBuilder(
            Words.wrapped(
                "Usage: mfx " + (name + " " + command.operands()).strip() + " [options]", 6));
    for (String paragraph : command.description().stripTrailing().split("\n\n", -1)) {
      // An indented paragraph lists examples, a line each. Any other is wrapped anew as a whole.
      text.append('\n')
          .append(
              paragraph.startsWith(" ")
                  ? Words.wrapped(paragraph, 6)
                  : Words.wrapped(paragraph.replace('\n', ' '), 0));
    }
    return text + "\nOptions:\n" + Flag.help(command.flags());
  }
}
