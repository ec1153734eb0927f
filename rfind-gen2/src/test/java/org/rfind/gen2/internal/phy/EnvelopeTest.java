package org.rfind.gen2.internal.phy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfind.BadInputException;
import org.rfind.gen2.Encoding;
import org.rfind.gen2.LinkProfile;
import org.rfind.internal.Text;
import org.rfind.internal.math.Physics;

/** Gen2's limits on the carrier's envelope, judged between the samples as a radio's filters fill that in. */
class EnvelopeTest {
    private static final int FINER = 8;
    private static final int SINC_REACH = 16;

    @Test
    void everyLinkThatAReaderTakesKeepsItsEdgesPulsesDepthAndRippleInBounds() {
        Random random = new Random(1);
        for (int checked = 0; checked < 250; ) {
            double tariS = 6.25e-6 * Math.pow(4, random.nextDouble());
            double pulseTaris = Math.max(0.265, Math.min(0.525, random.nextDouble(0.2, 0.6)));
            LinkProfile link;
            try {
                link = LinkProfile.builder(Encoding.FM0, 40e3 * Math.pow(16, Math.pow(random.nextDouble(), 2)))
                        .tariS(tariS)
                        .pulseWidthS(pulseTaris * tariS)
                        .build();
            } catch (BadInputException illegal) {
                continue;
            }
            // A reader needs three samples in a chip and two in a pulse. The lowest rates are the hardest.
            double leastHz = Math.max(6 * link.blfHz(), 2 / link.pulseWidthS());
            assertPulses(link, leastHz * Math.pow(10, Math.pow(random.nextDouble(), 4)), random);
            checked++;
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e5, 2.4e5, 1e6, 25e6})
    void theCarrierRisesAndFallsInOneToFiveHundredMicrosecondsWithoutOvershoot(double rateHz) {
        CarrierRamp ramp = new CarrierRamp(rateHz);
        for (double[] fine :
                List.of(between(ramp.up(), ramp.length(), 0, 1), between(ramp.down(), ramp.length(), 1, 0))) {
            assertEquals(1, crossings(fine, 0.1).size());
            assertEquals(1, crossings(fine, 0.9).size());
            double edgeS =
                    Math.abs(crossings(fine, 0.9).get(0) - crossings(fine, 0.1).get(0)) / rateHz;
            assertTrue(edgeS >= 1e-6 && edgeS <= 500e-6, edgeS + " s");
            assertTrue(Arrays.stream(fine).allMatch(value -> value > -0.01 && value < 1.01));
        }
    }

    /** It prints the figures. Each limit is about 1 dB over its figure. */
    @ParameterizedTest
    @CsvSource({
        "25, 200, -44, -73",
        "25, 500, -66, -91",
        "12.5, 200, -23, -58",
        "12.5, 500, -50, -76",
        "6.25, 200, -9, -43",
        "6.25, 500, -39, -60"
    })
    void commandsPutLittleIntoTheNeighbouringChannels(
            double tariUs, double channelKhz, double nextDb, double secondDb) {
        double rateHz = 4e6;
        LinkProfile link = LinkProfile.builder(Encoding.FM0, 2e6 / tariUs)
                .tariS(1e-6 * tariUs)
                .build();
        PieEncoder pie = new PieEncoder(link, rateHz);
        Random random = new Random(1);
        double[] powers = new double[3];
        Bits epc = new Bits(96);
        random.ints(6).forEach(word -> epc.add(word, 16));
        int count = pie.encode(new Command().select(4, 0, 1, 32, epc, 0, 96));
        // One period of an endless run of this Select, with only T4 between them.
        float[] period = Arrays.copyOf(pie.envelope(), count + (int) (2 * link.rtcalS() * rateHz));
        Arrays.fill(period, count, period.length, 1);
        for (int line = 0; line * rateHz / period.length < 2.5e3 * channelKhz; line++) {
            int channel = (int) (line * rateHz / period.length / (1e3 * channelKhz) + 0.5);
            powers[channel] += (channel == 0 && line > 0 ? 2 : 1) * linePower(period, line);
        }
        double next = Physics.decibels(powers[1] / powers[0]);
        double second = Physics.decibels(powers[2] / powers[0]);
        System.out.println("Tari " + tariUs + " us, channels of " + channelKhz + " kHz: next " + Text.fixed(next, 1)
                + " dB, second " + Text.fixed(second, 1) + " dB");
        assertTrue(next < nextDb && second < secondDb);
    }

    private static void assertPulses(LinkProfile link, double rateHz, Random random) {
        PieEncoder pie = new PieEncoder(link, rateHz);
        double[] fine = between(pie.envelope(), pie.encode(new Command().ack(random.nextInt(65536))), 1, 1);
        String what = link + ", pulse " + link.pulseWidthS() + " s, at " + rateHz;
        double low = 0.1;
        List<Double> tenths = crossings(fine, low + 0.1 * (1 - low));
        List<Double> halves = crossings(fine, low + 0.5 * (1 - low));
        List<Double> nineTenths = crossings(fine, low + 0.9 * (1 - low));
        // Passing the lowest of these levels in each pulse is a depth of over 80 %.
        for (List<Double> edges : List.of(tenths, halves, nineTenths)) {
            assertEquals(2 * (3 + Command.ACK_BITS), edges.size(), what);
        }
        for (int edge = 0; edge < halves.size(); edge++) {
            assertTrue(Math.abs(tenths.get(edge) - nineTenths.get(edge)) / rateHz <= 0.33 * link.tariS(), what);
        }
        assertEquals(12.5e-6, (halves.get(1) - halves.get(0)) / rateHz, 0.05 * 12.5e-6, what);
        for (int edge = 2; edge < halves.size(); edge += 2) {
            assertEquals(
                    link.pulseWidthS(), (halves.get(edge + 1) - halves.get(edge)) / rateHz, 0.01 * link.tariS(), what);
        }
        double ripple = 0.05 * (1 - low);
        assertTrue(Arrays.stream(fine).allMatch(value -> value >= low - ripple && value <= 1 + ripple), what);
    }

    /** Interpolates with a windowed sinc, given the levels before and after the samples. */
    private static double[] between(float[] samples, int count, double before, double after) {
        double[] taps = new double[SINC_REACH * FINER + 1];
        Arrays.setAll(taps, k -> {
            double rad = Math.PI * k / FINER;
            return k == 0 ? 1 : Math.sin(rad) / rad * (0.5 + 0.5 * Math.cos(rad / SINC_REACH));
        });
        double[] fine = new double[(count + 2 * SINC_REACH) * FINER];
        for (int k = 0; k < fine.length; k++) {
            for (int m = k / FINER - SINC_REACH + 1; m <= k / FINER + SINC_REACH; m++) {
                int n = m - SINC_REACH;
                fine[k] += taps[Math.abs(k - m * FINER)] * (n < 0 ? before : n < count ? samples[n] : after);
            }
        }
        return fine;
    }

    /** In samples. */
    private static List<Double> crossings(double[] fine, double level) {
        List<Double> found = new ArrayList<>();
        for (int k = 1; k < fine.length; k++) {
            if (fine[k] > level != fine[k - 1] > level) {
                found.add((k - (fine[k] - level) / (fine[k] - fine[k - 1])) / FINER);
            }
        }
        return found;
    }

    /** By Goertzel's recurrence. */
    private static double linePower(float[] period, int line) {
        double twiceCos = 2 * Math.cos(Physics.TWO_PI * line / period.length);
        double last = 0;
        double before = 0;
        for (float value : period) {
            double next = value + twiceCos * last - before;
            before = last;
            last = next;
        }
        return (last * last + before * before - twiceCos * last * before) / period.length / period.length;
    }
}
