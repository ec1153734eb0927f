/** The conformance kit for {@link org.rfind.radio.RadioFrontend}. It needs JUnit Jupiter, which you add in test scope. */
@NullMarked
package org.rfind.sim.kit;

import org.jspecify.annotations.NullMarked;
