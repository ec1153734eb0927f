/** What follows from a rig before any hardware is touched: its file, its views, its driver's profile, and where tones go. */
@NullMarked
package org.rfind.soapy.internal.rig;

import org.jspecify.annotations.NullMarked;
