package org.rfind.uhd.internal.rig;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;
import org.rfind.internal.math.Physics;
import org.rfind.radio.Capabilities;
import org.rfind.radio.PhaseReference;
import org.rfind.uhd.UsrpRig.Wiring;
import org.rfind.uhd.internal.n210.DeviceArgs;
import org.rfind.uhd.internal.n210.Direction;
import org.rfind.uhd.internal.n210.Motherboard;
import org.rfind.uhd.internal.n210.Sbx;

/** A rig that has been checked, with its roles gathered by device and its capabilities worked out. Immutable. */
public final class RigLayout {
    private static final int QUEUED_HOPS = 32;

    /** A sample is not seen until its packet is full, so packets are kept this short even at low rates. */
    private static final double PACKET_S = 0.4e-3;

    private final RigSettings settings;
    private final Wiring wiring;
    private final List<RxSettings> lanes;
    private final int decimation;
    private final Capabilities capabilities;
    private final Map<String, DeviceRoles> byAddress = new LinkedHashMap<>();

    public RigLayout(RigSettings settings) {
        this.settings = settings;
        wiring = settings.wiring();
        Checks.require(!settings.sensingRx().isEmpty(), "the rig has no sensing receiver");
        List<RxSettings> receivers = new ArrayList<>(settings.sensingRx());
        if (settings.referenceRx() != null) {
            receivers.add(settings.referenceRx());
        }
        lanes = List.copyOf(receivers);
        decimation = decimationFor(settings);
        assignRoles();
        capabilities = declareCapabilities();
    }

    public RigSettings settings() {
        return settings;
    }

    public Capabilities capabilities() {
        return capabilities;
    }

    /** The antennas' receivers and then the reference, as a tone's streams are ordered. */
    public List<RxSettings> lanes() {
        return lanes;
    }

    public long sampleRateHz() {
        return (long) settings.sampleRateHz();
    }

    /** The sensing streams' rate over the sample rate. */
    public int decimation() {
        return decimation;
    }

    public List<DeviceRoles> devices() {
        return List.copyOf(byAddress.values());
    }

    /** Whether a device's receiver is an LFRX behind a mixer, rather than an SBX. */
    boolean behindMixer(DeviceRoles device) {
        return device.sensing() && wiring == Wiring.MIXERS;
    }

    /** A device's stream rate over the sample rate. */
    public int decimation(DeviceRoles device) {
        return device.sensing() ? decimation : 1;
    }

    public double streamRateHz() {
        return settings.sampleRateHz() * decimation;
    }

    /** The size of the packets in which a device is asked to send what it receives. */
    int receiveFrameBytes(DeviceRoles device) {
        return Motherboard.packetBytes(capabilities.samples(PACKET_S) * decimation(device));
    }

    /** The halves of a device's SBX that follow the retunes. */
    public List<Direction> synthesizers(DeviceRoles device) {
        List<Direction> directions = new ArrayList<>();
        if (device.txRole() != TxRole.NOTHING && device.txRole() != TxRole.GATE) {
            directions.add(Direction.TX);
        }
        if (device.rx() != null && !behindMixer(device)) {
            directions.add(Direction.RX);
        }
        return directions;
    }

    /** A cable into another SBX cancels the phases only if all the receivers retune on the same tick. */
    public boolean reliesOnResync(DeviceRoles device) {
        return device.sensing()
                && wiring == Wiring.SBX
                && capabilities.phaseReference() == PhaseReference.REFERENCE_STREAM;
    }

    private static int decimationFor(RigSettings settings) {
        if (settings.wiring() == Wiring.MIXERS) {
            Checks.require(settings.streamRateHz() == 0, "only the sbx wiring has a stream rate");
            return 1;
        }
        double rateHz = settings.streamRateHz() > 0 ? settings.streamRateHz() : 5 * settings.sampleRateHz();
        double ratio = Motherboard.checkRateHz("the stream rate in Hz", rateHz, Motherboard.MAX_RATE_HZ)
                / settings.sampleRateHz();
        Checks.require(
                ratio >= 4 && ratio % 1 == 0, "the stream rate must be a whole multiple of the sample rate, 4 or more");
        return (int) ratio;
    }

    private void assignRoles() {
        transmit(roles(settings.powerTx().device(), false), TxRole.CARRIER);
        transmit(roles(settings.sensingTx().device(), true), wiring == Wiring.MIXERS ? TxRole.OSCILLATOR : TxRole.COMB);
        receive(roles(settings.powerRx().device(), false), settings.powerRx());
        lanes.forEach(lane -> receive(roles(lane.device(), true), lane));
        RigSettings.Gate gate = settings.gate();
        if (gate == null) {
            Checks.require(wiring != Wiring.MIXERS, "the rig has no gate, which the mixers wiring needs");
            return;
        }
        Checks.require(wiring == Wiring.MIXERS, "only the mixers wiring has a gate");
        DeviceRoles driver = roles(gate.device(), true);
        require(driver, driver.rx() != null, "drives the gate, so it must be one with an LFRX");
        transmit(driver, TxRole.GATE);
    }

    /** The roles that a device has been given so far. */
    private DeviceRoles roles(DeviceArgs device, boolean sensing) {
        DeviceRoles roles =
                byAddress.getOrDefault(device.address(), new DeviceRoles(device, sensing, TxRole.NOTHING, null));
        require(roles, roles.device().sameAs(device), "is given different arguments in two places");
        // Its commands run in order, and the two kinds of retune are not queued in one order.
        require(roles, roles.sensing() == sensing, "cannot serve both the power carrier and the sensing tones");
        return roles;
    }

    private void transmit(DeviceRoles roles, TxRole txRole) {
        require(roles, roles.txRole() == TxRole.NOTHING, "has one transmitter, but is given two roles for it");
        byAddress.put(roles.device().address(), new DeviceRoles(roles.device(), roles.sensing(), txRole, roles.rx()));
    }

    private void receive(DeviceRoles roles, RxSettings rx) {
        require(roles, roles.rx() == null, "has one receiver, but is given two roles for it");
        byAddress.put(roles.device().address(), new DeviceRoles(roles.device(), roles.sensing(), roles.txRole(), rx));
        String port = Text.quote(rx.port());
        if (behindMixer(roles)) {
            require(roles, roles.txRole() == TxRole.NOTHING, "cannot hold both an SBX and an LFRX");
            require(roles, List.of("AB", "BA").contains(rx.port()), "has an LFRX, whose port is AB or BA, not " + port);
            require(roles, rx.gainDb() == 0, "has an LFRX, whose gain must be 0");
        } else if (roles.txRole() == TxRole.NOTHING) {
            require(roles, List.of("RX2", "TX/RX").contains(rx.port()), "receives on RX2 or TX/RX, not " + port);
        } else {
            require(roles, rx.port().equals("RX2"), "transmits too, so it receives on RX2, not " + port);
        }
    }

    private static void require(DeviceRoles roles, boolean holds, String cause) {
        Checks.require(holds, "the USRP at " + roles.device().address() + " " + cause);
    }

    private Capabilities declareCapabilities() {
        TxSettings powerTx = settings.powerTx();
        TxSettings sensingTx = settings.sensingTx();
        boolean combs = wiring == Wiring.SBX;
        int tones = combs ? CombPlacement.maxTones(decimation) : 1;
        PhaseReference own = combs ? PhaseReference.LEAKAGE : PhaseReference.SHARED_OSCILLATOR;
        return Capabilities.builder(settings.sampleRateHz(), settings.antennas())
                .frequencyRangeHz(settings.minFrequencyHz(), settings.maxFrequencyHz())
                .carrierEirpRangeDbm(
                        powerTx.peakEirpDbm() - powerTx.gainDb() - Sbx.DIGITAL_RANGE_DB, powerTx.peakEirpDbm())
                .carrierAntennaGainDbi(powerTx.antennaGainDbi() - powerTx.cableLossDb())
                // The mixers need their drive, so the oscillator's samples are never scaled. A comb's peak is at worst
                // its mean power times its tones.
                .sensingEirpRangeDbm(
                        sensingTx.peakEirpDbm() - sensingTx.gainDb() - (combs ? Sbx.DIGITAL_RANGE_DB : 0),
                        sensingTx.peakEirpDbm() - Physics.decibels(tones))
                .retuneS(settings.retuneS())
                .turnaroundS(settings.turnaroundS())
                .maxQueuedHops(QUEUED_HOPS)
                .tonesPerHop(tones, combs ? CombPlacement.maxSpanHz(settings.sampleRateHz(), decimation) : 0)
                .toneOffsetRangeHz(settings.carrierGuardHz(), Sbx.MAX_HZ - Sbx.MIN_HZ)
                .phaseReference(settings.referenceRx() != null ? PhaseReference.REFERENCE_STREAM : own)
                .build();
    }
}
