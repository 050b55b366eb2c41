package mfx.cli.command;

import java.io.IOException;
import java.util.List;
import mfx.flags.Args;
import mfx.flags.Flag;

/** One thing that mfx does. */
interface Command {
  /** Returns what follows the name in the usage line. */
  String operands();

  /** Returns the rest of the help: what it does, and an example. */
  String description();

  List<Flag> flags();

  void run(Args args, Console console) throws IOException;
}
