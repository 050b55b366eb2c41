/** Whole studies as typed values, and their reports as text, CSV, JSON, figures and pages. */
module mfx.report {
  requires transitive mfx.api;
  requires transitive mfx.simulation;
  // The JSON reader needs the annotation Nullable at run time, to know which keys may be absent.
  requires org.jspecify;
  requires java.desktop;
  requires commons.math3;
  requires com.fasterxml.jackson.core;
  requires de.siegmar.fastcsv;
  requires org.apache.fontbox;
  requires org.apache.pdfbox;
  requires org.apache.pdfbox.io;
  requires org.dhatim.fastexcel;

  exports mfx.report;
  exports mfx.study;
}
