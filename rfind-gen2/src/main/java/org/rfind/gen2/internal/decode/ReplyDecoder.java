package org.rfind.gen2.internal.decode;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rfind.gen2.Frame;
import org.rfind.gen2.internal.phy.Bits;
import org.rfind.gen2.internal.phy.Command;
import org.rfind.gen2.internal.phy.EpcReply;
import org.rfind.gen2.internal.phy.LineCode;
import org.rfind.gen2.internal.phy.LinkTiming;
import org.rfind.gen2.internal.phy.PieDecoder;
import org.rfind.gen2.internal.phy.ReplyReceiver;
import org.rfind.gen2.internal.phy.ReplyWindow;
import org.rfind.internal.math.Physics;
import org.rfind.radio.internal.record.SigMfFile;

/** Decodes the reply to each recorded command, on the link that the last Query named or that fits best. */
final class ReplyDecoder {
    /** Wider than Gen2's limits, since the decoder is for looking at what real tags do. */
    private static final double CLOCK_TOLERANCE = 0.25;

    private static final double EARLIEST_T1 = 0.68;
    private static final double LATEST_T1 = 1.45;
    private static final double SAMPLES_PER_CHIP = 6;
    private static final double FEWEST_SAMPLES_PER_CHIP = 1.9;
    private static final int MOST_READ_WORDS = 255;
    private static final int READ_OVERHEAD_BITS = 1 + 2 * Bits.WORD;
    private static final int ERROR_CODE_BITS = 8;

    /** Link frequencies whose tolerances overlap to cover every legal clock. */
    private static final double[] TRIAL_BLFS_HZ = {44e3, 60e3, 82e3, 112e3, 152e3, 207e3, 282e3, 384e3, 520e3, 640e3};

    private record Link(LineCode code, double blfHz) {}

    private final SigMfFile file;
    private final ReplyGap gap;
    private final ReplyReceiver receiver;
    private List<LineCode> likelyCodes = LineCode.all();
    private @Nullable Link named;

    ReplyDecoder(SigMfFile file, int channel) {
        this.file = file;
        gap = new ReplyGap(file, channel);
        receiver = new ReplyReceiver(gap, READ_OVERHEAD_BITS + MOST_READ_WORDS * Bits.WORD, ReplyGap.CAPACITY);
    }

    /** The reply, if any, between the command that just ended and a sample. */
    Optional<DecodedFrame> replyTo(PieDecoder pie, long untilSample, double carrierRadPerSample) {
        gap.setCarrierOffset(carrierRadPerSample);
        Command command = pie.command();
        if (pie.kind() == Command.Kind.QUERY) {
            named = new Link(
                    LineCode.of(command.encoding(), command.longPilot()), command.divideRatio() / pie.trcalS());
        }
        if (pie.kind() == Command.Kind.SELECT || pie.kind() == Command.Kind.NAK) {
            return Optional.empty();
        }
        return named != null ? decode(pie, untilSample, named) : search(pie, untilSample);
    }

    /** A good CRC settles the link; otherwise the reading that explains the most energy wins. */
    private Optional<DecodedFrame> search(PieDecoder pie, long untilSample) {
        Optional<DecodedFrame> best = Optional.empty();
        double mostEnergy = 0;
        for (double blfHz : TRIAL_BLFS_HZ) {
            for (LineCode code : likelyCodes) {
                Optional<DecodedFrame> frame = decode(pie, untilSample, new Link(code, blfHz));
                Frame.Kind kind = frame.map(DecodedFrame::kind).orElse(Frame.Kind.COLLISION);
                if (kind == Frame.Kind.EPC || kind == Frame.Kind.HANDLE || kind == Frame.Kind.WORDS) {
                    likelyCodes = List.of(code.withPilot(false), code.withPilot(true));
                }
                boolean good = kind != Frame.Kind.COLLISION && kind != Frame.Kind.BAD_CRC;
                double energy = frame.isEmpty()
                        ? 0
                        : receiver.energy() / gap.sampleRateHz() * (good && kind != Frame.Kind.RN16 ? 1e6 : 1);
                if (energy > mostEnergy) {
                    mostEnergy = energy;
                    best = frame;
                }
            }
        }
        return best;
    }

    private Optional<DecodedFrame> decode(PieDecoder pie, long untilSample, Link link) {
        double recordedChip = file.sampleRateHz() / (2 * link.blfHz());
        if (recordedChip < FEWEST_SAMPLES_PER_CHIP) {
            return Optional.empty();
        }
        // The next pulse's falling flank is not part of the gap.
        long until = untilSample - (long) Math.ceil(2e-6 * file.sampleRateHz());
        gap.open((long) (pie.endS() * file.sampleRateHz()), until, (int) Math.max(1, recordedChip / SAMPLES_PER_CHIP));
        double t1 = LinkTiming.nominalT1S(pie.rtcalS(), link.blfHz()) * gap.sampleRateHz();
        double slack = LinkTiming.T1_SLACK_S * gap.sampleRateHz();
        ReplyWindow window = new ReplyWindow(
                link.code(),
                gap.sampleRateHz() / (2 * link.blfHz()),
                CLOCK_TOLERANCE,
                0.25 * t1,
                EARLIEST_T1 * t1 - slack,
                LATEST_T1 * t1 + slack);
        if (!receiver.acquire(window)) {
            return Optional.empty();
        }
        return switch (pie.kind()) {
            case ACK -> checked(receiver.decodeEpc(), Frame.Kind.EPC, EpcReply::epc);
            case REQ_RN -> checked(receiver.decode(2 * Bits.WORD), Frame.Kind.HANDLE, bits -> bits.hex(0, Bits.WORD));
            case READ ->
                checked(
                        decodeWords(pie.command()),
                        Frame.Kind.WORDS,
                        bits -> bits.get(0) == 1 ? "" : bits.hex(1, bits.length() - READ_OVERHEAD_BITS));
            default -> rn16();
        };
    }

    private Optional<DecodedFrame> rn16() {
        if (!receiver.decode(Bits.WORD)) {
            return Optional.empty();
        }
        return switch (receiver.finish()) {
            case EMPTY -> Optional.empty();
            case SINGLE -> Optional.of(good(Frame.Kind.RN16, receiver.bits().hex(0, Bits.WORD)));
            case COLLISION -> Optional.of(bad(Frame.Kind.COLLISION));
        };
    }

    private boolean decodeWords(Command read) {
        if (!receiver.decode(Bits.WORD)) {
            return false;
        }
        if (receiver.bits().get(0) == 1) {
            return receiver.decode(READ_OVERHEAD_BITS + ERROR_CODE_BITS);
        }
        if (read.readWordCount() > 0) {
            return receiver.decode(READ_OVERHEAD_BITS + read.readWordCount() * Bits.WORD);
        }
        // A count of 0 reads to the end of the bank, which shows only by the handle and a good CRC.
        for (int words = 0;
                words <= MOST_READ_WORDS && receiver.decode(READ_OVERHEAD_BITS + words * Bits.WORD);
                words++) {
            if (receiver.bits().get(1 + words * Bits.WORD, Bits.WORD) == read.number()
                    && receiver.bits().crc16Holds()) {
                return true;
            }
        }
        return false;
    }

    private Optional<DecodedFrame> checked(boolean whole, Frame.Kind kind, Function<Bits, String> data) {
        if (whole && receiver.bits().crc16Holds()) {
            receiver.finish();
            return Optional.of(good(kind, data.apply(receiver.bits())));
        }
        // Its length may be wrong, so whether anything was there is judged by its start.
        boolean present = receiver.decode(Bits.WORD) && receiver.finish() != ReplyReceiver.Verdict.EMPTY;
        return present ? Optional.of(bad(Frame.Kind.BAD_CRC)) : Optional.empty();
    }

    private DecodedFrame good(Frame.Kind kind, String data) {
        receiver.refit();
        double cos = Math.cos(gap.turnRad(receiver.middle()));
        double sin = Math.sin(gap.turnRad(receiver.middle()));
        return new DecodedFrame(
                gap.recordedSample(receiver.start()),
                kind,
                data,
                receiver.real() * cos - receiver.imag() * sin,
                receiver.real() * sin + receiver.imag() * cos,
                Physics.decibels(receiver.snr()),
                gap.sampleRateHz() / (2 * receiver.chip()));
    }

    private DecodedFrame bad(Frame.Kind kind) {
        return DecodedFrame.unmeasured(gap.recordedSample(receiver.onset()), kind, "");
    }
}
