/**
 * One road for every kind of hardware. An application gives any {@link org.rfind.source.ReadSource} to a {@link
 * org.rfind.source.TagReader}, which owns the threads, the listeners, the calibration and the search for tags.
 */
@NullMarked
package org.rfind.source;

import org.jspecify.annotations.NullMarked;
