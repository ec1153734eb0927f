package org.rfind.uhd.internal.rig;

import org.jspecify.annotations.Nullable;
import org.rfind.uhd.internal.n210.DeviceArgs;

/**
 * What one N210 does in a rig.
 *
 * @param sensing whether it follows the retunes of the sensing tones, rather than those of the carrier
 * @param rx null if it only transmits
 */
public record DeviceRoles(
        DeviceArgs device,
        boolean sensing,
        TxRole txRole,
        @Nullable RxSettings rx) {}
