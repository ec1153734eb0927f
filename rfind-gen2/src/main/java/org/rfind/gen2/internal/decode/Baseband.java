package org.rfind.gen2.internal.decode;

/**
 * What brings a recorded carrier to rest at 0 Hz, as it was before the receiver. With y the samples from {@code origin}
 * on, and S their running sum up to the middle of sample n, that is (y + dcFilter·S − dc)·exp(−j·radPerSample·n).
 *
 * @param dcFilter the inverse of the time constant, in samples, of a one-pole DC filter; adding the sum undoes it
 */
record Baseband(long origin, double radPerSample, double dcFilter, double dcReal, double dcImag) {}
