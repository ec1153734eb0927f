package org.rfind.gen2.internal.listen;

import java.util.Arrays;
import java.util.Optional;
import org.rfind.internal.math.FastTrig;

/**
 * Fits a known reply's start, clock and drift, coherently over its whole length. The reply is cut into short pieces, each correlated a
 * little early and a little late. That gives a piece's delay as a phase, so any clock can be tried by turning the pieces. It serves one
 * thread.
 */
final class ClockFit {
    private static final int CHIPS_PER_PIECE = 40;
    private static final int FEWEST_PIECES = 16;

    /** The coarse grid's steps, as the turn that each makes over the reply. They lose 0.4 dB at worst. */
    private static final double SLOPE_STEP_RAD = 2.4;

    private static final double CURVE_STEP_RAD = 6;
    private static final int FINER = 4;
    private static final int MOST_REFINEMENTS = 4;

    /** The first look is off in time, so it may find only this share of the energy. */
    private static final double FIRST_SHARE = 0.6;

    /** Where the search stands: the delays in chips, and the reply's energy over the noise's density. */
    private record Peak(double shift, double slope, double curve, double energy) {}

    private final ListenLink link;
    private final RunningSums sums;
    private final ReplyUnits units;
    /** By part and then piece, in units of the noise. */
    private double[][] inPhase = {};

    private double[][] quadrature = {};
    private double[] cos = {};
    private double[] sin = {};
    private int pieces;

    ClockFit(ListenLink link, RunningSums sums, ReplyUnits units) {
        this.link = link;
        this.sums = sums;
        this.units = units;
    }

    /**
     * The best timing near a guess; none if the reply's energy is far below what is asked.
     *
     * @param clockDoubt the share by which the guess's clock may be off
     * @param noise each antenna's, per sample
     */
    Optional<ReplyTiming> fit(
            KnownTag tag, ReplyTiming guess, double clockDoubt, double driftDoubt, double[] noise, double leastEnergy) {
        double slopeStep = SLOPE_STEP_RAD / link.radPerChip();
        double curveStep = CURVE_STEP_RAD / link.radPerChip();
        correlate(tag, guess, noise);
        Peak peak = search(slopeStep, (int) Math.ceil(clockDoubt * tag.chips / slopeStep), curveStep, (int)
                Math.ceil(driftDoubt * tag.chips / 2 / curveStep));
        if (peak.energy() < FIRST_SHARE * leastEnergy) {
            return Optional.empty();
        }
        ReplyTiming timing = guess.delayed(peak.shift(), peak.slope(), peak.curve());
        for (int round = 0; round < MOST_REFINEMENTS; round++) {
            timing = timing.delayed(bestLobe(tag, timing, noise), 0, 0);
            correlate(tag, timing, noise);
            peak = search(slopeStep / FINER, FINER - 1, curveStep / FINER, FINER - 1);
            timing = timing.delayed(peak.shift(), peak.slope(), peak.curve());
            if (Math.abs(peak.slope()) < slopeStep / 2 && Math.abs(peak.curve()) < curveStep / 2) {
                break;
            }
        }
        return Optional.of(timing);
    }

    /** The pieces' phases fix the delay only within a chip. The data's edges say which chip. */
    private int bestLobe(KnownTag tag, ReplyTiming timing, double[] noise) {
        units.read(timing, 0);
        int best = 0;
        double most = 0;
        for (int shift = -units.margin(); shift <= units.margin(); shift++) {
            double energy = 0;
            for (int part = 0; part < sums.parts(); part++) {
                double sum = units.correlate(part, tag.units, 0, tag.units.length, shift);
                energy += sum * sum / noise[part / 2];
            }
            if (energy > most) {
                most = energy;
                best = shift;
            }
        }
        return best;
    }

    private void correlate(KnownTag tag, ReplyTiming timing, double[] noise) {
        pieces = Math.max(FEWEST_PIECES, tag.chips / CHIPS_PER_PIECE);
        if (inPhase.length < sums.parts() || cos.length < pieces) {
            cos = new double[Math.max(pieces, cos.length)];
            sin = new double[cos.length];
            inPhase = new double[Math.max(sums.parts(), inPhase.length)][cos.length];
            quadrature = new double[inPhase.length][cos.length];
        }
        for (int part = 0; part < sums.parts(); part++) {
            Arrays.fill(inPhase[part], 0);
            Arrays.fill(quadrature[part], 0);
        }
        for (int side = -1; side <= 1; side += 2) {
            units.read(timing, side * Math.PI / 4 / link.radPerChip());
            for (int part = 0; part < sums.parts(); part++) {
                double scale = 1 / Math.sqrt(2 * noise[part / 2] * timing.chip() * tag.chips);
                for (int piece = 0; piece < pieces; piece++) {
                    int count = tag.units.length;
                    double sum = scale
                            * units.correlate(part, tag.units, piece * count / pieces, (piece + 1) * count / pieces, 0);
                    inPhase[part][piece] += sum;
                    quadrature[part][piece] += side * sum;
                }
            }
        }
    }

    private Peak search(double slopeStep, int slopeSteps, double curveStep, int curveSteps) {
        Peak best = new Peak(0, 0, 0, 0);
        for (int c = -curveSteps; c <= curveSteps; c++) {
            for (int s = -slopeSteps; s <= slopeSteps; s++) {
                best = better(best, s * slopeStep, c * curveStep);
            }
        }
        return best;
    }

    private Peak better(Peak best, double slope, double curve) {
        for (int piece = 0; piece < pieces; piece++) {
            double place = (piece + 0.5) / pieces - 0.5;
            double turn = link.radPerChip() * (slope * place + curve * ReplyTiming.bend(place));
            cos[piece] = FastTrig.cos(turn);
            sin[piece] = FastTrig.sin(turn);
        }
        double along = 0;
        double across = 0;
        double mixed = 0;
        for (int part = 0; part < sums.parts(); part++) {
            double[] i = inPhase[part];
            double[] q = quadrature[part];
            double c = 0;
            double s = 0;
            for (int piece = 0; piece < pieces; piece++) {
                c += i[piece] * cos[piece] + q[piece] * sin[piece];
                s += q[piece] * cos[piece] - i[piece] * sin[piece];
            }
            along += c * c;
            across += s * s;
            mixed += c * s;
        }
        // The best common delay is the main axis of these two sums.
        double half = (along - across) / 2;
        double energy = (along + across) / 2 + Math.sqrt(half * half + mixed * mixed);
        return energy > best.energy()
                ? new Peak(Math.atan2(mixed, half) / 2 / link.radPerChip(), slope, curve, energy)
                : best;
    }
}
