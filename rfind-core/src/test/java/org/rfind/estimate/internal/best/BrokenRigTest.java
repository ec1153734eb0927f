package org.rfind.estimate.internal.best;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.rfind.Bounds;
import org.rfind.LeftOut;
import org.rfind.Site;
import org.rfind.Status;
import org.rfind.Vec3;
import org.rfind.estimate.FixEstimate;

class BrokenRigTest {
    @Test
    void aDoubtedFixWidensAndLosesItsHypothesesButKeepsWhatItSaysOfTheAntennas() {
        Site site = Site.builder()
                .transmit(new Vec3(0, 0, 1))
                .receive("left", new Vec3(-0.5, 0, 1))
                .receive("right", new Vec3(0.5, 0, 1))
                .receive("top", new Vec3(0, 0, 1.5))
                .bounds(new Bounds(new Vec3(-3, 1, 0), new Vec3(3, 6, 2)))
                .build();
        double[] positionM = {0.5, 3, 1};
        double[] covarianceM2 = {4e-4, 1e-4, 0, 1e-4, 4e-4, 0, 0, 0, 4e-4};
        FixEstimate fix = new FixEstimate();
        fix.set(positionM, covarianceM2, 0.98, Status.OK);
        fix.addHypothesis(positionM, covarianceM2, 0.98);
        fix.leaveOut(1, LeftOut.DISAGREES);
        fix.setStraySigmas(0, 2.5);
        fix.setShadowed(true);

        new BrokenRig(site).doubt(fix);

        assertEquals(Status.AMBIGUOUS, fix.status());
        assertEquals(0.49, fix.confidence());
        assertEquals(0, fix.hypothesisCount());
        assertEquals(3, fix.positionM(1));
        // Half the time the tag is anywhere along 6 m, whose middle is 0.5 m away.
        assertEquals(4e-4 + (3 + 0.25) / 2, fix.covarianceM2(0, 0), 1e-12);
        assertEquals(1e-4, fix.covarianceM2(0, 1));
        assertNull(fix.leftOut(0));
        assertEquals(LeftOut.DISAGREES, fix.leftOut(1));
        assertEquals(2.5, fix.straySigmas(0));
        assertTrue(fix.isShadowed());
    }
}
