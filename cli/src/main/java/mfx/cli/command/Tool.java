package mfx.cli.command;

import java.io.IOException;
import mfx.commands.Args;
import mfx.commands.Usage;

/** A command that only the command line has, and that may use its standard streams. */
interface Tool extends Usage {
  void run(Args args, Console console) throws IOException;
}
