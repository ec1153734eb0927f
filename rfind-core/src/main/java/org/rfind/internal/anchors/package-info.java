/**
 * Follows a rig after its calibration. {@link AnchorWatch} gathers each anchor's {@link AnchorReading} into rounds, and {@link
 * RoundFit} explains a round as drift, knocks and faults. With no anchors, {@link StrayWatch} can still notice an antenna that
 * keeps disagreeing with the others. Not API.
 */
@NullMarked
package org.rfind.internal.anchors;

import org.jspecify.annotations.NullMarked;
