package mfx.commands;

import java.util.List;

/** How a command is called, which is also its help. */
public interface Usage {
  /** Returns what follows the name in the usage line. */
  String operands();

  /** Returns the rest of the help: what it does, and an example. */
  String description();

  List<Flag> flags();
}
