/** Decides from one tag's positions when it has moved, has come to rest, and has entered or left a zone. Not API. */
@NullMarked
package org.rfind.internal.events;

import org.jspecify.annotations.NullMarked;
