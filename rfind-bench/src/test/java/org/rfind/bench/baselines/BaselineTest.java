package org.rfind.bench.baselines;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rfind.Vec3;

class BaselineTest {
    static Stream<NarrowbandBaseline> findATagInFreeSpace() {
        return Stream.of(new RfIdraw(), new AngleOfArrival());
    }

    @ParameterizedTest
    @MethodSource
    void findATagInFreeSpace(NarrowbandBaseline baseline) {
        Vec3 tag = new Vec3(3.7, 5.83, 0.71);
        double[] phaseRad = baseline.antennas.stream()
                .mapToDouble(antenna -> 1 - 2 * Math.PI * antenna.distanceTo(tag) / NarrowbandBaseline.WAVELENGTH_M)
                .toArray();
        assertEquals(8, phaseRad.length);
        assertEquals(0, baseline.locate(2, tag.z(), phaseRad).distanceTo(tag), 0.005);
    }
}
