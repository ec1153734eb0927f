/**
 * The method of Ma, Selby and Adib as they published it: {@link PaperRanger} finds each antenna's path, and {@link
 * Trilateration} intersects those. It is the baseline that the default estimator is measured against. Not API.
 */
@NullMarked
package org.rfind.estimate.internal.paper;

import org.jspecify.annotations.NullMarked;
