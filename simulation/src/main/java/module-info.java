/** Processes with known answers, and tests of whether a result could be chance. */
module mfx.simulation {
  requires transitive mfx.api;
  requires commons.math3;
  requires JTransforms;
  requires org.apache.commons.rng.api;
  requires org.apache.commons.rng.sampling;
  requires org.apache.commons.rng.simple;

  exports mfx.simulation;
}
