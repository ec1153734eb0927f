/**
 * What is simulated, as plain values, and its file. Nothing here is API.
 *
 * <p>{@code SceneSpec} and {@code TagSpec} carry the contents of a {@code Scene} and a {@code Tag} to the other stages,
 * with the {@code Faults} of its installation.
 * {@code SceneJson} reads and writes the scene file, in which a tag can move only along {@code Waypoints}.
 */
@NullMarked
package org.rfind.sim.internal.scene;

import org.jspecify.annotations.NullMarked;
