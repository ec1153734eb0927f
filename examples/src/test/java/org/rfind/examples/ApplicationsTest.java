package org.rfind.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.rfind.Calibration;
import org.rfind.Locator;
import org.rfind.Sweep;
import org.rfind.Vec3;
import org.rfind.estimate.EstimatorProvider;
import org.rfind.estimate.Estimators;
import org.rfind.radio.HopPlan;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;
import org.rfind.sim.SweepSimulator;

class ApplicationsTest {
    @Test
    void eachItemIsInItsBox() {
        assertEquals(
                Map.of("00A1", "left", "00A2", "left", "00B1", "right", "00C1", "outside", "00D1", "absent"),
                SealedBoxes.simulate());
    }

    @Test
    @EnabledIfSystemProperty(named = "rfind.slow", matches = "true", disabledReason = "it takes a while")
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

    @Test
    void offeringCyclesToTheJointSearchBeatsThePapersChoiceWhereAnAntennaIsSpare() {
        Scene warehouse = Scenes.warehouse(1, 60);
        Scene scene = warehouse.withSite(warehouse.site().toBuilder()
                .receive("spare", new Vec3(1.5, 5.8, 1.9))
                .build());
        SweepSimulator simulator = new SweepSimulator(scene);
        Calibration calibration = simulator.calibrate();
        List<Sweep> sweeps = simulator.sweepAll();
        ToLongFunction<EstimatorProvider> gross = method -> sweeps.stream()
                .map(Locator.builder(scene.site())
                        .calibration(calibration)
                        .method(method)
                        .build()::locate)
                .filter(fix -> !(fix.position().distanceTo(scene.tag(fix.epc()).positionAt(0)) < 0.3))
                .count();
        long paper = gross.applyAsLong(Estimators.paper());
        long joint = gross.applyAsLong(new FirstPeakCycles());
        assertTrue(2 * joint < paper, joint + " gross errors, against " + paper);
    }
}
