/** Tables as people and readers save them, and what their cells mean. Not API. */
@NullMarked
package org.rfind.io.internal;

import org.jspecify.annotations.NullMarked;
