package org.rfind.uhd.internal.rig;

import static org.rfind.uhd.internal.n210.Direction.RX;
import static org.rfind.uhd.internal.n210.Direction.TX;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.rfind.radio.RadioException;
import org.rfind.uhd.internal.capi.DaemonThreads;
import org.rfind.uhd.internal.capi.HeapScrubber;
import org.rfind.uhd.internal.capi.TuningProbe;
import org.rfind.uhd.internal.capi.Uhd;
import org.rfind.uhd.internal.capi.UsrpDevice;
import org.rfind.uhd.internal.n210.DeviceArgs;
import org.rfind.uhd.internal.n210.Direction;
import org.rfind.uhd.internal.n210.FirmwarePing;
import org.rfind.uhd.internal.n210.Motherboard;

/** A rig's devices: opened, set up, locked to the common clock and set to one time. */
public final class DeviceGroup {
    public static final Duration FREE_WAIT = Duration.ofSeconds(5);

    /** A second open of one address would share the first one's state inside UHD. */
    private static final Set<String> IN_USE = ConcurrentHashMap.newKeySet();

    private static final Duration LOCK_WAIT = Duration.ofSeconds(1);
    private static final Duration PPS_WAIT = Duration.ofMillis(1500);
    private static final int PPS_ATTEMPTS = 3;
    private static final int OPEN_ATTEMPTS = 4;
    private static final long RETRY_NANOS = 500_000_000;

    private final List<UsrpDevice> devices = new ArrayList<>();

    private final RigLayout rig;

    public DeviceGroup(RigLayout rig, TuningProbe probe) {
        this.rig = rig;
        Uhd.load();
        try {
            Set<Double> probedHz = new HashSet<>();
            for (DeviceRoles roles : rig.devices()) {
                probedHz.addAll(open(roles, probe));
            }
            if (probedHz.size() > 1) {
                throw new RadioException(
                        "libuhd rounds frequencies in two ways on this rig's SBX boards, so a receiver would miss its transmitter's tone; start the program again");
            }
            for (UsrpDevice device : devices) {
                await(device, device::referenceLocked, LOCK_WAIT, "does not lock to the 10 MHz clock on REF IN");
            }
            synchronizeClocks();
        } catch (RuntimeException e) {
            free(() -> {}, FREE_WAIT);
            throw e;
        }
    }

    /** In the order of {@link RigLayout#devices}. */
    public List<UsrpDevice> devices() {
        return List.copyOf(devices);
    }

    /**
     * Frees the devices on a thread of its own, and waits a while for that. A device that is gone is freed when it
     * comes back, and can only then be opened again.
     */
    public void free(Runnable first, Duration wait) {
        Thread freeing = DaemonThreads.start("close", () -> {
            first.run();
            List<UsrpDevice> left = new ArrayList<>(devices);
            while (!left.isEmpty()) {
                left.removeIf(DeviceGroup::freeIfReachable);
                LockSupport.parkNanos(left.isEmpty() ? 0 : RETRY_NANOS);
            }
        });
        DaemonThreads.join(freeing, DaemonThreads.deadline(wait));
    }

    /** Gives what its synthesizers make of the probe. */
    private List<Double> open(DeviceRoles roles, TuningProbe probe) {
        for (int attempt = 1; ; attempt++) {
            UsrpDevice device = claim(roles.device(), rig.receiveFrameBytes(roles));
            devices.add(device);
            setUp(device, roles);
            List<Double> probedHz = rig.synthesizers(roles).stream()
                    .map(direction -> probe.tunedHz(device, direction))
                    .toList();
            if (probedHz.stream().allMatch(TuningProbe::isUsual)
                    || attempt == OPEN_ATTEMPTS
                    || !freeIfReachable(device)) {
                return probedHz;
            }
            devices.remove(device);
            HeapScrubber.zeroFreeBlocks(); // Or it would often be given the same bytes again.
        }
    }

    private static boolean freeIfReachable(UsrpDevice device) {
        if (!FirmwarePing.answers(device.address())) {
            return false;
        }
        device.free();
        IN_USE.remove(device.address());
        return true;
    }

    private static UsrpDevice claim(DeviceArgs args, int receiveFrameBytes) {
        if (!IN_USE.add(args.address())) {
            throw new RadioException(
                    "the USRP at " + args.address() + " is open in this process already, or still closing");
        }
        try {
            return new UsrpDevice(args, receiveFrameBytes);
        } catch (RuntimeException e) {
            IN_USE.remove(args.address());
            throw e;
        }
    }

    private void setUp(UsrpDevice device, DeviceRoles roles) {
        double rateHz = (double) rig.sampleRateHz() * rig.decimation(roles);
        device.useExternalClockAndPps();
        RxSettings rx = roles.rx();
        if (rx != null) {
            if (rig.behindMixer(roles)) {
                requireBoard(device, RX, "LFRX");
                device.selectInputs(rx.port());
            } else {
                requireBoard(device, RX, "SBX");
                device.setPort(RX, rx.port());
                device.setGain(RX, rx.gainDb());
            }
            device.setRate(RX, rateHz);
            device.disableDcRemoval();
        }
        if (roles.txRole() == TxRole.GATE) {
            device.drivePinWhileTransmitting(
                    Objects.requireNonNull(rig.settings().gate()).pin());
        } else if (roles.txRole() != TxRole.NOTHING) {
            requireBoard(device, TX, "SBX");
            device.setPort(TX, "TX/RX");
            device.setGain(TX, 0);
        }
        if (roles.txRole() != TxRole.NOTHING) {
            device.setRate(TX, rateHz);
        }
    }

    private static void requireBoard(UsrpDevice device, Direction direction, String board) {
        String name = device.boardName(direction);
        if (!name.startsWith(board)) {
            throw device.fault(
                    "needs an " + board + " for its role, but has '" + name + "'; " + DeviceArgs.OTHER_USRPS);
        }
    }

    /** All are told just after one pulse to take the same time at the next. A slow host can miss, by whole seconds. */
    private void synchronizeClocks() {
        UsrpDevice first = devices.get(0);
        for (int attempt = 0; attempt < PPS_ATTEMPTS; attempt++) {
            awaitPps(first, first.lastPps(Motherboard.TICKS_PER_S));
            long[] lastPps = new long[devices.size()];
            for (int n = 0; n < lastPps.length; n++) {
                devices.get(n).setTimeAtNextPps(0);
                lastPps[n] = devices.get(n).lastPps(Motherboard.TICKS_PER_S);
            }
            for (int n = 0; n < lastPps.length; n++) {
                awaitPps(devices.get(n), lastPps[n]);
            }
            if (devices.stream().allMatch(device -> agrees(first, device))) {
                return;
            }
        }
        throw new RadioException("the USRPs do not agree on the time; check that they all get the same PPS");
    }

    private static boolean agrees(UsrpDevice first, UsrpDevice other) {
        long before = first.now(Motherboard.TICKS_PER_S);
        long between = other.now(Motherboard.TICKS_PER_S);
        return before <= between && between <= first.now(Motherboard.TICKS_PER_S);
    }

    private static void awaitPps(UsrpDevice device, long lastPps) {
        await(device, () -> device.lastPps(Motherboard.TICKS_PER_S) != lastPps, PPS_WAIT, "gets no pulse on PPS IN");
    }

    private static void await(UsrpDevice device, BooleanSupplier condition, Duration wait, String otherwise) {
        long deadline = DaemonThreads.deadline(wait);
        while (!condition.getAsBoolean()) {
            if (DaemonThreads.passed(deadline)) {
                throw device.fault(otherwise);
            }
            LockSupport.parkNanos(2_000_000);
        }
    }
}
