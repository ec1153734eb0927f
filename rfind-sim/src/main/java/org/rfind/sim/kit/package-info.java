/**
 * The conformance kits. Extend {@link FrontendConformance} for a {@link org.rfind.radio.RadioFrontend}, or {@link
 * ListeningConformance} for a {@link org.rfind.radio.ListeningRadio}, in your own tests, and it holds your radio to the
 * interface's numbered rules. They need JUnit Jupiter, which you add in test scope.
 */
@NullMarked
package org.rfind.sim.kit;

import org.jspecify.annotations.NullMarked;
