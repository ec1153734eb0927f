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

    /** A doubt about the drift is taken for this many sigmas. */
    private static final double DOUBT_SIGMAS = 2.5;

    /** The first look is off in time, so it may find only this share of the energy. */
    private static final double FIRST_SHARE = 0.6;

    private static final double ENERGY_TO_TRACK = 200;
    private static final double STRAY_SHARE = 1.05;

    /** Only noise makes the first look prefer a side lobe, so a stronger reply needs no search for a better one. */
    private static final double ENERGY_ON_MAIN_LOBE = 300;

    /** Where the search stands: the delays in chips, and the reply's energy over the noise's density. */
    private record Peak(double shift, double slope, double curve, double energy) {}

    private final ListenLink link;
    private final RunningSums sums;
    private final ReplyUnits units;
    private final WanderTracker tracker;
    private final double slopeStep;
    private final double curveStep;
    /** By part and then piece, in units of the noise. */
    private double[][] inPhase = {};

    private double[][] quadrature = {};
    private double[] cos = {};
    private double[] sin = {};
    private double[] stepCos = {};
    private double[] stepSin = {};
    private int pieces;
    /** How far the fit's curve has moved from the guess's, and how far it is likely to. */
    private double curveSoFar;

    private double curveSigma;

    ClockFit(ListenLink link, RunningSums sums, ReplyUnits units) {
        this.link = link;
        this.sums = sums;
        this.units = units;
        tracker = new WanderTracker(link, sums, units);
        slopeStep = SLOPE_STEP_RAD / link.radPerChip();
        curveStep = CURVE_STEP_RAD / link.radPerChip();
    }

    /**
     * The best timing near a guess, from the tag's {@link KnownTag#headUnits} alone. A fit to the whole would bend to suit this tag's
     * last bits, even if they are another's. There is none if the whole reply's energy is far below what is asked.
     *
     * @param clockDoubt the share by which the guess's clock may be off
     * @param noise each antenna's, per sample
     */
    Optional<ReplyTiming> fitHead(
            KnownTag tag, ReplyTiming guess, double clockDoubt, double driftDoubt, double[] noise, double leastEnergy) {
        int slopeSteps = (int) Math.ceil(clockDoubt * tag.chips / slopeStep);
        int curveSteps = (int) Math.ceil(driftDoubt * tag.chips / 2 / curveStep);
        curveSigma = driftDoubt * tag.chips / 2 / DOUBT_SIGMAS;
        curveSoFar = 0;
        correlate(tag, guess, noise);
        if (search(pieces, 1, slopeSteps, curveSteps).energy() < FIRST_SHARE * leastEnergy) {
            return Optional.empty();
        }
        int headPieces = pieces * tag.headUnits() / tag.units.length;
        Peak coarse = search(headPieces, 1, slopeSteps, curveSteps);
        ReplyTiming timing = moved(guess, coarse);
        double energy = 0;
        for (int round = 0; round < MOST_REFINEMENTS; round++) {
            timing = timing.delayed(
                    bestLobe(tag, timing, round == 0 && coarse.energy() < ENERGY_ON_MAIN_LOBE, noise), 0, 0);
            correlate(tag, timing, noise);
            Peak peak = search(headPieces, FINER, FINER - 1, FINER - 1);
            timing = moved(timing, peak);
            energy = peak.energy();
            if (Math.abs(peak.slope()) < 0.6 * slopeStep && Math.abs(peak.curve()) < 0.6 * curveStep) {
                break;
            }
        }
        if (energyApart(pieces) < ENERGY_TO_TRACK) {
            // A clock that strays unfollowed would make the last bits look like another tag's.
            return strays(headPieces, energy) ? Optional.empty() : Optional.of(timing);
        }
        if (strays(pieces, search(pieces, FINER, 1, 1).energy())) {
            timing = tracker.follow(tag, timing, noise);
            timing = timing.delayed(bestLobe(tag, timing, true, noise), 0, 0);
        }
        return Optional.of(timing);
    }

    /** Improves the last {@link #fitHead}'s result with all of the bits, once it is known whose they are. */
    ReplyTiming fitWhole(KnownTag tag, ReplyTiming head, double[] noise) {
        correlate(tag, head, noise);
        return moved(head, search(pieces, FINER, FINER - 1, FINER - 1));
    }

    /** Whether the first so many pieces hold clearly more energy one by one than they do in step. */
    private boolean strays(int used, double inStep) {
        return energyApart(used)
                > STRAY_SHARE * inStep * pieces / used + 3 * Math.sqrt((double) sums.parts() / used) * pieces;
    }

    /** The reply's energy as the first so many pieces show it, whatever their delays. */
    private double energyApart(int used) {
        double sum = 0;
        for (int part = 0; part < sums.parts(); part++) {
            for (int piece = 0; piece < used; piece++) {
                sum += inPhase[part][piece] * inPhase[part][piece] + quadrature[part][piece] * quadrature[part][piece];
            }
        }
        return (pieces * sum / used - sums.parts()) * pieces;
    }

    private ReplyTiming moved(ReplyTiming timing, Peak peak) {
        curveSoFar += peak.curve();
        return timing.delayed(peak.shift(), peak.slope(), peak.curve());
    }

    /** The pieces' phases fix the delay only within a chip. The data's edges say which chip. */
    private int bestLobe(KnownTag tag, ReplyTiming timing, boolean far, double[] noise) {
        units.read(timing, 0);
        return bestShift(tag, far ? bestShift(tag, 0, units.farShifts(), noise) : 0, units.nearShifts(), noise);
    }

    private int bestShift(KnownTag tag, int around, int[] shifts, double[] noise) {
        int best = 0;
        double most = 0;
        for (int offset : shifts) {
            int shift = around + offset;
            double energy = 0;
            for (int part = 0; part < sums.parts(); part++) {
                double sum = units.correlate(part, tag.units, 0, tag.headUnits(), shift);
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
            stepCos = new double[cos.length];
            stepSin = new double[cos.length];
            inPhase = new double[Math.max(sums.parts(), inPhase.length)][cos.length];
            quadrature = new double[inPhase.length][cos.length];
        }
        for (int part = 0; part < sums.parts(); part++) {
            Arrays.fill(inPhase[part], 0);
            Arrays.fill(quadrature[part], 0);
        }
        for (int side = -1; side <= 1; side += 2) {
            units.read(timing, side * link.eighthTurnChips());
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

    /** Tries a grid on the first so many pieces. Its steps are the coarse ones over a divisor. */
    private Peak search(int used, int divisor, int slopeSteps, int curveSteps) {
        Peak best = new Peak(0, 0, 0, Double.NEGATIVE_INFINITY);
        double step = slopeStep / divisor;
        for (int piece = 0; piece < used; piece++) {
            stepCos[piece] = FastTrig.cos(link.radPerChip() * step * place(piece));
            stepSin[piece] = FastTrig.sin(link.radPerChip() * step * place(piece));
        }
        for (int c = -curveSteps; c <= curveSteps; c++) {
            double curve = c * curveStep / divisor;
            for (int piece = 0; piece < used; piece++) {
                double turn =
                        link.radPerChip() * (curve * ReplyTiming.bend(place(piece)) - slopeSteps * step * place(piece));
                cos[piece] = FastTrig.cos(turn);
                sin[piece] = FastTrig.sin(turn);
            }
            for (int s = -slopeSteps; s <= slopeSteps; s++) {
                best = better(best, used, s * step, curve);
                for (int piece = 0; piece < used; piece++) {
                    double next = cos[piece] * stepCos[piece] - sin[piece] * stepSin[piece];
                    sin[piece] = sin[piece] * stepCos[piece] + cos[piece] * stepSin[piece];
                    cos[piece] = next;
                }
            }
        }
        return best;
    }

    private double place(int piece) {
        return (piece + 0.5) / pieces - 0.5;
    }

    private Peak better(Peak best, int used, double slope, double curve) {
        double along = 0;
        double across = 0;
        double mixed = 0;
        for (int part = 0; part < sums.parts(); part++) {
            double[] i = inPhase[part];
            double[] q = quadrature[part];
            double c = 0;
            double s = 0;
            for (int piece = 0; piece < used; piece++) {
                c += i[piece] * cos[piece] + q[piece] * sin[piece];
                s += q[piece] * cos[piece] - i[piece] * sin[piece];
            }
            along += c * c;
            across += s * s;
            mixed += c * s;
        }
        // The best common delay is the main axis of these two sums.
        double half = (along - across) / 2;
        double sigmas = (curveSoFar + curve) / curveSigma;
        double energy =
                ((along + across) / 2 + Math.sqrt(half * half + mixed * mixed)) * pieces / used - sigmas * sigmas / 2;
        return energy > best.energy()
                ? new Peak(Math.atan2(mixed, half) / 2 / link.radPerChip(), slope, curve, energy)
                : best;
    }
}
