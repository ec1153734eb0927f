/**
 * The Gen2 reader as a source of reads. {@code Gen2Source} runs each job on a radio or a recording, and a {@code
 * MeasurementPool} hands its replies on without allocating. Nothing here is API.
 */
@NullMarked
package org.rfind.gen2.internal.run;

import org.jspecify.annotations.NullMarked;
