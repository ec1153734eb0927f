/** A fake LLRP reader on loopback, for the tests of any module. Its codec is LTKJava, and it shares no code with the client. */
@NullMarked
package org.rfind.llrp.fake;

import org.jspecify.annotations.NullMarked;
