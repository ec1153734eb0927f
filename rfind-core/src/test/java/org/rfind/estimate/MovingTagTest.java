package org.rfind.estimate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfind.Allocation;
import org.rfind.Bounds;
import org.rfind.CarrierPhase;
import org.rfind.Fix;
import org.rfind.Locator;
import org.rfind.Range;
import org.rfind.Site;
import org.rfind.Status;
import org.rfind.Sweep;
import org.rfind.Synthetic;
import org.rfind.TagRead;
import org.rfind.Vec3;
import org.rfind.radio.HopPlan;

/** M2 and M3, with antennas round the tag. The carrier is received at the first. */
class MovingTagTest {
    private static final Vec3 TAG = new Vec3(4, 5, 1.2);
    private static final double CARRIER_HZ = 915e6;
    private static final double HOP_S = 4e-3;

    /** The tag is between the transmit antenna and the first receiver, so this leaves the carrier's path as it is. */
    private static final Vec3 UNSEEN_BY_THE_CARRIER = new Vec3(1.5, 0, 0);

    private static final Vec3 OBLIQUE = new Vec3(1, 1, 0.4);

    private final Site site = Site.builder()
            .transmit(new Vec3(1, 5, 1.2))
            .receive("opposite", new Vec3(7, 5, 1.2))
            .receive("left", new Vec3(1.5, 7, 2.6))
            .receive("right", new Vec3(2, 2.5, 0.3))
            .receive("high", new Vec3(5, 3, 2.9))
            .bounds(new Bounds(Vec3.ZERO, new Vec3(8, 10, 3)))
            .build();
    private final Locator locator = Locator.builder(site).build();
    private final Synthetic channel = new Synthetic(1);

    MovingTagTest() {
        channel.tonesHz = HopPlan.paper().shuffled(1).frequenciesHz();
        channel.noise = 0.1;
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void eachAntennaHasItsOwnPathChange(boolean carrier) {
        for (Vec3 velocity : List.of(OBLIQUE, UNSEEN_BY_THE_CARRIER)) {
            Fix fix = locator.locate(sweep(velocity, carrier));
            assertEquals(Status.OK, fix.status(), fix::toString);
            assertTrue(fix.position().distanceTo(TAG) < 0.015, fix::toString);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void oneAntennaFindsItsPathChangeAlone(boolean carrier) {
        for (Vec3 velocity : List.of(OBLIQUE, UNSEEN_BY_THE_CARRIER)) {
            for (Range range : locator.range(sweep(velocity, carrier))) {
                assertEquals(Status.OK, range.status(), range::toString);
                assertEquals(site.antennas().get(site.indexOf(range.antenna())).pathM(TAG), range.pathM(), 0.01);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aStillTagIsWhereItWouldBeWithoutTimes(boolean shuffled) {
        channel.tonesHz = shuffled ? channel.tonesHz : HopPlan.paper().frequenciesHz();
        channel.echo = 0.4;
        for (int i = 0; i < 30; i++) {
            Sweep timed = sweep(Vec3.ZERO, true);
            Fix instant = locator.locate(Synthetic.map(timed, read -> read.withTimeS(0)));
            Fix fix = locator.locate(timed);
            assertEquals(instant.position(), fix.position());
            assertEquals(instant.sigma(), fix.sigma());
        }
    }

    @Test
    void risingHopsHideTheOtherAntennasRatesSoAFastTagIsDoubted() {
        channel.tonesHz = HopPlan.paper().frequenciesHz();
        Sweep sweep = sweep(new Vec3(0, 1.5, 0), true, 1);
        for (Range range : locator.range(sweep)) {
            assertNotEquals(Status.OK, range.status(), range::toString);
        }
    }

    @Test
    void aPathThatIsCarriedFromAnotherTimeHasTheRatesErrorInItsSigma() {
        Sweep sweep = sweep(OBLIQUE, false);
        Sweep late =
                Synthetic.map(sweep, read -> read.antenna().equals("high") ? read.withTimeS(read.timeS() + 0.3) : read);
        assertTrue(locator.range(late).get(3).sigmaM()
                > 1.3 * locator.range(sweep).get(3).sigmaM());
    }

    @Test
    void followingMotionAllocatesNothing() {
        Sweep unseen = sweep(UNSEEN_BY_THE_CARRIER, true);
        Sweep blind = sweep(OBLIQUE, false);
        FixEstimate result = new FixEstimate();
        assertEquals(0, Allocation.bytes(() -> {
            locator.locateInto(unseen, result);
            locator.locateInto(blind, result);
        }));
    }

    private Sweep sweep(Vec3 velocity, boolean carrier) {
        return sweep(velocity, carrier, 0);
    }

    private Sweep sweep(Vec3 velocity, boolean carrier, int carrierAntenna) {
        Sweep sweep = channel.sweep(site, timeS -> TAG.plus(velocity.times(timeS)), HOP_S);
        return carrier ? Synthetic.map(sweep, read -> withCarrier(read, velocity, carrierAntenna)) : sweep;
    }

    private TagRead withCarrier(TagRead read, Vec3 velocity, int antenna) {
        double pathM = site.antennas().get(antenna).pathM(TAG.plus(velocity.times(read.timeS())));
        return read.withCarrier(new CarrierPhase(1, CARRIER_HZ, -2 * Math.PI * CARRIER_HZ * pathM / Synthetic.C));
    }
}
