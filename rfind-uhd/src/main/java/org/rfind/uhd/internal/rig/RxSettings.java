package org.rfind.uhd.internal.rig;

import org.rfind.uhd.internal.n210.DeviceArgs;

/** What an {@code RxPort} says about one receiver. */
public record RxSettings(DeviceArgs device, String port, double gainDb, double delayS) {}
