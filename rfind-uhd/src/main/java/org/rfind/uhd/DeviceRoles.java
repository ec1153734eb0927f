package org.rfind.uhd;

import org.jspecify.annotations.Nullable;

/**
 * What one N210 does in a rig.
 *
 * @param sensing whether it follows the retunes of the sensing tones, rather than those of the carrier
 * @param rx null if it only transmits
 */
record DeviceRoles(
        DeviceArgs device,
        boolean sensing,
        TxRole txRole,
        @Nullable RxSettings rx) {}
