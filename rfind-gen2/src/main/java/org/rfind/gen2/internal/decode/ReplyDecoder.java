package org.rfind.gen2.internal.decode;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rfind.gen2.Frame;
import org.rfind.gen2.internal.phy.Bits;
import org.rfind.gen2.internal.phy.Command;
import org.rfind.gen2.internal.phy.EpcReply;
import org.rfind.gen2.internal.phy.LineCode;
import org.rfind.gen2.internal.phy.LinkTiming;
import org.rfind.gen2.internal.phy.ReplyReceiver;
import org.rfind.gen2.internal.phy.ReplyWindow;
import org.rfind.internal.math.Physics;
import org.rfind.radio.internal.record.SigMfFile;

/** Decodes the reply to each recorded command, on the link that the last Query named or that fits best. */
final class ReplyDecoder {
    /** Wider than Gen2's limits, since the decoder is for looking at what real tags do. */
    private static final double CLOCK_TOLERANCE = 0.25;

    private static final double QUIET_T1 = 0.25;
    private static final double EARLIEST_T1 = 0.68;
    private static final double LATEST_T1 = 1.45;
    private static final double SAMPLES_PER_CHIP = 6;
    private static final double FEWEST_SAMPLES_PER_CHIP = 1.9;
    private static final int MOST_READ_WORDS = 255;
    private static final int READ_OVERHEAD_BITS = 1 + 2 * Bits.WORD;
    private static final int ERROR_CODE_BITS = 8;

    /** Link frequencies whose tolerances overlap to cover every legal clock. */
    private static final double[] TRIAL_BLFS_HZ = {44e3, 60e3, 82e3, 112e3, 152e3, 207e3, 282e3, 384e3, 520e3, 640e3};

    /** How much of a gap the carrier is fitted to while the link is not known. */
    private static final double UNKNOWN_REPLY_S = 4e-3;

    /** The commonest reply to an ACK: a PC word, 96 bits and a CRC. */
    private static final int USUAL_EPC_REPLY_BITS = 8 * Bits.WORD;

    /** Over a reply's first word. Below it, one that outruns its gap may only have a wrong bit in its length. */
    private static final double SURE_OF_LENGTH_SNR = 300;

    private record Link(LineCode code, double blfHz) {}

    private final SigMfFile file;
    private final Diagnosis diagnosis;
    private final CarrierFit carrier;
    private final ReplyGap gap;
    private final ReplyReceiver receiver;
    private List<LineCode> likelyCodes = LineCode.all();
    private @Nullable Link named;

    /** Where the reply that was last tried began, if it began well and its samples ran out; else -1. */
    private long cutOffAt;

    ReplyDecoder(SigMfFile file, int channel, Diagnosis diagnosis) {
        this.file = file;
        this.diagnosis = diagnosis;
        carrier = new CarrierFit(file, channel);
        gap = new ReplyGap(file, channel);
        receiver = new ReplyReceiver(gap, READ_OVERHEAD_BITS + MOST_READ_WORDS * Bits.WORD, ReplyGap.CAPACITY);
    }

    /** The reply, if any, in a command's gap. */
    Optional<DecodedFrame> replyTo(RecordedCommand sent) {
        Command command = sent.command;
        if (sent.kind == Command.Kind.QUERY) {
            named = new Link(LineCode.of(command.encoding(), command.longPilot()), command.divideRatio() / sent.trcalS);
        }
        if (sent.kind == Command.Kind.SELECT || sent.kind == Command.Kind.NAK) {
            return Optional.empty();
        }
        double rateHz = file.sampleRateHz();
        if (named == null) {
            double rtcal = sent.rtcalS * rateHz;
            diagnosis.sawGap(false);
            return fitAndRead(sent, rtcal, UNKNOWN_REPLY_S * rateHz, () -> search(sent));
        }
        double chip = rateHz / (2 * named.blfHz());
        if (chip < FEWEST_SAMPLES_PER_CHIP) {
            diagnosis.sawTooFastLink(named.blfHz(), 2 * FEWEST_SAMPLES_PER_CHIP * named.blfHz());
            return Optional.empty();
        }
        double t1 = LinkTiming.nominalT1S(sent.rtcalS, named.blfHz()) * rateHz;
        int bits = switch (sent.kind) {
            case ACK -> USUAL_EPC_REPLY_BITS;
            case REQ_RN -> 2 * Bits.WORD;
            case READ -> READ_OVERHEAD_BITS + command.readWordCount() * Bits.WORD;
            default -> Bits.WORD;
        };
        double earliestEnd = (t1 + named.code().chips(bits) * chip) / (1 + CLOCK_TOLERANCE);
        diagnosis.sawGap(sent.gapEnd - sent.end() < earliestEnd);
        Link link = named;
        Optional<DecodedFrame> reply = fitAndRead(sent, t1, earliestEnd, () -> decode(sent, link));
        if (cutOffAt >= 0) {
            diagnosis.sawCutOffReply(cutOffAt);
        }
        return reply;
    }

    /** A carrier that fades out passes for a second tag, so a spoilt reply is read again without that part of its gap. */
    private Optional<DecodedFrame> fitAndRead(
            RecordedCommand sent, double t1, double replyUntil, Supplier<Optional<DecodedFrame>> read) {
        fitCarrier(sent, t1, replyUntil);
        Optional<DecodedFrame> reply = read.get();
        boolean sound = reply.isPresent() && !isSpoilt(reply.get().kind());
        if (sound || sent.fadeStart >= sent.gapEnd) {
            return reply;
        }
        sent.gapEnd = Math.max(sent.end(), sent.fadeStart);
        fitCarrier(sent, t1, replyUntil);
        return read.get();
    }

    private static boolean isSpoilt(Frame.Kind kind) {
        return kind == Frame.Kind.COLLISION || kind == Frame.Kind.BAD_CRC;
    }

    private void fitCarrier(RecordedCommand sent, double t1, double replyUntil) {
        try {
            gap.setBaseband(
                    carrier.fit(sent, new CarrierFit.Gap(QUIET_T1 * t1, EARLIEST_T1 * t1, LATEST_T1 * t1, replyUntil)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A good CRC settles the link; otherwise the reading that explains the most energy wins. */
    private Optional<DecodedFrame> search(RecordedCommand sent) {
        Optional<DecodedFrame> best = Optional.empty();
        double mostEnergy = 0;
        for (double blfHz : TRIAL_BLFS_HZ) {
            for (LineCode code : likelyCodes) {
                Optional<DecodedFrame> frame = decode(sent, new Link(code, blfHz));
                Frame.Kind kind = frame.map(DecodedFrame::kind).orElse(Frame.Kind.COLLISION);
                if (kind == Frame.Kind.EPC || kind == Frame.Kind.HANDLE || kind == Frame.Kind.WORDS) {
                    likelyCodes = List.of(code.withPilot(false), code.withPilot(true));
                }
                boolean good = !isSpoilt(kind);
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

    private Optional<DecodedFrame> decode(RecordedCommand sent, Link link) {
        cutOffAt = -1;
        double recordedChip = file.sampleRateHz() / (2 * link.blfHz());
        if (recordedChip < FEWEST_SAMPLES_PER_CHIP) {
            return Optional.empty();
        }
        // The next pulse's falling flank is not part of the gap.
        long until = (long) sent.gapEnd - (long) Math.ceil(2e-6 * file.sampleRateHz());
        gap.open((long) sent.end(), until, (int) Math.max(1, recordedChip / SAMPLES_PER_CHIP));
        double t1 = LinkTiming.nominalT1S(sent.rtcalS, link.blfHz()) * gap.sampleRateHz();
        double slack = LinkTiming.T1_SLACK_S * gap.sampleRateHz();
        ReplyWindow window = new ReplyWindow(
                link.code(),
                gap.sampleRateHz() / (2 * link.blfHz()),
                CLOCK_TOLERANCE,
                QUIET_T1 * t1,
                EARLIEST_T1 * t1 - slack,
                LATEST_T1 * t1 + slack);
        if (!receiver.acquire(window)) {
            return Optional.empty();
        }
        return switch (sent.kind) {
            case ACK -> checked(receiver.decodeEpc(), Frame.Kind.EPC, EpcReply::epc);
            case REQ_RN -> checked(receiver.decode(2 * Bits.WORD), Frame.Kind.HANDLE, bits -> bits.hex(0, Bits.WORD));
            case READ ->
                checked(
                        decodeWords(sent.command),
                        Frame.Kind.WORDS,
                        bits -> bits.get(0) == 1 ? "" : bits.hex(1, bits.length() - READ_OVERHEAD_BITS));
            default -> rn16();
        };
    }

    private Optional<DecodedFrame> rn16() {
        if (!receiver.decode(Bits.WORD)) {
            noteCutOff(0);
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
        if (!whole) {
            noteCutOff(SURE_OF_LENGTH_SNR);
        }
        // Its length may be wrong, so whether anything was there is judged by its start.
        boolean present = receiver.decode(Bits.WORD) && receiver.finish() != ReplyReceiver.Verdict.EMPTY;
        return present ? Optional.of(bad(Frame.Kind.BAD_CRC)) : Optional.empty();
    }

    /** Noise can pass for a preamble, so what there is of the reply must look like one tag's. */
    private void noteCutOff(double leastSnr) {
        int bits = Bits.WORD;
        while (bits > 0 && !receiver.decode(bits)) {
            bits--;
        }
        if (bits > 0 && receiver.finish() == ReplyReceiver.Verdict.SINGLE && receiver.snr() > leastSnr) {
            cutOffAt = gap.recordedSample(receiver.start());
        }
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
