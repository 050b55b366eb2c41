package mfx.cli.command;

import java.io.IOException;
import mfx.commands.Args;
import mfx.commands.Usage;

/** One thing that the command line does, with its standard streams. */
interface Tool extends Usage {
  void run(Args args, Console console) throws IOException;
}
