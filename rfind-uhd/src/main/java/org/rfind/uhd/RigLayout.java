package org.rfind.uhd;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;
import org.rfind.internal.math.Physics;
import org.rfind.radio.Capabilities;
import org.rfind.radio.PhaseReference;
import org.rfind.uhd.UsrpRig.Wiring;

/** A rig that has been checked, with its roles gathered by device and its capabilities worked out. Immutable. */
final class RigLayout {
    /** What gigabit Ethernet carries. */
    static final double FASTEST_HZ = 25e6;

    private static final int QUEUED_HOPS = 32;

    /** What an N210's transmit stream is for. */
    enum TxRole {
        NOTHING,
        CARRIER,
        COMB,
        OSCILLATOR,
        GATE
    }

    /** The roles of one N210. It does not change once the layout is built. */
    static final class DeviceRoles {
        final DeviceArgs device;
        final boolean sensing;
        TxRole txRole = TxRole.NOTHING;

        @Nullable
        RxPort rx;

        DeviceRoles(DeviceArgs device, boolean sensing) {
            this.device = device;
            this.sensing = sensing;
        }
    }

    final Wiring wiring;
    final TxPort powerTx;
    final RxPort powerRx;
    final TxPort sensingTx;

    /** The antennas' receivers and then the reference, as a tone's streams are ordered. */
    final List<RxPort> lanes;

    final @Nullable DeviceArgs gateDevice;
    final int gatePin;
    final long sampleRateHz;

    /** The sensing streams' rate over the sample rate. */
    final int decimation;

    final Capabilities capabilities;
    private final Map<String, DeviceRoles> byAddress = new LinkedHashMap<>();

    RigLayout(UsrpRig.Builder b) {
        wiring = b.wiring;
        powerTx = needed(b.powerTx, "power transmitter");
        powerRx = needed(b.powerRx, "power receiver");
        sensingTx = needed(b.sensingTx, "sensing transmitter");
        Checks.require(!b.sensingRx.isEmpty(), "the rig has no sensing receiver");
        List<RxPort> receivers = new ArrayList<>(b.sensingRx.values());
        if (b.referenceRx != null) {
            receivers.add(b.referenceRx);
        }
        lanes = List.copyOf(receivers);
        gateDevice = b.gateDevice;
        gatePin = b.gatePin;
        sampleRateHz = (long) b.sampleRateHz;
        decimation = decimation(b);
        assignRoles();
        capabilities = declare(b);
    }

    /** The N210 divides its clock by up to 128, by an even number up to 256, and by a multiple of 4 up to 512. */
    static double checkRateHz(String name, double rateHz, double mostHz) {
        double divisor = TimeBudget.TICKS_PER_S / Checks.between(name, rateHz, 2e5, mostHz);
        if (rateHz % 1 != 0 || divisor % (divisor > 256 ? 4 : divisor > 128 ? 2 : 1) != 0) {
            throw new BadInputException(name + " must be a whole number that an N210 makes by dividing 100 MHz, such"
                    + " as 1000000, not " + Text.number(rateHz));
        }
        return rateHz;
    }

    List<DeviceRoles> devices() {
        return List.copyOf(byAddress.values());
    }

    /** Whether a device's receiver is an LFRX behind a mixer, rather than an SBX. */
    boolean behindMixer(DeviceRoles device) {
        return device.sensing && wiring == Wiring.MIXERS;
    }

    /** A device's stream rate over the sample rate. */
    int decimation(DeviceRoles device) {
        return device.sensing ? decimation : 1;
    }

    double streamRateHz() {
        return (double) sampleRateHz * decimation;
    }

    /** The halves of a device's SBX that follow the retunes. */
    List<Direction> synthesizers(DeviceRoles device) {
        List<Direction> directions = new ArrayList<>();
        if (device.txRole != TxRole.NOTHING && device.txRole != TxRole.GATE) {
            directions.add(Direction.TX);
        }
        if (device.rx != null && !behindMixer(device)) {
            directions.add(Direction.RX);
        }
        return directions;
    }

    /** A cable into another SBX cancels the phases only if all the receivers retune on the same tick. */
    boolean reliesOnResync(DeviceRoles device) {
        return device.sensing
                && wiring == Wiring.SBX
                && capabilities.phaseReference() == PhaseReference.REFERENCE_STREAM;
    }

    private static <T> T needed(@Nullable T role, String name) {
        if (role == null) {
            throw new BadInputException("the rig has no " + name);
        }
        return role;
    }

    private static int decimation(UsrpRig.Builder b) {
        if (b.wiring == Wiring.MIXERS) {
            Checks.require(b.streamRateHz == 0, "only the sbx wiring has a stream rate");
            return 1;
        }
        double rateHz = b.streamRateHz > 0 ? b.streamRateHz : 5 * b.sampleRateHz;
        double ratio = checkRateHz("the stream rate in Hz", rateHz, FASTEST_HZ) / b.sampleRateHz;
        Checks.require(
                ratio >= 4 && ratio % 1 == 0, "the stream rate must be a whole multiple of the sample rate, 4 or more");
        return (int) ratio;
    }

    private void assignRoles() {
        transmit(roles(powerTx.device, false), TxRole.CARRIER);
        transmit(roles(sensingTx.device, true), wiring == Wiring.MIXERS ? TxRole.OSCILLATOR : TxRole.COMB);
        receive(roles(powerRx.device, false), powerRx);
        lanes.forEach(lane -> receive(roles(lane.device, true), lane));
        if (wiring == Wiring.MIXERS) {
            DeviceRoles gate = roles(needed(gateDevice, "gate, which the mixers wiring needs"), true);
            require(gate, gate.rx != null, "drives the gate, so it must be one with an LFRX");
            transmit(gate, TxRole.GATE);
        } else {
            Checks.require(gateDevice == null, "only the mixers wiring has a gate");
        }
    }

    private DeviceRoles roles(DeviceArgs device, boolean sensing) {
        DeviceRoles roles = byAddress.computeIfAbsent(device.address(), address -> new DeviceRoles(device, sensing));
        require(roles, roles.device.sameAs(device), "is given different arguments in two places");
        // Its commands run in order, and the two kinds of retune are not queued in one order.
        require(roles, roles.sensing == sensing, "cannot serve both the power carrier and the sensing tones");
        return roles;
    }

    private static void transmit(DeviceRoles roles, TxRole txRole) {
        require(roles, roles.txRole == TxRole.NOTHING, "has one transmitter, but is given two roles for it");
        roles.txRole = txRole;
    }

    private void receive(DeviceRoles roles, RxPort rx) {
        require(roles, roles.rx == null, "has one receiver, but is given two roles for it");
        roles.rx = rx;
        String port = Text.quote(rx.port);
        if (behindMixer(roles)) {
            require(roles, roles.txRole == TxRole.NOTHING, "cannot hold both an SBX and an LFRX");
            require(roles, List.of("AB", "BA").contains(rx.port), "has an LFRX, whose port is AB or BA, not " + port);
            require(roles, rx.gainDb == 0, "has an LFRX, whose gain must be 0");
        } else if (roles.txRole == TxRole.NOTHING) {
            require(roles, List.of("RX2", "TX/RX").contains(rx.port), "receives on RX2 or TX/RX, not " + port);
        } else {
            require(roles, rx.port.equals("RX2"), "transmits too, so it receives on RX2, not " + port);
        }
    }

    private static void require(DeviceRoles roles, boolean holds, String cause) {
        Checks.require(holds, "the USRP at " + roles.device.address() + " " + cause);
    }

    private Capabilities declare(UsrpRig.Builder b) {
        boolean combs = wiring == Wiring.SBX;
        int tones = combs ? CombPlacement.maxTones(decimation) : 1;
        PhaseReference own = combs ? PhaseReference.LEAKAGE : PhaseReference.SHARED_OSCILLATOR;
        return Capabilities.builder(b.sampleRateHz, List.copyOf(b.sensingRx.keySet()))
                .frequencyRangeHz(b.minFrequencyHz, b.maxFrequencyHz)
                .carrierEirpRangeDbm(
                        powerTx.peakEirpDbm() - powerTx.gainDb - Sbx.DIGITAL_RANGE_DB, powerTx.peakEirpDbm())
                // The mixers need their drive, so the oscillator's samples are never scaled. A comb's peak is at worst
                // its mean power times its tones.
                .sensingEirpRangeDbm(
                        sensingTx.peakEirpDbm() - sensingTx.gainDb - (combs ? Sbx.DIGITAL_RANGE_DB : 0),
                        sensingTx.peakEirpDbm() - Physics.decibels(tones))
                .retuneS(b.retuneS)
                .turnaroundS(b.turnaroundS)
                .maxQueuedHops(QUEUED_HOPS)
                .tonesPerHop(tones, combs ? CombPlacement.maxSpanHz(b.sampleRateHz, decimation) : 0)
                .toneOffsetRangeHz(b.carrierGuardHz, Sbx.MAX_HZ - Sbx.MIN_HZ)
                .phaseReference(b.referenceRx != null ? PhaseReference.REFERENCE_STREAM : own)
                .build();
    }
}
