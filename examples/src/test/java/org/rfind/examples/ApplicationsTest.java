package org.rfind.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.rfind.radio.HopPlan;
import org.rfind.sim.Scene;

class ApplicationsTest {
    @Test
    void eachItemIsInItsBox() {
        assertEquals(
                Map.of("00A1", "left", "00A2", "left", "00B1", "right", "00C1", "outside", "00D1", "absent"),
                SealedBoxes.simulate());
    }

    @Test
    void thePinchIsFollowedToACentimetre() {
        Scene hand = FingerTracking.hand();
        double[] errorsM = FingerTracking.simulate().entrySet().stream()
                .mapToDouble(gap -> Math.abs(gap.getValue()
                        - hand.tag(FingerTracking.THUMB)
                                .positionAt(gap.getKey())
                                .distanceTo(hand.tag(FingerTracking.FINGER).positionAt(gap.getKey()))))
                .sorted()
                .toArray();
        assertTrue(errorsM.length > 150 && errorsM[errorsM.length * 9 / 10] < 0.01, () -> Arrays.toString(errorsM));
    }

    @Test
    void theRobotGetsAPlaceOnlyWhenItIsSure() {
        assertEquals(0, RobotPick.simulate(HopPlan.paper()).orElseThrow().distanceTo(RobotPick.PLACE), 0.02);
        assertEquals(Optional.empty(), RobotPick.simulate(HopPlan.even(880e6, 2e6, 14)));
    }
}
