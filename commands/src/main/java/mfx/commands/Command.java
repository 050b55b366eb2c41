package mfx.commands;

import mfx.report.Report;

/** A function from data and options to a result. It reads and writes no standard stream. */
public interface Command extends Usage {

  Report run(Args args, Caller caller);
}
