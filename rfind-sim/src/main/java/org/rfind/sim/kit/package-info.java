/**
 * The conformance kit for a {@link org.rfind.radio.RadioFrontend}. Extend {@link FrontendConformance} in your own tests, and it
 * holds your frontend to the interface's numbered rules. It needs JUnit Jupiter, which you add in test scope.
 */
@NullMarked
package org.rfind.sim.kit;

import org.jspecify.annotations.NullMarked;
