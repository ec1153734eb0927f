package org.rfind.uhd.internal.rig;

import static org.rfind.uhd.internal.n210.Direction.RX;
import static org.rfind.uhd.internal.n210.Direction.TX;
import static org.rfind.uhd.internal.n210.Motherboard.TICKS_PER_S;
import static org.rfind.uhd.internal.n210.Motherboard.filterDelayTicks;

import java.util.ArrayList;
import java.util.List;
import org.rfind.internal.Text;

/**
 * How far each stream's timestamps lie from the sample clock, in samples of that stream. The sample clock tells the
 * time at the antennas, so a transmitter is fed early and a receiver is read late, each by its own filters' delay. That
 * keeps streams of different rates in step with each other, and with the retunes and the gate's pin, which pass no filter.
 */
public final class StreamDelays {
    /** Less than this is rounding. */
    private static final double SHORTFALL_S = 1e-6;

    private final RigLayout rig;

    public StreamDelays(RigLayout rig) {
        this.rig = rig;
    }

    /** How early a device's bursts are sent. */
    public int transmitLead(DeviceRoles device) {
        return device.txRole() == TxRole.CARRIER || device.txRole() == TxRole.COMB ? lead(rateHz(device)) : 0;
    }

    /** A delay runs from the carrier's transmitter, which times the tags, so that one's lead is part of it. */
    public long receiveLag(DeviceRoles device, RxSettings rx) {
        return Math.round(rx.delayS().orElse(filtersS(device)) * rateHz(device))
                - (long) lead(rig.sampleRateHz()) * rig.decimation(device);
    }

    /** Names the receivers whose own delay is too short to be true, as in a file that spells out a delay of 0. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (DeviceRoles device : rig.devices()) {
            RxSettings rx = device.rx();
            double filtersS = filtersS(device);
            if (rx != null && rx.delayS().orElse(filtersS) < filtersS - SHORTFALL_S) {
                warnings.add("The receiver at " + rx.device().address() + " is given a delay of "
                        + Text.fixed(1e6 * rx.delayS().orElseThrow(), 1) + " us, but the N210's filters alone take "
                        + Text.fixed(1e6 * filtersS, 1) + " us, so tags will be missed; remove its delay_s");
            }
        }
        return warnings;
    }

    private double filtersS(DeviceRoles receiver) {
        return (double) (filterDelayTicks(TX, (double) rig.sampleRateHz())
                        + filterDelayTicks(RX, (double) rateHz(receiver)))
                / TICKS_PER_S;
    }

    private long rateHz(DeviceRoles device) {
        return rig.sampleRateHz() * rig.decimation(device);
    }

    /** Rounded down, so that the middle of a sample leaves within that sample's time. */
    private static int lead(long rateHz) {
        return (int) (filterDelayTicks(TX, (double) rateHz) * rateHz / TICKS_PER_S);
    }
}
