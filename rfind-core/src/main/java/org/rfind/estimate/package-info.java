/** Estimators: from calibrated channels to paths and positions. They know nothing of radios or Gen2. */
@NullMarked
package org.rfind.estimate;

import org.jspecify.annotations.NullMarked;
