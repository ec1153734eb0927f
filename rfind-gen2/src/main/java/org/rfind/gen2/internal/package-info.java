/** Gen2's frames, line codes and receiver, shared with the simulator and the benchmarks. Not API. */
@NullMarked
package org.rfind.gen2.internal;

import org.jspecify.annotations.NullMarked;
