/**
 * JMH benchmarks. {@link RangeBenchmark}, {@link FixBenchmark} and {@link MovingBenchmark} time the estimators,
 * {@link ReceiverBenchmark} and {@link ChannelizerBenchmark} the work on samples, and {@link CrowdBenchmark} the whole
 * reader. The other classes make their inputs, or are the plain versions that the tuned code is timed against. Compare
 * figures only within one run.
 */
@NullMarked
package org.rfind.bench;

import org.jspecify.annotations.NullMarked;
