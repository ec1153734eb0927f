/** The paper's experiments and the real-time figures, as data. Everything here is simulated. */
@NullMarked
package org.rfind.bench.experiments;

import org.jspecify.annotations.NullMarked;
