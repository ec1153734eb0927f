/**
 * Follows one tag from fix to fix. {@link TagTracks} keeps a few rival tracks, each on other carrier cycles and each
 * with a {@link MotionFilter}, and weighs them as the tag moves. Not API.
 */
@NullMarked
package org.rfind.internal.tracking;

import org.jspecify.annotations.NullMarked;
