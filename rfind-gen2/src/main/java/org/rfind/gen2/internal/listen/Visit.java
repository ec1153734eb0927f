package org.rfind.gen2.internal.listen;

import java.util.List;
import java.util.Set;

/**
 * An unbroken stretch of one tone's samples, at the ports of one state of the switch. The tone is near 0 Hz.
 *
 * @param timeS of the first sample
 * @param i an array for each port, which may be longer than {@code count}
 * @param clipped the ports that were overloaded
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy.
public record Visit(List<String> ports, double timeS, int count, float[][] i, float[][] q, Set<String> clipped) {}
