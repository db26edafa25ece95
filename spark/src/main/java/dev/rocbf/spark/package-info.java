/** Evaluation on Apache Spark, whose executors each run the stand-in in process. */
@NullMarked
package dev.rocbf.spark;

import org.jspecify.annotations.NullMarked;
