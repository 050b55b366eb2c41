/** JUnit 5 contracts for plugins: extend one and supply its one abstract method. */
module mfx.testkit {
  requires transitive mfx.api;
  requires transitive org.junit.jupiter.api;
  requires com.fasterxml.jackson.databind;
  requires commons.math3;

  exports mfx.testkit;
}
