/**
 * What the simulated radio's receivers hear. Nothing here is API.
 *
 * <p>{@code LinkBudget} gives the gain, leakage and noise of a stream, for whole sweeps as well as for samples, with {@code
 * Cables} that may drift or be swapped. {@code BasebandModel} runs the tags under what is being sent, and has a
 * {@code StreamRenderer} make each stream's samples.
 */
@NullMarked
package org.rfind.sim.internal.receiver;

import org.jspecify.annotations.NullMarked;
