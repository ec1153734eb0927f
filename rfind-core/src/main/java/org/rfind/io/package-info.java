/** Sweeps, truth and results as CSV, and Touchstone files. Errors name the file, the line and the cause. */
@NullMarked
package org.rfind.io;

import org.jspecify.annotations.NullMarked;
