/** Shared by the rfind modules. Not API: anything here may change in any release. */
@NullMarked
package org.rfind.internal;

import org.jspecify.annotations.NullMarked;
