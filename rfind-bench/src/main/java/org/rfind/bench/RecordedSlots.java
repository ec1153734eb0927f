package org.rfind.bench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.rfind.gen2.LinkProfile;
import org.rfind.gen2.RFindReader;
import org.rfind.gen2.internal.phy.Bits;
import org.rfind.gen2.internal.phy.Command;
import org.rfind.gen2.internal.phy.EpcReply;
import org.rfind.gen2.internal.phy.PieEncoder;
import org.rfind.gen2.internal.phy.ReplyReceiver;
import org.rfind.gen2.internal.phy.ReplyWindow;
import org.rfind.gen2.internal.phy.SampleSource;
import org.rfind.radio.Capabilities;
import org.rfind.radio.HopPlan;
import org.rfind.radio.SampleBuffer;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;
import org.rfind.sim.SimulatedRadio;

/** Slots in which a simulated tag was read, at 2 MS/s with four streams, for a receiver to be run on again and again. */
final class RecordedSlots implements SampleSource {
    private static final double RATE_HZ = 2e6;

    /** The samples after one command. */
    record Window(long from, int length, SampleBuffer samples) {}

    /** An RN16's window and its EPC's, and the air time from a QueryRep before them to the next command. */
    record Slot(Window rn16, Window epc, double airTimeS) {}

    final ReplyWindow expected;
    final ReplyReceiver receiver;
    final PieEncoder pie;
    final int capacity;
    final List<Slot> slots = new ArrayList<>();

    private Window open;

    RecordedSlots(LinkProfile link) {
        Scene scene = Scenes.office(1, 64);
        Tape tape = new Tape(SimulatedRadio.builder(scene, RATE_HZ).build());
        Capabilities radio = tape.recorder().capabilities();
        try (RFindReader reader = RFindReader.builder(tape.recorder(), scene.site())
                .link(link)
                .senseDuringEpc(true)
                .hopPlan(HopPlan.of(900e6))
                .build()) {
            reader.sweep(Duration.ZERO);
        }
        expected = ReplyWindow.of(link, RATE_HZ);
        capacity = expected.latestEnd(EpcReply.MOST_BITS);
        receiver = new ReplyReceiver(this, EpcReply.MOST_BITS, capacity);
        pie = new PieEncoder(link, RATE_HZ);
        List<Window> windows = windows(tape, radio);
        open = windows.get(0);
        int queryRep = pie.encode(new Command().queryRep(0));
        for (int i = 0; i + 1 < windows.size(); i++) {
            Window epc = windows.get(i + 1);
            if (receiveRn16(windows.get(i)) && receiveEpc(epc)) {
                slots.add(new Slot(
                        windows.get(i),
                        epc,
                        (queryRep + epc.from() + epc.length() - windows.get(i).from()) / RATE_HZ));
            }
        }
    }

    boolean receiveRn16(Window window) {
        open = window;
        return receiver.acquire(expected)
                && receiver.decode(Bits.WORD)
                && receiver.finish() == ReplyReceiver.Verdict.SINGLE;
    }

    boolean receiveEpc(Window window) {
        open = window;
        return receiver.acquireSameTag(expected)
                && receiver.decodeEpc()
                && receiver.bits().crc16Holds()
                && receiver.finish() != ReplyReceiver.Verdict.EMPTY;
    }

    @Override
    public int fill(int count) {
        return Math.min(count, open.length());
    }

    @Override
    public float[] i() {
        return open.samples().i(SampleBuffer.CARRIER);
    }

    @Override
    public float[] q() {
        return open.samples().q(SampleBuffer.CARRIER);
    }

    private static List<Window> windows(Tape tape, Capabilities radio) {
        List<Window> windows = new ArrayList<>();
        for (int first = 0, end = 1; first < tape.pieces.size(); first = end++) {
            while (end < tape.pieces.size() && tape.pieces.get(end).offset() > 0) {
                end++;
            }
            Tape.Piece last = tape.pieces.get(end - 1);
            SampleBuffer samples =
                    new SampleBuffer(radio, 1, last.offset() + last.samples().capacity());
            tape.pieces
                    .subList(first, end)
                    .forEach(piece -> Tape.copy(
                            piece.samples(),
                            0,
                            samples,
                            piece.offset(),
                            piece.samples().capacity()));
            windows.add(new Window(tape.pieces.get(first).from(), samples.capacity(), samples));
        }
        return windows;
    }
}
