/**
 * The machinery of the simulator. It is not API: anything here may change in any release.
 *
 * <p>This package holds the provider of the radio {@code sim}, two wrappers of a frontend for tests and
 * experiments, the {@code Installation} of a rig with chosen faults, and the {@code Round}s in which one is swept.
 * Of the packages below it, each uses only the ones named before it: {@code scene} (what is simulated),
 * {@code propagation} (the rays), {@code tag} (the tags' chips) and {@code receiver} (the samples).
 */
@NullMarked
package org.rfind.sim.internal;

import org.jspecify.annotations.NullMarked;
