package org.rfind.estimate.internal.profile;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rfind.PhaseMode;
import org.rfind.estimate.Tones;
import org.rfind.estimate.internal.Priors;
import org.rfind.estimate.internal.position.Geometry;

/**
 * M3: gives each antenna a steady rate of its own, on top of the motion that all share. Each antenna's tones show its rate
 * roughly, and the rates are drawn together as far as the antennas see the tag from one direction.
 */
final class OwnRates {
    private final PhaseMode mode;
    private final double rigRadiusM;
    private final SharpestRate sharpest;
    private final RateFit fit;
    private final Band band;
    private final Motion started;
    private final Tones[] lone = new Tones[1];
    private final RateFit.Result[] seen;
    /** By antenna, how far a rate of 1 m/s moves its profile's peak. */
    private final double[] leverS;

    OwnRates(Geometry geometry, SharpestRate sharpest, int maxTones) {
        mode = geometry.phaseMode;
        rigRadiusM = radiusM(geometry.transmit) + radiusM(geometry.receive);
        this.sharpest = sharpest;
        fit = new RateFit(maxTones);
        band = new Band(maxTones);
        started = new Motion(maxTones);
        seen = Stream.generate(RateFit.Result::new).limit(geometry.antennas).toArray(RateFit.Result[]::new);
        leverS = new double[geometry.antennas];
    }

    /** Adds to each antenna's motion, which is the shared one so far. A still tag's stay as they are. */
    void add(Tones[] antennas, Motion shared, double spanS, Motion[] to) {
        double nearestM = Double.POSITIVE_INFINITY;
        double logOdds = Priors.UNSEEN_MOTION_LOG_ODDS;
        double sharedM = shared.excursionM(spanS);
        double fastestMPerS = sharedM / spanS;
        for (int a = 0; a < antennas.length; a++) {
            nearestM = Math.min(nearestM, measure(antennas[a], a, shared, spanS) / 2);
            if (seen[a].weightS2PerM2 > 0) {
                logOdds += seen[a].logGain + Priors.OWN_RATE_LOG_ODDS;
                double doubtMPerS = Priors.SURE_RATE_SIGMAS / Math.sqrt(seen[a].weightS2PerM2);
                fastestMPerS = Math.max(fastestMPerS, Math.abs(seen[a].rateMPerS) - doubtMPerS);
            }
        }
        if (fastestMPerS * spanS < Priors.STILL_M || (sharedM < Priors.SURE_MOTION_M && logOdds < 0)) {
            return;
        }
        double apartMPerS = Priors.OWN_RATE_SHARE * fastestMPerS * (rigRadiusM < nearestM ? rigRadiusM / nearestM : 1);
        double apart = apartMPerS * apartMPerS;
        double together = apart + Math.pow(Priors.SHARED_RATE_ERROR_SHARE * fastestMPerS, 2);
        drawTogether(antennas.length, apart, together, to);
    }

    /** Fills an antenna's entries, and returns the path of its strongest peak, or infinity where it has none. */
    private double measure(Tones tones, int antenna, Motion shared, double spanS) {
        seen[antenna].clear();
        leverS[antenna] = 0;
        if (!band.load(tones, mode, shared)) {
            return Double.POSITIVE_INFINITY;
        }
        double peakM = sharpest.peakM(band);
        double blurredPower = band.residualPower(peakM);
        double startMPerS = 0;
        if (blurredPower > Priors.BLURRED_PEAK_POWER && fit.canShowRate(band)) {
            lone[0] = tones;
            double fastestMPerS = Math.min(Priors.FASTEST_PATH_M_PER_S, Priors.MOST_EXCURSION_M / spanS);
            startMPerS = sharpest.find(lone, shared, band.frequencyHz[0], spanS, fastestMPerS);
        }
        double searchLogGain = 0;
        if (startMPerS != 0) {
            started.copyFrom(shared);
            started.setOwnRate(startMPerS, 0);
            band.load(tones, mode, started);
            peakM = sharpest.peakM(band);
            searchLogGain = (band.count() - Priors.SMOOTH_TERMS)
                    * Math.log(blurredPower / (band.residualPower(peakM) + Priors.RATE_FLOOR_POWER));
        }
        band.dropWildTone(peakM);
        fit.fit(band, peakM, seen[antenna]);
        seen[antenna].rateMPerS += startMPerS;
        seen[antenna].logGain += searchLogGain;
        leverS[antenna] = band.peakShiftS();
        return Math.max(0, peakM);
    }

    /** The rates' Gaussian posterior, where they have a common part and a part each, of these variances. */
    private void drawTogether(int antennas, double apart, double together, Motion[] to) {
        double information = 1 / together;
        double sum = 0;
        for (int a = 0; a < antennas; a++) {
            double weight = seen[a].weightS2PerM2 / (1 + apart * seen[a].weightS2PerM2);
            information += weight;
            sum += weight * seen[a].rateMPerS;
        }
        for (int a = 0; a < antennas; a++) {
            double pull = 1 / (1 + apart * seen[a].weightS2PerM2);
            double variance = pull * apart + pull * pull / information;
            to[a].setOwnRate(pull * sum / information + (1 - pull) * seen[a].rateMPerS, variance);
            double shiftM = Math.sqrt(pull * apart) * Math.abs(leverS[a]);
            if (shiftM > Priors.MOST_PEAK_SHIFT_M) {
                to[a].doubt(shiftM);
            }
        }
    }

    /** The rms distance of some places from their centre. */
    private static double radiusM(double[][] places) {
        double[] centre = IntStream.range(0, 3)
                .mapToDouble(axis ->
                        Arrays.stream(places).mapToDouble(place -> place[axis]).sum() / places.length)
                .toArray();
        return Math.sqrt(Arrays.stream(places)
                        .mapToDouble(place -> Math.pow(Geometry.distance(place, centre), 2))
                        .sum()
                / places.length);
    }
}
