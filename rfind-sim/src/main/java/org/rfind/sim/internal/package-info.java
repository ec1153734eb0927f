/** Not API: anything here may change in any release. */
@NullMarked
package org.rfind.sim.internal;

import org.jspecify.annotations.NullMarked;
