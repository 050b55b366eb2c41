/** All pairs and surrogate tests on Apache Spark. Start at {@link mfx.spark.SparkAnalysis}. */
@NullMarked
package mfx.spark;

import org.jspecify.annotations.NullMarked;
