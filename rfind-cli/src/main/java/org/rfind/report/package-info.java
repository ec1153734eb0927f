/** Self-contained HTML reports. */
@NullMarked
package org.rfind.report;

import org.jspecify.annotations.NullMarked;
