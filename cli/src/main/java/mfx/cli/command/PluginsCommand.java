package mfx.cli.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import mfx.api.Config;
import mfx.api.InvalidInputException;
import mfx.api.Plugins;
import mfx.commands.AnalysisOptions;
import mfx.commands.Args;
import mfx.commands.Flag;
import mfx.report.json.JsonOutput;
import mfx.spi.Backend;
import mfx.spi.Parameter;
import mfx.text.Words;

/** The command {@code plugins}, which lists the backends, devices, detrenders and extensions. */
public final class PluginsCommand implements Tool {
  private enum Format {
    TEXT,
    JSON
  }

  /** The list as it is printed in JSON. */
  public record Listing(
      List<Item> backends, List<Item> detrenders, List<Item> extensions, List<String> problems) {}

  /** One plugin; its details are a backend's devices or a detrender's parameters. */
  public record Item(
      String name, String jar, boolean usable, String summary, List<String> details) {}

  @Override
  public String operands() {
    return "";
  }

  @Override
  public String description() {
    return "Lists the backends and their devices, the detrenders and their parameters, and the"
        + " extensions,\n"
        + "and says why any is unusable.\n";
  }

  @Override
  public List<Flag> flags() {
    return Flag.all(
        List.of(new Flag("format", "FORMAT", "text (default) or json.")),
        AnalysisOptions.INSTALLATION);
  }

  @Override
  public void run(Args args, Console console) throws IOException {
    args.operands(0, 0, "no file");
    Format format = args.choice("format", Format.TEXT);
    Plugins plugins = AnalysisOptions.plugins(args);
    Config config = AnalysisOptions.config(args);
    Listing listing =
        new Listing(
            items(plugins.backends(), backend -> backend.status(config)),
            items(
                plugins.detrenders(),
                detrender ->
                    new Backend.Status(
                        true,
                        detrender.description(),
                        detrender.parameters().stream().map(Parameter::toString).toList())),
            items(
                plugins.extensions(),
                extension -> new Backend.Status(true, "fields of two or more axes", List.of())),
            plugins.problems());
    if (format == Format.JSON) {
      JsonOutput.write(listing, console.out());
      return;
    }
    String problems =
        listing.problems.isEmpty()
            ? ""
            : "Problems\n  " + String.join("\n  ", listing.problems) + "\n";
    console
        .out()
        .write(
            Words.printable(
                text("Backends", listing.backends)
                    + text("Detrenders", listing.detrenders)
                    + text("Extensions", listing.extensions)
                    + problems));
  }

  private static <T> List<Item> items(
      List<Plugins.Installed<T>> plugins, Function<T, Backend.Status> question) {
    List<Item> items = new ArrayList<>();
    for (Plugins.Installed<T> plugin : plugins) {
      try {
        Backend.Status status = question.apply(plugin.plugin());
        items.add(
            new Item(
                plugin.name(),
                plugin.origin(),
                status.usable(),
                status.summary(),
                status.devices()));
      } catch (RuntimeException | LinkageError e) {
        items.add(
            new Item(
                plugin.name(),
                plugin.origin(),
                false,
                e instanceof InvalidInputException
                    ? String.valueOf(e.getMessage())
                    : "it failed with " + e,
                List.of()));
      }
    }
    return items;
  }

  private static String text(String heading, List<Item> items) {
    StringBuilder text = new StringBuilder(heading + "\n" + (items.isEmpty() ? "  none\n" : ""));
    for (Item item : items) {
      text.append(
          String.format(
              "  %-10s %s%s [%s]\n",
              item.name, item.usable ? "" : "unusable: ", item.summary, item.jar));
      item.details.forEach(detail -> text.append(" ".repeat(15)).append(detail).append('\n'));
    }
    return text.toString();
  }
}
