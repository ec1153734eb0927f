/**
 * Chooses the carrier cycles. {@link CycleFinder} weighs each antenna's cycles on its own, {@link AmbiguityResolver}
 * keeps the combinations that meet at a place, and {@link JointRefinement} weighs the best of those again with all
 * antennas at once. Not API.
 */
@NullMarked
package org.rfind.estimate.internal.ambiguity;

import org.jspecify.annotations.NullMarked;
