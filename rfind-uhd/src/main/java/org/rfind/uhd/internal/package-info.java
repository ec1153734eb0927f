/**
 * The machinery behind {@code UsrpFrontend}. It is not API: anything here may change in any release.
 *
 * <p>This package holds only the provider of the radio {@code uhd}. Of those below it, each uses only the ones named
 * before it: {@code n210} (facts about the hardware), {@code capi} (the binding to libuhd), {@code rig} (checking and
 * opening a rig) and {@code stream} (running it).
 */
@NullMarked
package org.rfind.uhd.internal;

import org.jspecify.annotations.NullMarked;
