package org.rfind.llrp;

import static org.junit.jupiter.api.Assertions.assertNull;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.rfind.llrp.fake.FakeReader;
import org.rfind.llrp.fake.Personality;
import org.rfind.llrp.fake.Room;
import org.rfind.llrp.fake.Samples;
import org.rfind.llrp.internal.wire.Framer;
import org.rfind.source.Inventory;

/** Whatever a peer on loopback does in place of speaking LLRP, the job ends with a message. */
class BadPeerProperties {
    private static final List<byte[]> SAMPLES = Samples.of(Personality.IMPINJ);
    private static final byte[] GREETING = SAMPLES.get(0);
    private static final byte[] KEEPALIVE = SAMPLES.get(4);

    enum Habit {
        SILENT,
        NOISE,
        HALF_A_MESSAGE,
        /** Bytes keep coming, but never a whole message. */
        TRICKLE,
        /** It reads none of the answers. */
        ENDLESS_KEEPALIVES,
        ENDLESS_BODY
    }

    @Property(tries = 2, seed = "1")
    void beforeItsGreeting(@ForAll long seed) throws IOException {
        for (Habit habit : Habit.values()) {
            meet(habit, new byte[0], new Random(seed));
        }
    }

    @Property(tries = 2, seed = "2")
    void afterItsGreeting(@ForAll long seed) throws IOException {
        for (Habit habit : Habit.values()) {
            meet(habit, GREETING, new Random(seed));
        }
    }

    /** Noise that looks like the start of a message swallows what follows, until that fails to parse or the keepalives are missed. */
    @Property(tries = 4, seed = "3")
    void inTheMiddleOfAnInventory(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] bytes = noise(random);
        if (random.nextBoolean()) {
            ByteBuffer.wrap(bytes).putShort((short) 0x043D).putInt(random.nextInt(100_000, Framer.MAX_MESSAGE_BYTES));
        }
        try (FakeReader fake = Rigs.fake(Personality.IMPINJ, Room.of(Rigs.scene(), 1, 10));
                Listener listener = new Listener(
                        Rigs.patient(fake).keepalive(Duration.ofMillis(30)).buildInventory(), 4, 274e3)) {
            Rigs.await(() -> listener.running.contains(true));
            fake.sendBytes(bytes);
            Rigs.await(() -> listener.counted.contains(LlrpCounter.RECONNECTIONS));
            assertNull(listener.failure.get());
        }
    }

    private static void meet(Habit habit, byte[] opening, Random random) throws IOException {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
            Thread peer = new Thread(() -> misbehave(server, habit, opening, random));
            peer.setDaemon(true);
            peer.start();
            String address = "127.0.0.1:" + server.getLocalPort();
            Inventory inventory =
                    LlrpSource.builder(address).timeout(Duration.ofMillis(30)).buildInventory();
            try (Listener listener = new Listener(inventory, 4, 274e3)) {
                Rigs.assertSays(listener.awaitFailure(), address, "cannot be used");
            }
        }
    }

    private static void misbehave(ServerSocket server, Habit habit, byte[] opening, Random random) {
        try (Socket socket = server.accept()) {
            OutputStream out = socket.getOutputStream();
            out.write(opening);
            out.write(
                    switch (habit) {
                        case SILENT, ENDLESS_KEEPALIVES -> new byte[0];
                        case NOISE -> noise(random);
                        case HALF_A_MESSAGE -> Arrays.copyOf(SAMPLES.get(1), random.nextInt(1, SAMPLES.get(1).length));
                        case TRICKLE -> header(Framer.MAX_MESSAGE_BYTES);
                        case ENDLESS_BODY -> header(random.nextInt(Framer.MAX_MESSAGE_BYTES + 1, Integer.MAX_VALUE));
                    });
            while (!server.isClosed()) {
                switch (habit) {
                    case ENDLESS_KEEPALIVES -> out.write(KEEPALIVE);
                    case ENDLESS_BODY -> out.write(new byte[4096]);
                    default -> {
                        out.write(new byte[habit == Habit.TRICKLE ? 1 : 0]);
                        LockSupport.parkNanos(1_000_000);
                    }
                }
            }
        } catch (IOException e) {
            // The client has hung up, as it should.
        }
    }

    private static byte[] header(int length) {
        return ByteBuffer.allocate(10).putShort((short) 0x043D).putInt(length).array();
    }

    private static byte[] noise(Random random) {
        byte[] bytes = new byte[random.nextInt(10, 300)];
        random.nextBytes(bytes);
        return bytes;
    }
}
