/**
 * The machinery of the simulator. It is not API: anything here may change in any release.
 *
 * <p>This package holds the provider of the radio {@code sim}, and two wrappers of a frontend for tests and
 * experiments. Of the packages below it, each uses only the ones named before it: {@code scene} (what is simulated),
 * {@code propagation} (the rays), {@code tag} (the tags' chips) and {@code receiver} (the samples).
 */
@NullMarked
package org.rfind.sim.internal;

import org.jspecify.annotations.NullMarked;
