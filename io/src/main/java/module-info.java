/** Reads files as aligned series and fields. */
module mfx.io {
  requires transitive mfx.api;
  requires java.desktop;
  requires java.xml;
  requires ch.randelshofer.fastdoubleparser;
  requires com.twelvemonkeys.imageio.core;
  requires com.twelvemonkeys.imageio.metadata;
  requires com.twelvemonkeys.imageio.tiff;
  requires de.siegmar.fastcsv;
  requires io.jhdf;
  requires org.apache.commons.compress;
  requires org.apache.poi.poi;
  requires org.dhatim.fastexcel.reader;
  requires org.tukaani.xz;
  requires us.hebi.matlab.mat.mfl.core;

  exports mfx.io;
}
