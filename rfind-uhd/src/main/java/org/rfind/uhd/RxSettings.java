package org.rfind.uhd;

/** What an {@link RxPort} says about one receiver. */
record RxSettings(DeviceArgs device, String port, double gainDb, double delayS) {}
