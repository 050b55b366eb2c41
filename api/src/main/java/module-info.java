/** Multifractal detrended cross-correlation analysis. Start at {@link mfx.api.Analysis}. */
module mfx.api {
  requires static transitive org.jspecify;
  requires commons.math3;

  exports mfx.api;
  exports mfx.spi;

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
