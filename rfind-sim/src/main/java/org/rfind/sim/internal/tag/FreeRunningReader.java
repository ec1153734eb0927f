package org.rfind.sim.internal.tag;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rfind.gen2.LinkProfile;
import org.rfind.gen2.internal.phy.Bits;
import org.rfind.gen2.internal.phy.Command;
import org.rfind.gen2.internal.phy.EpcReply;
import org.rfind.gen2.internal.phy.LinkTiming;
import org.rfind.gen2.internal.phy.PieEncoder;
import org.rfind.radio.RadioRules;
import org.rfind.radio.Region;

/**
 * A commercial reader that knows of no listener: it hops over the American channels, and inventories both targets in turn. The
 * tags hear its real commands. It understands every reply that is alone in its slot.
 */
public final class FreeRunningReader {
    private static final RadioRules RULES = RadioRules.inBand(Region.US);
    private static final double CHANNEL_DWELL_S = 0.2;
    private static final double HOP_S = 1e-3;
    private static final int SESSION = 2;
    private static final int T2_CYCLES = 12;

    /** Schoute's estimate of the tags in a slot that collided. */
    private static final double TAGS_PER_COLLISION = 2.39;

    private enum Next {
        HOP,
        POWER_UP,
        SLOT,
        AWAIT_RN16,
        ACK,
        AWAIT_EPC,
        REPORT
    }

    private final TagPopulation tags;
    private final double rateHz;
    private final double conductedDbm;
    private final LinkProfile link;
    private final PieEncoder pie;
    private final Consumer<String> epcs;
    private final Command command = new Command();
    private Next next = Next.HOP;
    private long nextSample;
    private long channelEndSample;
    private int channel;
    private long commandSample;
    private int commandLength;
    private @Nullable Bits heard;
    private int target;
    private int slotsLeft;
    private int collisions;
    private int readInRound;
    private boolean answered = true;
    private double expectedTags = 16;

    public FreeRunningReader(
            TagPopulation tags, double sampleRateHz, double conductedDbm, LinkProfile link, Consumer<String> epcs) {
        this.tags = tags;
        this.conductedDbm = conductedDbm;
        this.link = link;
        this.epcs = epcs;
        rateHz = sampleRateHz;
        pie = new PieEncoder(link, sampleRateHz);
    }

    public static double eirpDbm() {
        return RULES.maxCarrierEirpDbm();
    }

    public double carrierHz() {
        List<Double> channelsHz = RULES.carrierChannelsHz();
        return channelsHz.get(channel % channelsHz.size());
    }

    /**
     * Writes the carrier's envelope from this sample until the reader must next look at the tags, and returns how many samples that
     * is. The caller feeds them to the tags before it asks again.
     */
    public int send(long from, int most, float[] envelope) {
        while (nextSample <= from) {
            act(from);
        }
        int count = (int) Math.min(most, nextSample - from);
        Arrays.fill(envelope, 0, count, next == Next.POWER_UP ? 0 : 1);
        int left = (int) Math.min(count, commandSample + commandLength - from);
        if (left > 0) {
            System.arraycopy(pie.envelope(), (int) (from - commandSample), envelope, 0, left);
        }
        return count;
    }

    private void act(long now) {
        switch (next) {
            case HOP -> {
                channel++;
                tags.tune(carrierHz(), conductedDbm, now);
                channelEndSample = now + samples(CHANNEL_DWELL_S);
                then(Next.POWER_UP, now + samples(HOP_S));
            }
            case POWER_UP -> then(Next.SLOT, now + samples(LinkTiming.SETTLING_S));
            case SLOT -> openSlot(now);
            case AWAIT_RN16 -> {
                int replies = awaitReplies(Next.ACK, now);
                collisions += replies > 1 ? 1 : 0;
                answered |= replies > 0;
            }
            case ACK -> transmit(command.ack(heard == null ? 0 : heard.get(0, Bits.WORD)), Next.AWAIT_EPC, now);
            case AWAIT_EPC -> awaitReplies(Next.REPORT, now);
            case REPORT -> {
                if (heard != null) {
                    readInRound++;
                    epcs.accept(EpcReply.epc(heard));
                }
                then(Next.SLOT, now);
            }
        }
    }

    private void openSlot(long now) {
        if (slotsLeft > 0) {
            slotsLeft--;
            transmit(command.queryRep(SESSION), Next.AWAIT_RN16, now);
            return;
        }
        if (now >= channelEndSample && !answered) {
            then(Next.HOP, now);
            return;
        }
        double unread = collisions > 0 ? TAGS_PER_COLLISION * collisions : 1;
        if (!answered) {
            target ^= 1;
            expectedTags = readInRound > 0 ? readInRound : expectedTags;
            unread = expectedTags;
            readInRound = 0;
        }
        int q = (int) Math.min(15, Math.round(Math.log(unread) / Math.log(2)));
        slotsLeft = (1 << q) - 1;
        collisions = 0;
        answered = false;
        transmit(command.query(link, Command.SEL_ALL, SESSION, target, q), Next.AWAIT_RN16, now);
    }

    /** Goes on once the replies to the last command have ended: to that step if there is one, and to the next slot if not. */
    private int awaitReplies(Next ifSingle, long now) {
        List<BackscatterReply> replies = tags.replies().stream()
                .filter(reply -> reply.startSample() > commandSample)
                .toList();
        double end = replies.stream()
                .mapToDouble(reply -> reply.endSample() + T2_CYCLES * rateHz / link.blfHz())
                .max()
                .orElse((double) now);
        heard = replies.size() == 1 ? replies.get(0).bits() : null;
        then(heard != null ? ifSingle : Next.SLOT, (long) end);
        return replies.size();
    }

    private void transmit(Command sent, Next after, long now) {
        commandSample = now;
        commandLength = pie.encode(sent);
        double waitS = Math.max(2 * link.rtcalS(), 1.3 * LinkTiming.nominalT1S(link.rtcalS(), link.blfHz()));
        then(after, now + commandLength + samples(waitS));
    }

    private void then(Next step, long sample) {
        next = step;
        nextSample = sample;
    }

    private long samples(double seconds) {
        return (long) Math.ceil(seconds * rateHz);
    }
}
