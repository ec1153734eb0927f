package org.rfind.uhd.internal.capi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.ExtendWith;
import org.rfind.radio.RadioException;
import org.rfind.uhd.UsrpInternals;
import org.rfind.uhd.UsrpRig.Wiring;
import org.rfind.uhd.emulator.EmptyRoom;
import org.rfind.uhd.emulator.EmulatedRig;
import org.rfind.uhd.emulator.NeedsUhd;
import org.rfind.uhd.internal.n210.Direction;
import org.rfind.uhd.internal.rig.DeviceGroup;
import org.rfind.uhd.internal.rig.RigLayout;

/** The fault comes from uninitialised memory, so these probes give what libuhd gives with it and without it. */
@ExtendWith(NeedsUhd.class)
class TuningProbeTest {
    private static final double USUAL_HZ = 25e6 * (36 + 450.0 / 4095);
    private static final double OTHER_HZ = 25e6 * (36 + 11.0 / 100);

    private final List<UsrpDevice> probed = new ArrayList<>();

    @Test
    @EnabledIfSystemProperty(named = "rfind.slow", matches = "true", disabledReason = "it takes a while")
    void aDeviceThatRoundsTheOtherWayIsOpenedAgain() throws IOException {
        assertTrue(TuningProbe.isUsual(USUAL_HZ));
        assertFalse(TuningProbe.isUsual(OTHER_HZ));
        try (EmulatedRig rig = new EmulatedRig(Wiring.SBX, 1, false, new EmptyRoom(1, 1))) {
            DeviceGroup group = open(rig, 1);
            group.free(() -> {}, DeviceGroup.FREE_WAIT);
            assertEquals(3, probed.size());
            assertEquals(probed.subList(1, 3), group.devices());
        }
    }

    @Test
    @EnabledIfSystemProperty(named = "rfind.slow", matches = "true", disabledReason = "it takes a while")
    void aRigThatKeepsDisagreeingIsRefused() throws IOException {
        try (EmulatedRig rig = new EmulatedRig(Wiring.SBX, 1, false, new EmptyRoom(1, 1))) {
            String message =
                    assertThrows(RadioException.class, () -> open(rig, 4)).getMessage();
            assertTrue(message.contains("rounds frequencies in two ways"), message);
        }
    }

    /** The first so many devices to be opened have a receiver that rounds the other way. */
    private DeviceGroup open(EmulatedRig rig, int faultyOpens) {
        RigLayout layout = UsrpInternals.layout(rig.description.build());
        return new DeviceGroup(layout, (device, direction) -> {
            if (!probed.contains(device)) {
                probed.add(device);
            }
            return direction == Direction.RX && probed.size() <= faultyOpens ? OTHER_HZ : USUAL_HZ;
        });
    }
}
