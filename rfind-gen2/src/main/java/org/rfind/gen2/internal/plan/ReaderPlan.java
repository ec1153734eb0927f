package org.rfind.gen2.internal.plan;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.rfind.gen2.LinkProfile;
import org.rfind.gen2.RFindReader;
import org.rfind.gen2.SensingMode;
import org.rfind.gen2.Session;
import org.rfind.gen2.internal.phy.Bits;
import org.rfind.gen2.internal.phy.EpcReply;
import org.rfind.gen2.internal.phy.LinkTiming;
import org.rfind.gen2.internal.phy.ReplyWindow;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;
import org.rfind.radio.Capabilities;
import org.rfind.radio.HopPlan;
import org.rfind.radio.RadioRules;
import org.rfind.radio.internal.rules.Emissions;
import org.rfind.radio.internal.rules.TonePlan;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** A reader's settings, completed with defaults and checked against its radio and its rules. Immutable. */
public final class ReaderPlan {
    public static final int TID_WORDS = 6;
    public static final int TID_REPLY_BITS = 1 + (TID_WORDS + 2) * Bits.WORD;

    private static final Logger LOG = LoggerFactory.getLogger(RFindReader.class);
    private static final double FEWEST_SAMPLES_PER_CHIP = 3;
    private static final double MOST_SAMPLES_PER_CHIP = 250;

    /** The receiver may take samples this far past a reply's end before it knows that end. */
    private static final int OVERSHOOT_CYCLES = 4;

    private final Capabilities radio;
    private final RadioRules rules;
    private final LinkProfile link;
    private final ReplyWindow window;
    private final double carrierEirpDbm;
    private final TonePlan tones;
    private final SensingMode mode;
    private final double longestSumS;
    private final boolean senseDuringEpc;
    private final boolean identifyByTid;
    private final int session;
    private final HopTable hops;
    private final Anchors anchors;
    private final OptionalDouble anchorIntervalS;

    /** Refuses settings that break the rules or cannot work on this radio, with the numbers. */
    public ReaderPlan(ReaderSettings settings, Capabilities radio) {
        this.radio = radio;
        Checks.require(
                settings.rules() != null || !radio.radiates(),
                "this radio radiates, and there is no default region: give rules, such as RadioRules.inBand(Region.US)");
        rules = Objects.requireNonNullElseGet(settings.rules(), RadioRules::simulation);
        link = settings.link();
        window = ReplyWindow.of(link, radio.sampleRateHz());
        checkSamplesPerChip(link.toString(), window, radio);
        Checks.require(
                link.pulseWidthS() * radio.sampleRateHz() >= 2,
                "the sample rate is too low for the pulses of " + link + ", which need two samples");
        HopPlan plan = Objects.requireNonNullElse(
                settings.hopPlan(),
                rules.allowsSensingTone() ? rules.defaultPlan().shuffled(1) : rules.defaultPlan());
        int tonesPerHop = Objects.requireNonNullElse(settings.tonesPerHop(), radio.maxTonesPerHop());
        Checks.between("on this radio, the tones in a hop", tonesPerHop, 1, radio.maxTonesPerHop());
        Emissions emissions =
                Emissions.of(rules, radio, plan, tonesPerHop, settings.carrierEirpDbm(), settings.sensingEirpDbm());
        carrierEirpDbm = emissions.carrierEirpDbm();
        tones = emissions.tones();
        boolean powerGiven = settings.carrierEirpDbm() != null || settings.sensingEirpDbm() != null;
        report(rules, emissions.warnings(), radio.radiates() || powerGiven);
        rules.carrierChannelsHz().forEach(channelHz -> radio.checkCarrier(channelHz, carrierEirpDbm));
        hops = new HopTable(tones, rules, radio);
        boolean scheduled = choosesScheduled(settings.mode(), link, window, radio);
        senseDuringEpc = settings.senseDuringEpc();
        identifyByTid = settings.identifyByTid();
        Checks.require(
                !(scheduled && identifyByTid), "reading the TID needs inventory mode, and a radio that meets T2");
        Checks.require(
                scheduled
                        || settings.session() != Session.S0
                        || rules.carrierChannelsHz().size() == 1,
                "S0 is lost at each hop of the carrier, so under " + rules + " use S2 or S3");
        session = switch (settings.session()) {
            case S0 -> 0;
            case S1 -> 1;
            case S2 -> 2;
            case S3 -> 3;
        };
        boolean needsInventory = senseDuringEpc || identifyByTid || hops.onCarrier();
        mode = scheduled ? SensingMode.SCHEDULED : needsInventory ? SensingMode.INVENTORY : settings.mode();
        longestSumS = settings.longestSumS();
        anchors = Anchors.of(settings.anchors());
        anchorIntervalS = settings.anchorIntervalS();
    }

    /** The rules' warnings are urgent where something goes on the air, or where a power that the user gave may have been lowered. */
    public static void report(RadioRules rules, List<String> warnings, boolean urgent) {
        warnings.forEach(
                warning -> LOG.atLevel(urgent ? Level.WARN : Level.DEBUG).log("{}: {}", rules, warning));
    }

    /** Refuses inventory on a radio that cannot acknowledge an RN16 within T2. */
    private static boolean choosesScheduled(
            SensingMode mode, LinkProfile link, ReplyWindow window, Capabilities radio) {
        double t2S = (LinkTiming.T2_MAX_CYCLES - OVERSHOOT_CYCLES) / (link.blfHz() * (1 + window.tolerance()));
        boolean quickEnough = radio.turnaroundS() <= t2S;
        boolean scheduled = mode == SensingMode.SCHEDULED || (mode == SensingMode.AUTO && !quickEnough);
        Checks.require(
                scheduled || quickEnough,
                "inventory on " + link + " needs a turnaround of " + Text.fixed(t2S * 1e6, 0)
                        + " µs to meet T2, and this radio takes " + Text.fixed(radio.turnaroundS() * 1e6, 0)
                        + " µs; use a slower link or scheduled mode");
        return scheduled;
    }

    /** Refuses a link that the radio's sample rate does not suit. */
    public static void checkSamplesPerChip(String link, ReplyWindow window, Capabilities radio) {
        Checks.between(
                "for " + link + " at " + Text.number(radio.sampleRateHz()) + " samples a second, the samples in a chip",
                window.chip(),
                FEWEST_SAMPLES_PER_CHIP,
                MOST_SAMPLES_PER_CHIP);
    }

    public Capabilities radio() {
        return radio;
    }

    public RadioRules rules() {
        return rules;
    }

    public LinkProfile link() {
        return link;
    }

    /** When a reply can come, after any command. */
    public ReplyWindow window() {
        return window;
    }

    public double carrierEirpDbm() {
        return carrierEirpDbm;
    }

    /** As the rules count it: of all the tones of a hop together, or of each where they allow that. */
    public double sensingEirpDbm() {
        return tones.eirpDbm();
    }

    /** Of a hop's tones together. */
    public double hopEirpDbm(int count) {
        return tones.hopEirpDbm(count);
    }

    /** It is {@code AUTO} only where both ways of sensing are open. */
    public SensingMode mode() {
        return mode;
    }

    /** Whether it never runs an inventory. */
    public boolean scheduled() {
        return mode == SensingMode.SCHEDULED;
    }

    /** Whether a tag can be given more air time by a Select. That names no TID, and in band a sweep takes seconds. */
    public boolean selectsTags() {
        return !identifyByTid && !hops.onCarrier();
    }

    /** The most air time for adding up one weak tag's replies. */
    public double longestSumS() {
        return longestSumS;
    }

    public boolean senseDuringEpc() {
        return senseDuringEpc;
    }

    public boolean identifyByTid() {
        return identifyByTid;
    }

    /** The session's number, as commands carry it. */
    public int session() {
        return session;
    }

    public Anchors anchors() {
        return anchors;
    }

    /** The pause between two rounds of anchors, where the user has chosen one. */
    public OptionalDouble anchorIntervalS() {
        return anchorIntervalS;
    }

    public HopTable hops() {
        return hops;
    }

    /** The longest reply, in bits. */
    public int mostReplyBits() {
        return scheduled() ? Bits.WORD : EpcReply.MOST_BITS;
    }
}
