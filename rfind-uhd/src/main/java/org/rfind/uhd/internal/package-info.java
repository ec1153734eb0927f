/** Not API: anything here may change in any release. */
@NullMarked
package org.rfind.uhd.internal;

import org.jspecify.annotations.NullMarked;
