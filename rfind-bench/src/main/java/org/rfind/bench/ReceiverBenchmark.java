package org.rfind.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.rfind.gen2.Encoding;
import org.rfind.gen2.LinkProfile;
import org.rfind.gen2.internal.phy.Bits;
import org.rfind.gen2.internal.phy.ChannelMeter;
import org.rfind.gen2.internal.phy.Command;

/** The Gen2 receiver on simulated samples at 2 MS/s, from tags whose clocks are off by up to their whole tolerance. */
@Fork(1)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
public class ReceiverBenchmark {
    @State(Scope.Thread)
    public static class Miller4 {
        /** Whether the sensing streams are measured over the EPC reply too. The reader's default is not to. */
        @Param({"false", "true"})
        public boolean senseEpc;

        final RecordedSlots air = new RecordedSlots(LinkProfile.of(Encoding.MILLER_4, 250e3));
        final ChannelMeter meter = new ChannelMeter(air.capacity);
        final Command command = new Command();
        int next;
        /** Air time that was processed ahead, and counts toward the next operation. */
        double aheadS;
    }

    @State(Scope.Thread)
    public static class Fm0 {
        final RecordedSlots air = new RecordedSlots(LinkProfile.of(Encoding.FM0, 40e3));
        final Command command = new Command();
        int next;
    }

    /**
     * One millisecond of air on Miller-4 at 250 kHz with a tag in every slot: both replies decoded on the carrier's stream,
     * three sensing streams measured, and both commands encoded. 50 µs is twenty times real time.
     */
    @Benchmark
    @BenchmarkMode(Mode.AverageTime)
    @OutputTimeUnit(TimeUnit.MICROSECONDS)
    public double millisecondOfAir(Miller4 state) {
        RecordedSlots air = state.air;
        double sum = 0;
        for (state.aheadS -= 1e-3; state.aheadS < 0; state.next = (state.next + 1) % air.slots.size()) {
            RecordedSlots.Slot slot = air.slots.get(state.next);
            sum += air.pie.encode(state.command.queryRep(0));
            require(air.receiveRn16(slot.rn16()));
            sum += air.pie.encode(state.command.ack(air.receiver.bits().get(0, Bits.WORD)))
                    + measure(state, slot.rn16());
            require(air.receiveEpc(slot.epc()));
            sum += state.senseEpc ? measure(state, slot.epc()) : 0;
            state.aheadS += slot.airTimeS();
        }
        return sum;
    }

    /**
     * From an FM0 RN16 at 40 kHz to its ACK's envelope. It is an upper bound on the time after the last sample, since the
     * reader has found the preamble and decoded most bits by then.
     */
    @Benchmark
    @BenchmarkMode(Mode.SampleTime)
    @OutputTimeUnit(TimeUnit.MICROSECONDS)
    public int rn16ToAck(Fm0 state) {
        state.next = (state.next + 1) % state.air.slots.size();
        require(state.air.receiveRn16(state.air.slots.get(state.next).rn16()));
        return state.air.pie.encode(state.command.ack(state.air.receiver.bits().get(0, Bits.WORD)));
    }

    private static double measure(Miller4 state, RecordedSlots.Window window) {
        double sum = 0;
        for (int stream = 1; stream < window.samples().streams(); stream++) {
            state.meter.measure(
                    state.air.receiver,
                    window.samples().i(stream),
                    window.samples().q(stream),
                    window.length());
            sum += state.meter.real() + state.meter.variance();
        }
        return sum;
    }

    private static void require(boolean decoded) {
        if (!decoded) {
            throw new IllegalStateException("a reply that decoded once does not decode again");
        }
    }
}
