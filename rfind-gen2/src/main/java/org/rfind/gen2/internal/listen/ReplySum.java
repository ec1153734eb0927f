package org.rfind.gen2.internal.listen;

import java.util.Comparator;
import java.util.List;

/**
 * One tag's replies at one tone and one set of antennas, added up. Each is first turned the same way up as the surest, so the doubts
 * about whose they are and about their sign are settled by all of them together.
 */
final class ReplySum {
    /** The log of the odds from which the sign is trusted: about 8,000 to one. */
    private static final double SURE_SIGN = 9;

    /**
     * A reply with lower odds is left out, since another tag's could pass for this one's in the noise. The bits alone must give
     * the sum these odds too, since a side lobe has the right clock.
     */
    private static final double LIKELY = 3;

    /** Replies of one tag differ by their noise, and by this share of their power as the reader's hops change the tag's. */
    private static final double SPREAD = 0.03;

    /** A reply, with its channels turned by what was learnt of the reference afterwards. */
    record Reply(Sighting sighting, double timeS, double turnRad, double doubtRad) {
        double real(int a) {
            return sighting.real()[a] * Math.cos(turnRad) - sighting.imag()[a] * Math.sin(turnRad);
        }

        double imag(int a) {
            return sighting.real()[a] * Math.sin(turnRad) + sighting.imag()[a] * Math.cos(turnRad);
        }
    }

    private final double[] real;
    private final double[] imag;
    private final double[] weight;
    private int replies;
    private double timesS;
    private double doubtRad;
    private final double clockOdds;
    private double bitOdds;
    private double signOdds;
    private boolean disputed;

    ReplySum(List<Reply> all) {
        Reply surest = all.stream()
                .max(Comparator.comparingDouble(
                        reply -> reply.sighting().identity().odds()))
                .orElseThrow();
        real = new double[surest.sighting().real().length];
        imag = new double[real.length];
        weight = new double[real.length];
        clockOdds = surest.sighting().identity().clockOdds();
        for (Reply reply : all) {
            int sign = distance(reply, 1, surest) <= distance(reply, -1, surest) ? 1 : -1;
            // A chi-square's tail, at about one in ten thousand.
            double odds = reply.sighting().identity().odds();
            if (distance(reply, sign, surest) > 2.5 * real.length + 7) {
                disputed |= odds >= Identity.SURE;
            } else if (odds >= LIKELY || reply.equals(surest)) {
                add(reply, sign);
            }
        }
    }

    /** Whether these are surely this tag's channels. They are not where two sure replies differ, as when it moves or has a twin. */
    boolean isSure() {
        return !disputed
                && bitOdds >= LIKELY
                && bitOdds + clockOdds >= Identity.SURE
                && Math.abs(signOdds) >= SURE_SIGN;
    }

    double timeS() {
        return timesS / replies;
    }

    double real(int a) {
        return Math.signum(signOdds) * real[a] / weight[a];
    }

    double imag(int a) {
        return Math.signum(signOdds) * imag[a] / weight[a];
    }

    /** Of the noise alone. */
    double noiseVariance(int a) {
        return 1 / weight[a];
    }

    /** With the doubt about the reference's phase, which is taken to be anywhere within its bound. */
    double variance(int a) {
        return noiseVariance(a) + power(a) * doubtRad * doubtRad / 3;
    }

    double power(int a) {
        return real(a) * real(a) + imag(a) * imag(a);
    }

    private void add(Reply reply, int sign) {
        for (int a = 0; a < real.length; a++) {
            double own = 1 / reply.sighting().variance()[a];
            real[a] += sign * own * reply.real(a);
            imag[a] += sign * own * reply.imag(a);
            weight[a] += own;
        }
        replies++;
        timesS += reply.timeS();
        doubtRad = Math.max(doubtRad, reply.doubtRad());
        bitOdds += reply.sighting().identity().bitOdds();
        signOdds += sign * reply.sighting().signOdds();
    }

    private double distance(Reply reply, int sign, Reply other) {
        double sum = 0;
        for (int a = 0; a < real.length; a++) {
            double re = sign * reply.real(a) - other.real(a);
            double im = sign * reply.imag(a) - other.imag(a);
            double power = other.real(a) * other.real(a) + other.imag(a) * other.imag(a);
            sum += (re * re + im * im)
                    / (reply.sighting().variance()[a] + other.sighting().variance()[a] + SPREAD * power);
        }
        return sum;
    }
}
