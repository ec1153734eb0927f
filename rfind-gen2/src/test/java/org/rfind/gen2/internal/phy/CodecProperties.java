package org.rfind.gen2.internal.phy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.rfind.gen2.Encoding;
import org.rfind.gen2.LinkProfile;

class CodecProperties {
    @Property(seed = "1", tries = 300)
    void everyLinkFrequencyHasALegalLinkWhoseCommandsATagDecodes(
            @ForAll @IntRange(min = 40, max = 640) int kilohertz,
            @ForAll @DoubleRange(min = 1, max = 10) double megasamples,
            @ForAll long seed) {
        Random random = new Random(seed);
        LinkProfile link = LinkProfile.of(List.of(Encoding.values()).get(random.nextInt(4)), kilohertz * 1e3);
        PieEncoder encoder = new PieEncoder(link, megasamples * 1e6);
        Bits mask = new Bits(256);
        random.ints(16).forEach(word -> mask.add(word, 16));
        int pointer = random.nextInt(20_000);
        for (Command command : List.of(
                new Command().query(link, 3, 2, 1, random.nextInt(16)),
                new Command().queryRep(3),
                new Command().ack(random.nextInt(65536)),
                new Command().nak(),
                new Command().select(4, 2, 1, pointer, mask, 0, random.nextInt(256)),
                new Command().read(2, pointer, 6, random.nextInt(65536)))) {
            PieDecoder decoder = slice(encoder, encoder.encode(command), megasamples * 1e6);
            assertTrue(decoder.ended(1));
            assertEquals(command.bits().toString(), decoder.command().bits().toString());
            assertNotEquals(Command.Kind.INVALID, decoder.kind());
            switch (decoder.kind()) {
                case QUERY ->
                    assertEquals(
                            link.blfHz(), decoder.command().divideRatio() / decoder.trcalS(), 0.006 * link.blfHz());
                case SELECT -> assertEquals(pointer, decoder.command().selectPointer());
                case READ -> assertEquals(pointer, decoder.command().readPointer());
                default -> assertEquals(0, decoder.trcalS());
            }
        }
    }

    @Property(seed = "2", tries = 500)
    void aFlippedBitSpoilsACommandThatHasACrc(
            @ForAll @IntRange(max = 65535) int number, @ForAll @IntRange(max = 39) int bit) {
        Command command = new Command().reqRn(number);
        command.bits().set(bit, 1 - command.bits().get(bit));
        assertEquals(Command.Kind.INVALID, command.kind());
    }

    @Property(seed = "3", tries = 600)
    void anyEpcIsReceivedOnAnyCodeAndClock(
            @ForAll @IntRange(max = 7) int code,
            @ForAll @IntRange(max = 31) int words,
            @ForAll @DoubleRange(min = -0.22, max = 0.22) double clockError,
            @ForAll @DoubleRange(min = 3, max = 12) double chip,
            @ForAll long seed) {
        Random random = new Random(seed);
        ReplyWindow window = new ReplyWindow(LineCode.all().get(code), chip, 0.245, 2 * chip, 15 * chip, 26 * chip);
        Bits reply = new Bits(EpcReply.MOST_BITS).add(words, 5).add(0, 11);
        random.ints(words).forEach(word -> reply.add(word, 16));
        Waveform air = new Waveform(window.latestEnd(reply.addCrc16().length()));
        double phase = random.nextDouble(-3, 3);
        double start = random.nextDouble(window.earliest(), window.latest());
        // 18 dB of energy a bit over the noise.
        air.clear(random, 0.01 * Math.sqrt(window.code().chipsPerBit() * chip / 126));
        air.add(window.code(), reply, start, chip / (1 + clockError), random.nextDouble(-0.025, 0.025), 0.01, phase);
        ReplyReceiver receiver = new ReplyReceiver(air, EpcReply.MOST_BITS, air.i().length);
        assertTrue(receiver.acquire(window) && receiver.decodeEpc());
        assertEquals(reply.toString(), receiver.bits().toString());
        receiver.finish();
        assertEquals(phase, Math.atan2(receiver.imag(), receiver.real()), 0.1);
        assertEquals(start, receiver.start(), chip / 2);
    }

    private static PieDecoder slice(PieEncoder encoder, int count, double rateHz) {
        PieDecoder decoder = new PieDecoder(11.8e-6, 13.2e-6);
        float last = 1;
        for (int n = 0; n <= count; n++) {
            float value = n < count ? encoder.envelope()[n] : 1;
            double timeS = (n + (0.55 - last) / (value - last)) / rateHz;
            if (last >= 0.55 && value < 0.55) {
                decoder.fall(timeS);
            } else if (last < 0.55 && value >= 0.55) {
                decoder.rise(timeS);
            }
            last = value;
        }
        return decoder;
    }
}
