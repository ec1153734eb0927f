package org.rfind.soapy.internal.stream;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfind.soapy.internal.rig.TonePlacement;

class LaneTest {
    private static final int COUNT = 1024;

    @ParameterizedTest
    @ValueSource(doubles = {3.8e6, 4e6, 5.2e6, 5.7e6, 30.72e6})
    void aStreamIsFlatTo400KhzAndFreeOfDcAndTheImage(double rateHz) {
        double toneHz = 900e6 - new TonePlacement(rateHz).oscillatorHz(new double[] {900e6});
        double centreDb = gainDb(rateHz, toneHz, toneHz);
        assertEquals(0, centreDb, 0.2);
        assertEquals(centreDb, gainDb(rateHz, toneHz, toneHz - 400e3), 0.02);
        assertEquals(centreDb, gainDb(rateHz, toneHz, toneHz + 400e3), 0.02);
        assertTrue(gainDb(rateHz, toneHz, 0) < -80, "DC");
        assertTrue(gainDb(rateHz, toneHz, -toneHz) < -80, "the image");
    }

    /** For a line at this offset from the oscillator. */
    private static double gainDb(double rateHz, double toneHz, double lineHz) {
        Lane lane = new Lane(new TonePlacement(rateHz), 1, COUNT);
        lane.tune(new double[] {toneHz}, new double[1]);
        float[] wide = new float[2 * lane.channelizer.wideCount(COUNT)];
        for (int n = 0; n < wide.length / 2; n++) {
            wide[2 * n] = (float) Math.cos(2 * Math.PI * lineHz * n / rateHz);
            wide[2 * n + 1] = (float) Math.sin(2 * Math.PI * lineHz * n / rateHz);
        }
        lane.put(wide, wide.length / 2, 0);
        float[][] i = new float[1][COUNT];
        float[][] q = new float[1][COUNT];
        lane.split(0, COUNT, i, q, 0);
        int settled = Lane.DC_SETTLING_SAMPLES / 2;
        return 20 * Math.log10(Math.hypot(i[0][settled], q[0][settled]));
    }
}
