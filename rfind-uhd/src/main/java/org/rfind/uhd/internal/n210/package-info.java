/**
 * What is true of the hardware, whatever library drives it. Nothing here calls libuhd, and nothing here is API.
 *
 * <p>{@code Motherboard} and {@code Sbx} hold the limits of the N210 and of its daughterboard. {@code DeviceArgs} names
 * exactly one device, and {@code FirmwarePing} asks whether it is still there.
 */
@NullMarked
package org.rfind.uhd.internal.n210;

import org.jspecify.annotations.NullMarked;
