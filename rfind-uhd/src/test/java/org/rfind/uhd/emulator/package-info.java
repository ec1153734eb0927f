/**
 * N210 radios that exist only on loopback addresses, so that the tests can drive the real libuhd with no hardware.
 *
 * <p>A test starts from {@code EmulatedRig}. Each {@code N210} speaks the device's UDP protocol, and {@code Emulator}
 * runs them all on one clock. {@code Cabling} carries their samples to and from a {@code Room}, which is either empty
 * or the simulator's office. Tests inject a fault by setting a device's fields inside {@code Emulator.change}.
 */
@NullMarked
package org.rfind.uhd.emulator;

import org.jspecify.annotations.NullMarked;
