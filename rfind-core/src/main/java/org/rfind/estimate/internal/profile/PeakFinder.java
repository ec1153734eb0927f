package org.rfind.estimate.internal.profile;

import org.rfind.estimate.internal.Priors;

/** Finds the peaks of the weighted delay profile (M4) that could be the direct ray. */
public final class PeakFinder {
    /** The strongest, and two others. */
    public static final int MOST_PEAKS = 3;

    private final DelayGrid grid;
    private final Profile profile = new Profile();
    private final double[] weightedReal;
    private final double[] weightedImag;
    private final double[] peakPower = new double[MOST_PEAKS];

    public PeakFinder(double longestM, int maxTones) {
        grid = new DelayGrid(0, longestM, maxTones);
        weightedReal = new double[maxTones];
        weightedImag = new double[maxTones];
    }

    /** Writes the peaks' paths, the strongest first, and returns their number: 0 where even that one could be noise. */
    public int find(Band band, double[] pathsIntoM) {
        double noise = 0;
        double even = band.isNoiseGiven() ? Priors.WEIGHTING_ECHO_POWER : band.meanVariance();
        for (int k = 0; k < band.count(); k++) {
            double weight = 1 / (band.variance[k] + even);
            weightedReal[k] = weight * band.real[k];
            weightedImag[k] = weight * band.imag[k];
            noise += band.isNoiseGiven() ? weight * weight * band.variance[k] : 0;
        }
        grid.compute(band, weightedReal, weightedImag, 1, profile);
        int strongest = profile.strongest();
        if (!(profile.power(strongest) > Priors.LEAST_PEAK_SNR_RATIO * noise)) {
            return 0;
        }
        pathsIntoM[0] = profile.peakM(strongest);
        int peaks = 1;
        for (int i = 0; i < profile.points(); i++) {
            double ratio = i < strongest ? Priors.EARLIER_PEAK_RATIO : Priors.LATER_PEAK_RATIO;
            if (profile.power(i) > ratio * profile.power(strongest) && i != strongest && profile.isPeak(i)) {
                int slot = peaks < MOST_PEAKS ? peaks : peakPower[1] < peakPower[2] ? 1 : 2;
                if (peaks < MOST_PEAKS || profile.power(i) > Priors.REPLACING_PEAK_RATIO * peakPower[slot]) {
                    pathsIntoM[slot] = profile.peakM(i);
                    peakPower[slot] = profile.power(i);
                    peaks = Math.min(MOST_PEAKS, peaks + 1);
                }
            }
        }
        return peaks;
    }
}
