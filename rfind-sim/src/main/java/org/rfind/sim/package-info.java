/**
 * A radio with no hardware. Everything is seeded and repeats exactly.
 *
 * <p>A {@link org.rfind.sim.Scene} describes a room, a rig and its tags, and {@link org.rfind.sim.Scenes} has
 * ready-made ones. {@link org.rfind.sim.SimulatedRadio} turns a scene into samples for a reader, and {@link
 * org.rfind.sim.SweepSimulator} turns it straight into sweeps, which is much faster.
 */
@NullMarked
package org.rfind.sim;

import org.jspecify.annotations.NullMarked;
