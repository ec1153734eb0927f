package org.rfind.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rfind.Bounds;
import org.rfind.Locator;
import org.rfind.PhaseMode;
import org.rfind.Range;
import org.rfind.Site;
import org.rfind.Status;
import org.rfind.Sweep;
import org.rfind.TagRead;
import org.rfind.Vec3;
import org.rfind.estimate.Estimator;
import org.rfind.estimate.EstimatorProvider;
import org.rfind.estimate.Estimators;

class PathErrorsTest {
    /** 4 m from the shared transmitter, and 5 m from every other antenna. */
    private static final Vec3 TAG = new Vec3(4, 0, 0);

    private static final Site SITE = Site.builder()
            .transmit(Vec3.ZERO)
            .receive("shared", new Vec3(0, 3, 0))
            .receive("own", new Vec3(0, -3, 0), new Vec3(0, -3, 0))
            .receive("silent", new Vec3(0, 0, 3))
            .bounds(new Bounds(new Vec3(0, -5, 0), new Vec3(8, 5, 3)))
            .build();

    private static final Sweep SWEEP =
            Sweep.of("s", List.of(TagRead.of("A", "shared", 900e6, 1, 0), TagRead.of("A", "own", 900e6, 1, 0)));

    /** Is 10 cm long at the first antenna, a cycle short at the second, and finds nothing at the third. */
    private static final class Scripted implements EstimatorProvider {
        @Override
        public String name() {
            return "scripted";
        }

        @Override
        public Estimator create(Site site, int maxTones) {
            return Estimators.trilaterating(site, (tones, antenna, result) -> {
                if (antenna < 2) {
                    result.set(antenna == 0 ? 9.1 : 9.67, 0.01, 1, Status.OK);
                }
            });
        }
    }

    private final List<Range> ranges =
            Locator.builder(SITE).method(new Scripted()).build().range(SWEEP);

    @Test
    void theTruePathStartsAtEachPortsOwnTransmitter() throws IOException {
        assertEquals(
                List.of(
                        "sweep,epc,antenna,path_m,sigma_m,confidence,status,true_path_m,path_error_m,range_error_m",
                        "s,A,shared,9.100000,0.010000,1.000000,ok,9.000000,0.100000,0.050000",
                        "s,A,own,9.670000,0.010000,1.000000,ok,10.000000,-0.330000,-0.165000",
                        "s,A,silent,,,,no_fix,9.000000,,"),
                written(new Truth().put(SWEEP, TAG)));
        assertTrue(written(new Truth()).get(1).endsWith("ok,,,"));
    }

    @Test
    void aMissingPathIsInfinitelyWrong() {
        PathErrorSummary errors = summary(SITE);
        assertEquals(0.33, errors.percentileM(0.5), 1e-12);
        assertEquals(Double.POSITIVE_INFINITY, errors.percentileM(0.9));
        assertEquals(2 / 3.0, errors.slippedShare());
        assertTrue(errors.toString().endsWith("1 of the 2 ok over half a cycle"), errors::toString);
    }

    @Test
    void moduloPiHalvesTheCycle() {
        assertEquals(
                1,
                summary(SITE.toBuilder().phaseMode(PhaseMode.MODULO_PI).build()).slippedShare());
    }

    private PathErrorSummary summary(Site site) {
        PathErrorSummary errors = new PathErrorSummary(site);
        ranges.forEach(range -> errors.add(range, TAG));
        return errors;
    }

    private List<String> written(Truth truth) throws IOException {
        StringWriter out = new StringWriter();
        RangeWriter writer = new RangeWriter(out, SITE, truth);
        for (Range range : ranges) {
            writer.write(range);
        }
        return out.toString().lines().toList();
    }
}
