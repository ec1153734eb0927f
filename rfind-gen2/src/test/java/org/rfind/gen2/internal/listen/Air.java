package org.rfind.gen2.internal.listen;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rfind.TagRead;
import org.rfind.gen2.LinkProfile;
import org.rfind.gen2.internal.phy.Bits;
import org.rfind.gen2.internal.phy.EpcReply;
import org.rfind.gen2.internal.phy.LineCode;
import org.rfind.radio.ListeningCapabilities;
import org.rfind.source.HealthCounters;

/** Tags that answer in turn, with known channels, and a listener to hear them. */
final class Air {
    static final double RATE_HZ = 2e6;
    private static final double CHANNEL = 1e-3;
    private static final double LEAKAGE = 0.3;

    /** The clock is the share by which it is fast halfway through a reply. */
    static final class Tag {
        final String epc;
        final Bits reply;
        double clock;
        double drift;
        /** The share by which the clock swings, one and a half times in an EPC reply. */
        double wander;

        Tag(String epc, boolean userMemory, double clock, double drift) {
            this.epc = epc;
            this.clock = clock;
            this.drift = drift;
            reply = EpcReply.of(epc);
            reply.set(5, userMemory ? 1 : 0);
            reply.setLength(reply.length() - Bits.WORD).addCrc16();
        }
    }

    /** What came of some dwells. A read is wrong if it is more than 4.5 of its own sigmas off, in phase. */
    static final class Tally {
        int possible;
        int reads;
        int wrong;
        double squares;

        double found() {
            return (double) reads / possible;
        }

        void add(Tally other) {
            possible += other.possible;
            reads += other.reads;
            wrong += other.wrong;
            squares += other.squares;
        }

        /** The mean of the squared phase errors, over their stated variances. */
        double spread() {
            return squares / reads;
        }

        @Override
        public String toString() {
            return reads + " of " + possible + " reads, " + wrong + " wrong, spread " + spread();
        }
    }

    final List<Tag> tags = new ArrayList<>();
    final List<String> antennas;
    final Roster roster;
    final HealthCounters counters;
    final DwellAnalyser analyser;
    /** For the last dwell, each tag's phase at each antenna. */
    final Map<String, double[]> phasesRad = new HashMap<>();

    private final LinkProfile link;
    private final Random random;

    Air(LinkProfile link, int antennaCount, long seed) {
        this.link = link;
        random = new Random(seed);
        antennas = IntStream.range(0, antennaCount).mapToObj(a -> "rx" + a).toList();
        ListenLink listened = ListenLink.of(link, RATE_HZ);
        roster = new Roster(listened);
        counters = new HealthCounters(ports());
        analyser = new DwellAnalyser(listened, roster, antennas, counters);
    }

    /** Serial EPCs, with clocks and drifts anywhere in these shares of Gen2's limits. */
    Air withRoll(int count, double clockShare, double driftShare) {
        for (int k = 0; k < count; k++) {
            tags.add(new Tag(
                    String.format("3034257BF7194E400000%04X", 0x1A80 + k),
                    false,
                    link.clockTolerance() * clockShare * (2 * random.nextDouble() - 1),
                    0.025 * driftShare * (2 * random.nextDouble() - 1)));
        }
        return this;
    }

    Air announced() {
        tags.forEach(tag -> roster.announce(tag.epc));
        return this;
    }

    /** The signal to noise ratio is of one reply at one antenna. */
    Tally listen(int dwells, int rounds, double replyDb) {
        Tally tally = new Tally();
        for (int dwell = 0; dwell < dwells; dwell++) {
            Visit visit = render(rounds, replyDb);
            tally.possible += tags.size() * antennas.size();
            analyser.analyse(900e6, List.of(visit).iterator(), () -> false)
                    .forEach(reads -> reads.forEach(read -> add(read, tally)));
        }
        return tally;
    }

    double errorRad(TagRead read) {
        double truth = phasesRad.get(read.epc())[antennas.indexOf(read.antenna())];
        return Math.IEEEremainder(read.phaseRad() - truth, 2 * Math.PI);
    }

    /** A dwell with the reference on a channel of its own, in which each tag has new channels and answers so many times. */
    Visit render(int rounds, double replyDb) {
        tags.forEach(tag -> phasesRad.put(
                tag.epc, random.doubles(antennas.size(), 0, 2 * Math.PI).toArray()));
        LineCode code = LineCode.of(link.encoding(), link.longPilot());
        double chip = RATE_HZ / (2 * link.blfHz());
        int most = (int) (rounds * tags.size() * (1.3 * chip * (code.chips(16) + code.chips(200)) + 2e-3 * RATE_HZ))
                + 8000;
        float[][] i = new float[antennas.size() + 1][most];
        float[][] q = new float[antennas.size() + 1][most];
        double now = 4000;
        for (int round = 0; round < rounds; round++) {
            List<Tag> order = new ArrayList<>(tags);
            Collections.shuffle(order, random);
            for (Tag tag : order) {
                now = reply(tag, new Bits(16).add(random.nextInt(), 16), now, i, q) + 0.7e-3 * RATE_HZ;
                now = reply(tag, tag.reply, now, i, q) + 0.5e-3 * RATE_HZ;
            }
        }
        int count = (int) now + 1000;
        double sigma = CHANNEL * Math.sqrt(chip * code.chips(128) / Math.pow(10, replyDb / 10) / 2);
        double startRad = 2 * Math.PI * random.nextDouble();
        for (int n = 0; n < count; n++) {
            double turn = startRad + 2 * Math.PI * 20 * n / RATE_HZ;
            double cos = Math.cos(turn);
            double sin = Math.sin(turn);
            for (int port = 0; port < i.length; port++) {
                double re = i[port][n] + LEAKAGE;
                i[port][n] = (float) (re * cos - q[port][n] * sin + sigma * random.nextGaussian());
                q[port][n] = (float) (re * sin + q[port][n] * cos + sigma * random.nextGaussian());
            }
        }
        return new Visit(ports(), 0, count, i, q, Set.of());
    }

    private List<String> ports() {
        return Stream.concat(antennas.stream(), Stream.of(ListeningCapabilities.REFERENCE))
                .toList();
    }

    private void add(TagRead read, Tally tally) {
        double sigmaRad = Math.sqrt(read.noiseVariance() / 2) / Math.hypot(read.real(), read.imag());
        double sigmas = phasesRad.containsKey(read.epc()) ? errorRad(read) / sigmaRad : 100;
        tally.reads++;
        tally.wrong += Math.abs(sigmas) > 4.5 ? 1 : 0;
        tally.squares += sigmas * sigmas;
    }

    private double reply(Tag tag, Bits bits, double start, float[][] i, float[][] q) {
        LineCode code = LineCode.of(link.encoding(), link.longPilot());
        byte[] chips = new byte[code.chips(bits.length())];
        code.encode(bits, chips);
        double blfHz = link.blfHz() * (1 + tag.clock) * (1 + 0.002 * random.nextGaussian());
        double[] phases = phasesRad.get(tag.epc);
        double rise = start + random.nextDouble();
        double swingRad = tag.wander > 0 ? 2 * Math.PI * random.nextDouble() : 0;
        for (int j = 0; j < chips.length; j++) {
            double fall = rise
                    + RATE_HZ
                            / (2 * blfHz)
                            / (1
                                    + tag.drift * ((double) j / chips.length - 0.5)
                                    + tag.wander * Math.sin(swingRad + 3 * Math.PI * j / code.chips(128)));
            for (int a = 0; chips[j] > 0 && a < phases.length; a++) {
                double re = 2 * CHANNEL * Math.cos(phases[a]);
                double im = 2 * CHANNEL * Math.sin(phases[a]);
                for (int n = (int) rise; n < fall; n++) {
                    double share = Math.min(fall, n + 1) - Math.max(rise, n);
                    i[a][n] += (float) (share * re);
                    q[a][n] += (float) (share * im);
                }
            }
            rise = fall;
        }
        return rise;
    }
}
