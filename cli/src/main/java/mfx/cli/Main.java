package mfx.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.List;
import mfx.api.InvalidInputException;
import mfx.api.Message;
import mfx.api.PluginException;
import mfx.cli.command.Console;
import mfx.cli.command.Tools;
import mfx.commands.VectorApi;
import org.jspecify.annotations.Nullable;

/**
 * Runs a command, and turns every failure into one message and an exit code: 2 for bad input or
 * usage, 1 for anything else.
 */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    // Whatever a plugin prints must not end up inside the results.
    System.setOut(System.err);
    VectorApi.loadIfAsked();
    System.setProperty("java.awt.headless", "true");
    System.exit(run(List.of(args), Console.ofThisProcess()));
  }

  static int run(List<String> args, Console console) {
    try {
      Tools.run(args, console);
      console.out().flush();
      return 0;
    } catch (InvalidInputException e) {
      return fail(console, 2, e.content());
    } catch (InvalidPathException e) {
      return fail(console, 2, e.getMessage());
    } catch (PluginException | UncheckedIOException e) {
      return fail(console, 1, e.getMessage());
    } catch (IOException e) {
      // A program such as head closes the pipe when it has read enough, which is no failure.
      return "Broken pipe".equals(e.getMessage())
          ? 0
          : fail(
              console,
              1,
              "Cannot write the output: "
                  + e.getMessage()
                  + ". Check the disk space and the permissions.");
    } catch (OutOfMemoryError e) {
      return fail(
          console,
          1,
          "Out of memory: Java may use "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MiB. Allow more, as with MFX_JAVA_OPTS=-Xmx16g, or use fewer rows, methods,"
              + " orders or threads.");
    } catch (RuntimeException | LinkageError | StackOverflowError e) {
      if (System.getenv("MFX_DEBUG") != null) {
        e.printStackTrace(console.err());
      }
      return fail(
          console,
          1,
          "This is a bug in mfx: " + e + ". Please report it, with what MFX_DEBUG=1 prints.");
    }
  }

  private static int fail(Console console, int code, @Nullable Object message) {
    console.tell(Message.of("mfx: ", message));
    return code;
  }
}
