package org.rfind.uhd.emulator;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.TreeMap;

/** One emulated N210: its ports, its queue of timed commands, its registers and its time. */
public final class N210 {
    enum Board {
        SBX,
        LFRX
    }

    static final long TICKS_PER_S = 100_000_000;

    private static final int TIME_HIGH = 10;
    private static final int TIME_LOW = 11;
    private static final int PPS_FLAGS = 12;
    private static final int TIME_AT_ONCE = 13;
    private static final int SPI_SELECT = 21;
    private static final int SPI_DATA = 22;
    private static final int RX_DC_OFFSET = 27;
    private static final int GPIO = 184;
    private static final int GPIO_TX_AND_RX = GPIO + 3;
    private static final int GPIO_OUTPUTS = GPIO + 4;

    private record Command(long statedTick, long dueTick, int control, int data) {
        boolean writes() {
            return (control & 0x100) != 0;
        }
    }

    public final String address;
    final int[] registers = new int[256];
    public final RxEngine rx;
    public final TxEngine tx;
    public final Synthesizer rxSynthesizer;
    public final Synthesizer txSynthesizer;
    final TreeMap<Long, Double> txGainsDb = new TreeMap<>();
    final List<UdpPort> ports;

    /** The device's time less the emulator's. */
    public long timeOffset;

    public boolean hasReference = true;
    public boolean hasPps = true;

    /** How long after its time the next timed command runs, as if the network had held it up. */
    public long nextCommandLateTicks;

    public int mostQueuedCommands;

    private final UdpPort control;
    private final UdpPort commandPort;
    private final UdpPort txPort;
    private final Firmware firmware;
    private final Deque<Command> commands = new ArrayDeque<>();
    private long now;
    private long lastPps;
    private boolean setsTimeAtPps;

    N210(String address, Board board, long seed) throws IOException {
        this.address = address;
        InetAddress inet = InetAddress.getByName(address);
        control = new UdpPort(inet, 49152);
        UdpPort rxPort = new UdpPort(inet, 49156);
        txPort = new UdpPort(inet, 49157);
        commandPort = new UdpPort(inet, 49159);
        ports = List.of(control, rxPort, txPort, new UdpPort(inet, 49158), commandPort);
        firmware = new Firmware(control, address.replace(".", "").substring(3), board, this::readback);
        rx = new RxEngine(this, rxPort);
        tx = new TxEngine(this, txPort);
        rxSynthesizer = new Synthesizer(2 * seed);
        txSynthesizer = new Synthesizer(2 * seed + 1);
        txGainsDb.put(Long.MIN_VALUE, 0.0);
        timeOffset = 123_456_789 * (seed + 1); // Each was switched on at a different moment.
    }

    public long now() {
        return now;
    }

    long longRegister(int high, int low) {
        return (long) registers[high] << 32 | Integer.toUnsignedLong(registers[low]);
    }

    boolean isUnplugged() {
        return control.unplugged;
    }

    boolean removesDc() {
        return registers[RX_DC_OFFSET] >= 0;
    }

    /** The level of a pin of the receive daughterboard; one that is not driven is pulled low. */
    boolean pin(int pin, boolean transmitting) {
        int state = (rx.streaming() ? 1 : 0) + (transmitting ? 2 : 0);
        return ((registers[GPIO + state] & registers[GPIO_OUTPUTS]) >> pin & 1) != 0;
    }

    void serve(UdpPort port) {
        port.drain(in -> {
            if (port == control) {
                firmware.handle(in);
            } else if (port == txPort) {
                tx.handle(in);
            } else if (port == commandPort) {
                enqueue(in);
            }
        });
    }

    /** Whether the host is blocked on a read, behind a timed command. */
    boolean holdsRead() {
        return !commands.isEmpty() && !commands.getLast().writes();
    }

    /** Whether samples or commands from before this tick are still to be dealt with. */
    boolean owes(long tick) {
        return rx.owes(tick) || tx.owes(tick) || (!commands.isEmpty() && commands.peek().statedTick < tick);
    }

    long nextCommandTick() {
        return commands.isEmpty() ? Long.MAX_VALUE : commands.peek().dueTick;
    }

    /** The step must not pass {@link #nextCommandTick}, nor be over a second. */
    void advanceTo(long tick) {
        long edge = tick / TICKS_PER_S * TICKS_PER_S;
        if (edge > now && hasPps && registers[PPS_FLAGS] != 0) {
            lastPps = edge + timeOffset;
            timeOffset = setsTimeAtPps ? longRegister(TIME_HIGH, TIME_LOW) - edge : timeOffset;
            setsTimeAtPps = false;
        }
        now = tick;
        tx.runUntil(now);
        runCommands();
    }

    private void enqueue(ByteBuffer in) {
        int header = in.getInt(4);
        if (header == 0) {
            return; // The host is only saying where to answer.
        }
        long statedTick = 0;
        long lateTicks = 0;
        in.position(8);
        if ((header >> 20 & 3) != 0) {
            statedTick = in.getLong() - timeOffset;
            lateTicks = nextCommandLateTicks;
            nextCommandLateTicks = 0;
        }
        commands.add(new Command(statedTick, statedTick + lateTicks, in.getInt(), in.getInt()));
        mostQueuedCommands = Math.max(mostQueuedCommands, commands.size());
        runCommands();
    }

    private void runCommands() {
        while (nextCommandTick() <= now) {
            Command command = commands.remove();
            int register = command.control & 0xFF;
            if (command.writes()) {
                write(register, command.data);
            }
            commandPort.out.putInt(0x50000004).putInt(0).putInt(command.control).putInt(readback(register));
            commandPort.send();
        }
    }

    private void write(int register, int value) {
        registers[register] = value;
        if (register == TIME_HIGH) {
            setsTimeAtPps = registers[TIME_AT_ONCE] == 0;
            timeOffset = setsTimeAtPps ? timeOffset : longRegister(TIME_HIGH, TIME_LOW) - now;
        } else if (register == SPI_DATA && (registers[SPI_SELECT] & 0xFFFFFF) == 16) {
            rxSynthesizer.write(value, now);
        } else if (register == SPI_DATA && (registers[SPI_SELECT] & 0xFFFFFF) == 128) {
            txSynthesizer.write(value, now);
        } else if (register == GPIO_TX_AND_RX && txGainsDb.lastEntry().getValue() != (value >> 24 & 63) / 2.0) {
            txGainsDb.put(now, (value >> 24 & 63) / 2.0);
        }
        rx.written(register);
        tx.written(register);
    }

    private int readback(int index) {
        return switch (index) {
            case 9 ->
                (rxSynthesizer.at(now).locked() ? 1 : 0)
                        | (txSynthesizer.at(now).locked() ? 1 << 16 : 0);
            case 10 -> (int) ((now + timeOffset) >> 32);
            case 11 -> (int) (now + timeOffset);
            case 12 -> 11 << 16;
            case 13 -> hasReference ? 1 << 11 : 0;
            case 14 -> (int) (lastPps >> 32);
            case 15 -> (int) lastPps;
            default -> 0;
        };
    }
}
