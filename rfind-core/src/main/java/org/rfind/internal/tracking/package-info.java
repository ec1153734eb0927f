/**
 * Follows tags from fix to fix. {@link TagTracks} keeps a few rival tracks of one tag, each on other carrier cycles and each
 * with a {@link MotionFilter}, and weighs them as the tag moves. {@link TagTable} knows which tags are present. Not API.
 */
@NullMarked
package org.rfind.internal.tracking;

import org.jspecify.annotations.NullMarked;
