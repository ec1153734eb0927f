package org.rfind.gen2.internal.decode;

import org.rfind.internal.math.FastTrig;

/** Two rough ways to tell how fast a recorded carrier turns, in radians a sample. A DC offset misleads neither. */
final class CarrierGuess {
    private static final int LAG_GROWTH = 4;

    private CarrierGuess() {}

    /**
     * From the steady carrier, which may lie anywhere in the band. Neighbouring samples give the turn without ambiguity,
     * and each longer lag gives it more finely. The floor of the pulses stands for DC.
     */
    static double fromSteadySamples(float[] i, float[] q, byte[] parts, int length) {
        double dcReal = 0;
        double dcImag = 0;
        int floors = 0;
        for (int n = 0; n < length; n++) {
            if (parts[n] == CarrierFit.PULSES) {
                floors++;
                dcReal += (i[n] - dcReal) / floors;
                dcImag += (q[n] - dcImag) / floors;
            }
        }
        double radPerSample = 0;
        for (int lag = 1; lag < length / LAG_GROWTH; lag *= LAG_GROWTH) {
            double re = 0;
            double im = 0;
            for (int n = lag; n < length; n++) {
                if (parts[n] > CarrierFit.PULSES && parts[n - lag] > CarrierFit.PULSES) {
                    re += (i[n] - dcReal) * (i[n - lag] - dcReal) + (q[n] - dcImag) * (q[n - lag] - dcImag);
                    im += (q[n] - dcImag) * (i[n - lag] - dcReal) - (i[n] - dcReal) * (q[n - lag] - dcImag);
                }
            }
            if (re != 0 || im != 0) {
                radPerSample += FastTrig.wrap(Math.atan2(im, re) - radPerSample * lag) / lag;
            }
        }
        return radPerSample;
    }

    /**
     * From the steps at a command's rising edges, which still show a carrier that a DC filter has taken out. It must turn
     * by less than half a turn from one pulse to the next.
     */
    static double fromSteps(float[] i, float[] q, double[] edges, long origin, int length) {
        double turn = 0;
        double time = 0;
        double lastRise = Double.NaN;
        double lastPhase = 0;
        // The pulses before these are up to a TRcal apart.
        for (int k = 7; k < edges.length; k += 2) {
            double rise = edges[k] - origin;
            double reach = (edges[edges.length - 1] - edges[edges.length - 2]) / 2;
            int low = (int) (rise - reach);
            int high = (int) (rise + reach);
            if (low >= 0 && high < length) {
                double phase = Math.atan2(q[high] - q[low], i[high] - i[low]);
                if (!Double.isNaN(lastRise)) {
                    turn += FastTrig.wrap(phase - lastPhase);
                    time += rise - lastRise;
                }
                lastRise = rise;
                lastPhase = phase;
            }
        }
        return time > 0 ? turn / time : 0;
    }
}
