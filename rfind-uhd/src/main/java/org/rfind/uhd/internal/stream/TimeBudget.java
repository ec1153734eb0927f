package org.rfind.uhd.internal.stream;

import org.rfind.radio.Capabilities;
import org.rfind.uhd.internal.n210.Sbx;

/** How a rig's turnaround is shared out, and the other spans of time that its threads agree on. */
final class TimeBudget {
    final long rateHz;

    /** From the newest sample received to the earliest one offered. The rest of the turnaround is for receiving. */
    final long offeredLeadSamples;

    /** The least lead at which a call is still taken: the caller's time runs from offered to here, and then ours. */
    final long acceptedLeadSamples;

    /** The lead at which a retune has surely reached the device, though the newest sample is a packet old. */
    final long deliveredLeadSamples;

    final long retuneSamples;
    final long settleSamples;

    /** How early a retune goes to the device. Nothing can overtake it there, so this bounds the wait to stop. */
    final long tuneAheadSamples;

    /** How early samples go to the device, and so how long a dead host can leave a transmitter on. */
    final long sendAheadSamples;

    /** From asking for a receive stream to its start; the request may wait behind a retune. */
    final long startAheadSamples;

    final long lockIntervalSamples;

    TimeBudget(Capabilities radio) {
        rateHz = (long) radio.sampleRateHz();
        long turnaround = radio.samples(radio.turnaroundS());
        offeredLeadSamples = turnaround / 2;
        acceptedLeadSamples = turnaround / 4;
        deliveredLeadSamples = radio.samples(0.6e-3);
        retuneSamples = radio.samples(radio.retuneS());
        settleSamples = radio.samples(Sbx.SETTLE_S);
        tuneAheadSamples = 2 * turnaround;
        sendAheadSamples = 5 * turnaround;
        startAheadSamples = tuneAheadSamples + radio.samples(30e-3);
        lockIntervalSamples = startAheadSamples;
    }
}
