package org.rfind.estimate.internal.profile;

import org.rfind.PhaseMode;
import org.rfind.estimate.Tones;
import org.rfind.estimate.internal.Priors;
import org.rfind.estimate.internal.position.Geometry;
import org.rfind.internal.math.Phasor;
import org.rfind.internal.math.Physics;

/** The search of M2 and M3: the steady rate that makes the delay profiles of one antenna or of several sharpest. */
final class SharpestRate {
    /** Rates are tried at most this many steps each way. */
    private static final int MOST_RATES = 48;

    /** Neighbouring rates differ over the sweep by a wavelength over this. */
    private static final int RATES_PER_CYCLE = 4;

    private final PhaseMode mode;
    private final Band band;
    private final DelayGrid grid;
    private final Profile profile = new Profile();
    private final Phasor peak = new Phasor();
    private final Motion trial;

    SharpestRate(Geometry geometry, int maxTones) {
        mode = geometry.phaseMode;
        band = new Band(maxTones);
        grid = new DelayGrid(geometry.shortestPathM, geometry.longestPathM, maxTones);
        trial = new Motion(maxTones);
    }

    /** The rate that is to be added to the motion known so far. It is 0 unless one is convincing. */
    double find(Tones[] antennas, Motion known, double toneHz, double spanS, double fastestMPerS) {
        double stepMPerS = Physics.LIGHT_M_PER_S / toneHz / (RATES_PER_CYCLE * spanS);
        int rates = (int) Math.min(MOST_RATES, Math.ceil(fastestMPerS / stepMPerS));
        trial.copyFrom(known);
        double still = unexplained(antennas, 0);
        double least = still;
        double bestRate = 0;
        for (int i = -rates; i <= rates; i++) {
            double left = i == 0 ? still : unexplained(antennas, i * stepMPerS);
            bestRate = left < least ? i * stepMPerS : bestRate;
            least = Math.min(least, left);
        }
        double before = unexplained(antennas, bestRate - stepMPerS);
        double after = unexplained(antennas, bestRate + stepMPerS);
        bestRate += stepMPerS * Profile.vertex(before - after, before + after - 2 * least);
        return unexplained(antennas, bestRate) < Priors.CONVINCING_RATE_SHARE * still ? bestRate : 0;
    }

    /** The path of a band's strongest peak. */
    double peakM(Band of) {
        grid.compute(of, profile);
        return profile.peakM(profile.strongest());
    }

    /** U: the share of the power that each antenna's strongest peak leaves, summed, once this rate is taken out. */
    private double unexplained(Tones[] antennas, double rateMPerS) {
        trial.setOwnRate(rateMPerS, 0);
        double sum = 0;
        for (Tones tones : antennas) {
            if (band.load(tones, mode, trial)) {
                band.project(peakM(band), peak);
                sum += 1 + Priors.RATE_FLOOR_POWER - peak.power() / (band.count() * band.count());
            }
        }
        return sum;
    }
}
