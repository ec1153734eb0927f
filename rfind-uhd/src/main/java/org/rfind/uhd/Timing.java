package org.rfind.uhd;

import org.rfind.radio.Capabilities;

/** How a rig's turnaround is shared out, and the other spans of time that its threads agree on. All are in samples. */
final class Timing {
    /** The N210's clock. */
    static final long TICKS_PER_S = 100_000_000;

    private static final int PACKET_HEADER_BYTES = 20;
    private static final int LARGEST_PACKET_BYTES = 1472;

    final long rateHz;

    /** From the newest sample received to the earliest one offered. The rest of the turnaround is for receiving. */
    final long offered;

    /** The least lead at which a call is still taken: the caller's time runs from offered to here, and then ours. */
    final long accepted;

    /** The lead at which a retune has surely reached the device, though the newest sample is a packet old. */
    final long delivered;

    final long retune;
    final long settle;

    /** How early a retune goes to the device. Nothing can overtake it there, so this bounds the wait to stop. */
    final long tuneAhead;

    /** How early samples go to the device, and so how long a dead host can leave a transmitter on. */
    final long sendAhead;

    /** From asking for a receive stream to its start; the request may wait behind a retune. */
    final long startAhead;

    final long lockInterval;
    private final long packet;

    Timing(Capabilities radio) {
        rateHz = (long) radio.sampleRateHz();
        long turnaround = radio.samples(radio.turnaroundS());
        offered = turnaround / 2;
        accepted = turnaround / 4;
        delivered = radio.samples(0.6e-3);
        retune = radio.samples(radio.retuneS());
        settle = radio.samples(Sbx.SETTLE_S);
        tuneAhead = 2 * turnaround;
        sendAhead = 5 * turnaround;
        startAhead = tuneAhead + radio.samples(30e-3);
        lockInterval = startAhead;
        packet = radio.samples(0.4e-3);
    }

    /** Keeps packets short in time at low rates, since a sample is not seen until its packet is full. */
    int receiveFrameBytes(int decimation) {
        return (int) Math.min(LARGEST_PACKET_BYTES, PACKET_HEADER_BYTES + 4 * packet * decimation);
    }
}
