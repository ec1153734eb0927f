/**
 * How a wave gets from an antenna to a tag and back. Nothing here is API.
 *
 * <p>{@code RayTracer} finds the rays of one {@code Leg}, between an antenna and a tag. {@code TagChannel} joins two
 * legs with the tag's own reflection, and says whether the carrier brings the tag enough power.
 */
@NullMarked
package org.rfind.sim.internal.propagation;

import org.jspecify.annotations.NullMarked;
