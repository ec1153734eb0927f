/**
 * How a wave gets from an antenna to a tag and back. Nothing here is API.
 *
 * <p>{@code TrueRig} knows where each antenna truly is, and its {@code Beam} gives the {@code Field} that it sends. {@code
 * RayTracer} finds each {@code Route} between an antenna and a tag, and carries the field through its {@code Deflection}s to
 * make a {@code Leg}, which a person's {@code Body} may shade. {@code TagChannel} joins two legs with the tag's own
 * reflection, and says whether the carrier brings the tag enough power. All of it is derived from the fields, and none may be
 * shared with an estimator, on which it is a check.
 */
@NullMarked
package org.rfind.sim.internal.propagation;

import org.jspecify.annotations.NullMarked;
