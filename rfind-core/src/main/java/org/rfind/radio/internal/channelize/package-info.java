/**
 * The arithmetic of {@code Channelizer}. A block at a time, a {@code ToneFilter}
 * applies the {@code LowPass} at each tone, and {@code Derotator} moves the result to 0 Hz. {@code GridFilter} suits many
 * tones on a grid, and {@code MirrorFilter} any others. Nothing here is API.
 */
@NullMarked
package org.rfind.radio.internal.channelize;

import org.jspecify.annotations.NullMarked;
