package org.rfind.gen2.internal.phy;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.management.ManagementFactory;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rfind.gen2.Encoding;
import org.rfind.gen2.LinkProfile;
import org.rfind.gen2.internal.phy.ReplyReceiver.Verdict;

class ReplyReceiverTest {
    private static final int SLOTS = 1000;

    private final Random random = new Random(5);
    private LinkProfile link;
    private ReplyWindow window;
    private Waveform air;
    private ReplyReceiver receiver;

    private void use(Encoding encoding, double kilohertz) {
        link = LinkProfile.of(encoding, kilohertz * 1e3);
        window = ReplyWindow.of(link, 2e6);
        air = new Waveform(window.latestEnd(16));
        receiver = new ReplyReceiver(air, 16, air.i().length);
    }

    /** A slot with tags of these sizes, where size 1 has 22 dB of energy a bit over the noise. */
    private void fill(double... sizes) {
        air.clear(random, 0.01 * Math.sqrt(window.code().chipsPerBit() * window.chip() / 320));
        for (double size : sizes) {
            double chip = window.chip() / (1 + link.clockTolerance() * random.nextDouble(-1, 1));
            air.add(
                    window.code(),
                    new Bits(16).add(random.nextInt(), 16),
                    random.nextDouble(window.earliest() + 1, window.latest() - 1),
                    chip,
                    random.nextDouble(-0.025, 0.025),
                    0.01 * size,
                    random.nextDouble(7));
        }
    }

    private Verdict receive() {
        return receiver.acquire(window) && receiver.decode(16) ? receiver.finish() : Verdict.EMPTY;
    }

    private long count(Verdict expected, Supplier<double[]> sizes) {
        return IntStream.range(0, SLOTS)
                .filter(i -> {
                    fill(sizes.get());
                    return receive() == expected;
                })
                .count();
    }

    @ParameterizedTest
    @CsvSource({"FM0, 40", "FM0, 320", "MILLER_2, 160", "MILLER_4, 250", "MILLER_8, 256"})
    void tellsEmptyFromSingleFromCollided(Encoding encoding, double kilohertz) {
        use(encoding, kilohertz);
        assertEquals(SLOTS, (double) count(Verdict.EMPTY, () -> new double[] {}), 1);
        assertEquals(
                SLOTS,
                (double) count(Verdict.SINGLE, () -> new double[] {Math.pow(10, random.nextDouble(-0.3, 1))}),
                0.01 * SLOTS);
        assertEquals(
                SLOTS,
                (double) count(Verdict.COLLISION, () -> new double[] {1, Math.pow(10, random.nextDouble(0, 0.5))}),
                0.01 * SLOTS);
    }

    @ParameterizedTest
    @CsvSource({"FM0, 160", "FM0, 320", "MILLER_2, 320"})
    @EnabledIfSystemProperty(named = "rfind.slow", matches = "true", disabledReason = "it takes a while")
    void phaseNoiseIsNoReplyEvenToANewReceiver(Encoding encoding, double kilohertz) {
        use(encoding, kilohertz);
        int replies = 0;
        for (int slot = 0; slot < 20 * SLOTS; slot++) {
            receiver = slot % 10 == 0 ? new ReplyReceiver(air, 16, air.i().length) : receiver;
            air.clearWithPhaseNoise(random, 1e-3);
            replies += receive() == Verdict.EMPTY ? 0 : 1;
        }
        assertEquals(0, replies, 2.0);
    }

    @Test
    void aReplyWhoseLastChipIsCutOffIsStillRead() {
        use(Encoding.FM0, 40);
        double start = window.earliest() + 9;
        air = new Waveform((int) (start + (window.code().chips(16) - 1.8) * window.chip()));
        receiver = new ReplyReceiver(air, 16, air.i().length);
        for (int slot = 0; slot < 100; slot++) {
            int rn16 = random.nextInt(1 << 16);
            air.clearWithPhaseNoise(random, 1e-3);
            air.add(window.code(), new Bits(16).add(rn16, 16), start, window.chip(), 0, 0.01, random.nextDouble(7));
            assertEquals(Verdict.SINGLE, receive());
            assertEquals(rn16, receiver.bits().get(0, 16));
        }
    }

    @Test
    void theNoiseVarianceIsThatOfTheChannel() {
        use(Encoding.MILLER_2, 160);
        ChannelMeter meter = new ChannelMeter(air.i().length);
        double claimed = 0;
        double real = 0;
        for (int i = 0; i < SLOTS; i++) {
            fill();
            air.add(
                    window.code(),
                    new Bits(16).add(random.nextInt(), 16),
                    window.earliest() + 9,
                    window.chip(),
                    0,
                    0.01,
                    0);
            assertEquals(Verdict.SINGLE, receive());
            meter.measure(receiver, air.i(), air.q(), air.i().length);
            claimed += meter.variance();
            real += 2 * meter.imag() * meter.imag();
        }
        assertEquals(1.2, claimed / real, 0.4);
    }

    @Test
    void allocatesNothing() {
        use(Encoding.MILLER_4, 250);
        ChannelMeter meter = new ChannelMeter(air.i().length);
        PieEncoder pie = new PieEncoder(link, 2e6);
        Command command = new Command();
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long bytes = -1;
        for (int run = 0; run < 2; run++) {
            fill(1);
            long before = threads.getCurrentThreadAllocatedBytes();
            Verdict verdict = receive();
            pie.encode(command.ack(receiver.bits().get(0, 16)));
            meter.measure(receiver, air.i(), air.q(), air.i().length);
            bytes = threads.getCurrentThreadAllocatedBytes() - before;
            assertEquals(Verdict.SINGLE, verdict);
        }
        assertEquals(0, bytes);
    }
}
