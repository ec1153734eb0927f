package org.rfind.gen2.internal.decode;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.rfind.gen2.internal.phy.Command;
import org.rfind.gen2.internal.phy.LinkTiming;
import org.rfind.internal.Text;
import org.rfind.radio.internal.record.SigMfFile;

/** Counts what the decoder sees, and says why a recording gave fewer frames than one would expect. */
final class Diagnosis {
    /** Gen2 allows a delimiter to be 5 % off, and real readers stray further. */
    private static final double WIDEST_DELIMITER_RATIO = 1.17;

    /** The rate is tried at this ratio's powers. Commands are read over a range of rates that is a little wider. */
    private static final double TRIAL_RATIO = 1.8;

    private static final int TRIALS_EACH_WAY = 7;

    /** A long recording is tried in so many pieces, spread over it. */
    private static final int TRIAL_PIECES = 6;

    private static final int TRIAL_SAMPLES = 1 << 18;

    private final SigMfFile file;
    private final int channel;
    private long commands;
    private double delimiterSamples;
    private long acks;
    private long replies;
    private long cutOff;
    private long firstCutOff;
    private long gaps;
    private long shortGaps;
    private boolean lastGapShort;
    private long earlyAcks;
    private double tooFastBlfHz;
    private double neededRateHz;

    Diagnosis(SigMfFile file, int channel) {
        this.file = file;
        this.channel = channel;
    }

    void sawCommand(RecordedCommand command) {
        commands++;
        delimiterSamples += command.delimiter();
        acks += command.kind == Command.Kind.ACK ? 1 : 0;
        earlyAcks += command.kind == Command.Kind.ACK && lastGapShort ? 1 : 0;
        lastGapShort = false;
    }

    /** After a command that asks for a reply. */
    void sawGap(boolean tooShortForReply) {
        gaps++;
        lastGapShort = tooShortForReply;
        shortGaps += tooShortForReply ? 1 : 0;
    }

    void sawReply() {
        replies++;
    }

    void sawCutOffReply(long sample) {
        firstCutOff = cutOff++ == 0 ? sample : firstCutOff;
    }

    void sawTooFastLink(double blfHz, double leastRateHz) {
        tooFastBlfHz = blfHz;
        neededRateHz = leastRateHz;
    }

    List<String> warnings() throws IOException {
        if (commands == 0) {
            return List.of(whyNoCommand());
        }
        List<String> warnings = new ArrayList<>();
        double delimiter = delimiterSamples / commands;
        double nominal = LinkTiming.DELIMITER_S * file.sampleRateHz();
        // An edge is placed to within a fraction of a sample.
        if (delimiter - 0.25 > WIDEST_DELIMITER_RATIO * nominal
                || delimiter + 0.25 < nominal / WIDEST_DELIMITER_RATIO) {
            warnings.add(fitsAnotherRate());
        }
        if (tooFastBlfHz > 0) {
            warnings.add("a Query asks for replies at " + roughly(tooFastBlfHz / 1e3)
                    + " kHz, which need a sample rate of " + megasamples(neededRateHz) + " or more");
        }
        if (cutOff > 0) {
            warnings.add((cutOff == 1 ? "1 reply was cut off, at" : cutOff + " replies were cut off, the first at")
                    + " sample " + firstCutOff + ": the carrier dipped, or the samples ended, before the tag was done");
        } else if (replies == 0 && tooFastBlfHz == 0) {
            warnings.add("there are commands, but no reply: " + whyNoReply());
        }
        return warnings;
    }

    private String whyNoReply() {
        if (gaps == 0) {
            return "none of them asks for one";
        }
        if (2 * earlyAcks > acks) {
            return "an ACK comes so soon after the command before it that any reply would be cut off";
        }
        if (shortGaps == gaps) {
            return "the carrier dips again, or the samples end, so soon after each that any reply would be cut off";
        }
        return acks > 0
                ? "the reader sends ACKs, so it hears tags that are too weak in this recording"
                : "nothing stands out of the noise after them, and the reader sends no ACK";
    }

    private String fitsAnotherRate() {
        double delimiter = delimiterSamples / commands;
        return "the commands' delimiter lasts " + roughly(1e6 * delimiter / file.sampleRateHz())
                + " us, and Gen2's lasts 12.5 us. That fits a sample rate of about "
                + megasamples(delimiter / LinkTiming.DELIMITER_S) + ", and not "
                + Text.number(file.sampleRateHz() / 1e6) + " MS/s";
    }

    private String whyNoCommand() throws IOException {
        if (file.samples() == 0) {
            return "no Gen2 command was found: the recording has no samples";
        }
        Diagnosis best = this;
        for (int power = -TRIALS_EACH_WAY; power <= TRIALS_EACH_WAY; power++) {
            Diagnosis trial = power == 0 ? this : tryRate(file.sampleRateHz() * Math.pow(TRIAL_RATIO, power));
            best = trial.commands > best.commands ? trial : best;
        }
        if (best.commands > 0) {
            return "no Gen2 command was found at this rate, but there are some at another: " + best.fitsAnotherRate();
        }
        long pieces = 0;
        for (long from = 0; from < file.samples(); from = file.segmentEnd(from)) {
            pieces++;
        }
        return "no Gen2 command was found in " + roughly(1e3 * file.samples() / file.sampleRateHz()) + " ms of samples"
                + (pieces > 1 ? ", which gaps cut into " + pieces + " pieces" : "")
                + (file.channels() > 1 ? ", on channel " + channel + " of " + file.channels() : "")
                + ". Check the datatype, and that the reader's carrier is in the band and well above the noise";
    }

    private Diagnosis tryRate(double rateHz) throws IOException {
        Diagnosis trial = new Diagnosis(file, channel);
        boolean whole = file.samples() <= TRIAL_PIECES * TRIAL_SAMPLES;
        long stride = whole ? file.samples() : file.samples() / TRIAL_PIECES + 1;
        for (long from = 0; from < file.samples(); from += stride) {
            long until = whole ? file.samples() : Math.min(file.samples(), from + TRIAL_SAMPLES);
            new CommandFinder(rateHz).scan(file, channel, from, until, command -> {
                // Noise may pass for a shorter one.
                if (command.command.bits().length() >= Command.ACK_BITS) {
                    trial.sawCommand(command);
                }
            });
        }
        return trial;
    }

    private static String megasamples(double rateHz) {
        return roughly(rateHz / 1e6) + " MS/s";
    }

    private static String roughly(double value) {
        return Text.number(new BigDecimal(value, new MathContext(2)).doubleValue());
    }
}
