/** Results as text, CSV, JSON, figures and pages, and JSON back. */
module mfx.report {
  requires transitive mfx.api;
  requires transitive mfx.simulation;
  // Reading JSON looks at run time for the keys that may be absent.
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
