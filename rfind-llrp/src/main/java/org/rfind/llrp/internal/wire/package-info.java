/** The part of LLRP 1.0.1 that rfind speaks, as bytes. Nothing here opens a socket. */
@NullMarked
package org.rfind.llrp.internal.wire;

import org.jspecify.annotations.NullMarked;
