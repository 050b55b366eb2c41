/** JMH suites for tuning, and {@link mfx.benchmarks.Benchmarks} for the figures in the docs. */
@NullMarked
package mfx.benchmarks;

import org.jspecify.annotations.NullMarked;
