/**
 * Turns a decoded reply into its channels, in the same way for a live radio and for a recording. {@code ToneMeter}
 * measures the reply at every tone and antenna into a pooled {@code Measurement}. A {@code MeasurementSource} does
 * that for a whole job, and hands the results to a {@code MeasurementSink}. Nothing here is API.
 */
@NullMarked
package org.rfind.gen2.internal.measure;

import org.jspecify.annotations.NullMarked;
