/**
 * The two earlier systems that the paper compares itself with, {@link RfIdraw} and {@link AngleOfArrival}. They use one
 * frequency and eight antennas, so they cannot be estimators for an rfind site. {@link NarrowbandBaseline} puts their
 * antennas into a simulated room, and searches for the place that each one votes for.
 */
@NullMarked
package org.rfind.bench.baselines;

import org.jspecify.annotations.NullMarked;
