/** The signs, in a run of sweeps, of mistakes that would otherwise give wrong fixes in silence. Not API. */
@NullMarked
package org.rfind.internal.audit;

import org.jspecify.annotations.NullMarked;
