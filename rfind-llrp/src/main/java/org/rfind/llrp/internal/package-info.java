/**
 * The machinery of the LLRP client. It is not API: anything here may change in any release.
 *
 * <p>Of the packages below this one, each uses only the ones named
 * before it: {@code wire} (the bytes), {@code session} (the dialogue with a reader) and {@code task} (what its reads are for).
 */
@NullMarked
package org.rfind.llrp.internal;

import org.jspecify.annotations.NullMarked;
