/**
 * Geometry: from paths to places. {@link EllipsoidIntersection} finds where paths meet, {@link PositionFit} gives the
 * least-squares position and its covariance, and {@link BroadSearch} covers the bounds where the answer is no small
 * blob. It knows nothing of tones. Not API.
 */
@NullMarked
package org.rfind.estimate.internal.position;

import org.jspecify.annotations.NullMarked;
