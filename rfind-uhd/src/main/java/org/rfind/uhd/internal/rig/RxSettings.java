package org.rfind.uhd.internal.rig;

import java.util.OptionalDouble;
import org.rfind.uhd.internal.n210.DeviceArgs;

/**
 * What an {@code RxPort} says about one receiver.
 *
 * @param delayS empty where the delay is to follow from the rates
 */
public record RxSettings(DeviceArgs device, String port, double gainDb, OptionalDouble delayS) {}
