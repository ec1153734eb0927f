/**
 * The tags' side of Gen2, from the carrier's envelope to their replies. Nothing here is API.
 *
 * <p>{@code TagPopulation} shows the envelope to every {@code PassiveTag}, which needs power, decodes the commands and
 * keeps Gen2's timing. Its {@code TagStateMachine} chooses the bits to answer with, and a {@code BackscatterReply} puts
 * them on the tag's own clock.
 */
@NullMarked
package org.rfind.sim.internal.tag;

import org.jspecify.annotations.NullMarked;
