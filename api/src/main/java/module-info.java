/** Multifractal detrended cross-correlation analysis. Start at {@link mfx.api.Analysis}. */
@SuppressWarnings("module") // The modules that are named below are built later.
module mfx.api {
  requires static transitive org.jspecify;
  requires commons.math3;

  exports mfx.api;
  exports mfx.spi;
  exports mfx.portable to
      mfx.cpu;
  exports mfx.files to
      mfx.io,
      mfx.report;
  exports mfx.patterns to
      mfx.simulation;
  exports mfx.threads to
      mfx.io;
  exports mfx.text to
      mfx.io,
      mfx.report,
      mfx.simulation;

  uses mfx.spi.Backend;
  uses mfx.spi.Detrender;
  uses mfx.spi.FieldExtension;

  provides mfx.spi.Detrender with
      mfx.detrenders.MovingAverage,
      mfx.detrenders.PolynomialFit,
      mfx.detrenders.SavitzkyGolay,
      mfx.detrenders.WeightedAverage,
      mfx.detrenders.MovingMedian;
}
