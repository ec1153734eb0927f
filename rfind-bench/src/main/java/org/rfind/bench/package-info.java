/** JMH benchmarks. Compare figures only within one run. */
@NullMarked
package org.rfind.bench;

import org.jspecify.annotations.NullMarked;
