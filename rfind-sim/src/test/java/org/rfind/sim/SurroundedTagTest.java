package org.rfind.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rfind.Fix;
import org.rfind.Polarization;
import org.rfind.Site;
import org.rfind.Vec3;
import org.rfind.gen2.RFindReader;
import org.rfind.gen2.SensingMode;
import org.rfind.io.ErrorSummary;
import org.rfind.radio.RadioRules;

/** The real reader on simulated samples, with receivers round a tag whose paths therefore change at different rates. */
class SurroundedTagTest {
    private static final Vec3 MIDDLE = new Vec3(3.8, 5, 1.3);

    @Test
    void aTagThatRunsBetweenTheReceiversIsLocated() {
        Scene room = Scenes.office(1, 0).withSite(site());
        Vec3 velocity = new Vec3(1.2, -0.9, 0);
        Tag tag = Tag.builder("3034257BF7194E4000000001", MIDDLE)
                .trajectory(timeS -> MIDDLE.plus(velocity.times(timeS - 0.5)))
                .build();
        ErrorSummary errors = new ErrorSummary();
        try (RFindReader reader = RFindReader.builder(SimulatedRadio.of(room.withTags(List.of(tag))), room.site())
                .rules(RadioRules.licensed())
                .calibration(new SweepSimulator(room).replyS(1).calibrate())
                .mode(SensingMode.SCHEDULED)
                .epcs(List.of(tag.epc()))
                .build()) {
            for (Fix fix : reader.locate(Duration.ofMillis(800))) {
                errors.add(fix, tag.positionAt(fix.timeS()));
            }
        }
        assertTrue(errors.count() >= 12, errors::toString);
        assertTrue(errors.okShare() > 0.9, errors::toString);
        assertTrue(errors.percentileM(0.5) < 0.02, errors::toString);
        assertEquals(0, errors.grossShare(), errors::toString);
    }

    private static Site site() {
        List<Vec3> corners =
                List.of(new Vec3(7.5, 2, 2.5), new Vec3(1.5, 1.5, 0.6), new Vec3(7.5, 8, 0.6), new Vec3(1.5, 8.5, 2.5));
        Site.Builder site = Site.builder()
                .transmit(new Vec3(1.5, 5, 1.2))
                .bounds(Scenes.officeSite().bounds())
                .boresight(new Vec3(1, 0, 0))
                .polarization(Polarization.RHCP, Polarization.LHCP);
        for (int i = 0; i < corners.size(); i++) {
            site.receive("rx" + i, corners.get(i)).receiveBoresight("rx" + i, MIDDLE.minus(corners.get(i)));
        }
        return site.build();
    }
}
