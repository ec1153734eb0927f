/**
 * A rig from one start to the next stop: timed retunes, bursts going out, and samples coming in. Nothing here is API,
 * and no thread allocates while the rig hops.
 *
 * <p>{@code StreamingRig} takes the frontend's calls and only queues them. Each device has a {@code DeviceWorker},
 * whose {@code Tuner}, {@code Transmitter} and {@code Receiver} call libuhd on threads of their own, and note damaged
 * samples in a {@code FaultLog}. {@code WindowReader} copies out the samples that the caller asks for, and judges them
 * by those logs. {@code TimeBudget} says how far ahead each of them works.
 */
@NullMarked
package org.rfind.uhd.internal.stream;

import org.jspecify.annotations.NullMarked;
