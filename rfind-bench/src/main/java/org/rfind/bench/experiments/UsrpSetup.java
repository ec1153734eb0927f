package org.rfind.bench.experiments;

import org.rfind.radio.Capabilities;
import org.rfind.radio.PhaseReference;
import org.rfind.radio.RadioFrontend;
import org.rfind.sim.Scene;
import org.rfind.sim.SimulatedRadio;
import org.rfind.sim.internal.ForwardingFrontend;

/**
 * Simulated radios with the timing of the two USRP rigs at their defaults. This module cannot see {@code UsrpRig}, so a
 * test in rfind-cli holds these numbers to what that class declares.
 */
public enum UsrpSetup {
    /** The paper's wiring: one tone a hop, from a shared oscillator. */
    MIXERS(1, 0, PhaseReference.SHARED_OSCILLATOR),
    /** SBX boards streaming at 25 MS/s, with the leakage as their reference. Two of the paper's tones fit into a hop. */
    SBX(9, 17e6, PhaseReference.LEAKAGE);

    static final double TURNAROUND_S = 10e-3;

    static final double RETUNE_S = 2e-3;
    private static final int QUEUED_HOPS = 32;

    private final int tonesPerHop;
    private final double hopSpanHz;
    private final PhaseReference reference;

    UsrpSetup(int tonesPerHop, double hopSpanHz, PhaseReference reference) {
        this.tonesPerHop = tonesPerHop;
        this.hopSpanHz = hopSpanHz;
        this.reference = reference;
    }

    public RadioFrontend radio(Scene scene) {
        SimulatedRadio.Builder builder = SimulatedRadio.builder(scene)
                .turnaroundS(TURNAROUND_S)
                .retuneS(RETUNE_S)
                .tonesPerHop(tonesPerHop);
        SimulatedRadio radio =
                (reference == PhaseReference.SHARED_OSCILLATOR ? builder : builder.newPhaseAtRetune(reference)).build();
        Capabilities declared = radio.capabilities().toBuilder()
                .tonesPerHop(tonesPerHop, hopSpanHz)
                .maxQueuedHops(QUEUED_HOPS)
                .sensesCarrier(false)
                .build();
        return new ForwardingFrontend(radio) {
            @Override
            public Capabilities capabilities() {
                return declared;
            }
        };
    }
}
