package org.rfind.llrp.internal.wire;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.io.EOFException;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.rfind.llrp.fake.Personality;
import org.rfind.llrp.fake.Samples;

/** No bytes make the parsers hang, fill the heap, or fail with anything but an {@link IOException}. */
class WireProperties {
    private static final List<byte[]> SAMPLES = Stream.of(Personality.IMPINJ, Personality.ZEBRA)
            .flatMap(personality -> Samples.of(personality).stream())
            .toList();

    @Property(tries = 3000, seed = "1")
    void aDamagedMessageIsParsedOrRefused(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        byte[] bytes = SAMPLES.get(random.nextInt(SAMPLES.size())).clone();
        for (int n = random.nextInt(1, 5); n > 0; n--) {
            // The extremes make lengths of zero and of far too much.
            bytes[random.nextInt(bytes.length)] = (byte) new int[] {0, 255, random.nextInt(256)}[random.nextInt(3)];
        }
        long before = allocatedBytes();
        try {
            parse(read(bytes, random));
        } catch (IOException e) {
            assertTrue(e instanceof MalformedException || e instanceof EOFException, e::toString);
        }
        assertTrue(allocatedBytes() - before < 4L * Framer.MAX_MESSAGE_BYTES);
    }

    @Property(tries = 200, seed = "2")
    void aLengthOutsideTheLimitsIsRefusedFromTheHeaderAlone(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        long length = random.nextBoolean()
                ? random.nextInt(Message.HEADER_BYTES)
                : Math.min(0xFFFF_FFFFL, Framer.MAX_MESSAGE_BYTES + (1L << random.nextInt(33)));
        byte[] header = ByteBuffer.allocate(10)
                .putShort((short) 0x043D)
                .putInt((int) length)
                .array();
        long before = allocatedBytes();

        String refusal = assertThrows(MalformedException.class, () -> read(header, random))
                .getMessage();
        assertTrue(allocatedBytes() - before < Framer.MAX_MESSAGE_BYTES);
        assertTrue(refusal.contains(length + " bytes"), refusal);
    }

    @Property(tries = 200, seed = "3")
    void aMessageIsTheSameInWhateverPiecesItComes(@ForAll long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        byte[] bytes = SAMPLES.get(random.nextInt(SAMPLES.size()));
        Message message = read(bytes, random);

        assertEquals(ByteBuffer.wrap(bytes, 10, bytes.length - 10), message.body());
        parse(message);
    }

    @Property(tries = 2, seed = "4")
    void theLargestMessageOfTheSmallestReadsIsParsed(@ForAll long seed) throws IOException {
        int reads = (Framer.MAX_MESSAGE_BYTES - 10) / 10;
        ByteBuffer bytes = ByteBuffer.allocate(10 + 10 * reads);
        bytes.putShort((short) 0x043D).putInt(bytes.capacity()).putInt(0);
        while (bytes.hasRemaining()) {
            bytes.putInt(240 << 16 | 10).putInt(241 << 16 | 6).putShort((short) 0);
        }
        assertEquals(
                reads,
                TagReport.parse(read(bytes.array(), new SplittableRandom(seed))).size());
    }

    private static void parse(Message message) throws MalformedException {
        switch (message.type()) {
            case 11 -> Capabilities.parse(message);
            case 12 -> Events.plugs(message);
            case Message.REPORT -> TagReport.parse(message);
            case Message.EVENT -> Events.parse(message);
            case Message.KEEPALIVE -> {}
            default -> message.refusal();
        }
    }

    /** Through a channel that gives a few bytes at a time, or none. */
    private static Message read(byte[] bytes, SplittableRandom random) throws IOException {
        ByteBuffer left = ByteBuffer.wrap(bytes);
        ReadableByteChannel channel = new ReadableByteChannel() {
            @Override
            public int read(ByteBuffer into) {
                if (!left.hasRemaining()) {
                    return -1;
                }
                int count = Math.min(random.nextInt(40), Math.min(left.remaining(), into.remaining()));
                into.put(left.slice(left.position(), count));
                left.position(left.position() + count);
                return count;
            }

            @Override
            public boolean isOpen() {
                return true;
            }

            @Override
            public void close() {}
        };
        Framer framer = new Framer();
        Message message = null;
        while (message == null) {
            message = framer.read(channel);
        }
        return message;
    }

    private static long allocatedBytes() {
        return ((ThreadMXBean) ManagementFactory.getThreadMXBean()).getCurrentThreadAllocatedBytes();
    }
}
