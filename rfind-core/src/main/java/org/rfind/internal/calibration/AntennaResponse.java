package org.rfind.internal.calibration;

import java.util.Arrays;
import java.util.Map;
import org.rfind.BadInputException;
import org.rfind.PhaseMode;
import org.rfind.internal.Checks;
import org.rfind.internal.Json;
import org.rfind.internal.Text;
import org.rfind.internal.math.FastTrig;
import org.rfind.internal.math.Physics;

/** What cables, filters and the reference tag do to one antenna's channel, over frequency. Immutable. */
public final class AntennaResponse {
    /** A tone this close to a calibrated one is that one; files round frequencies. */
    private static final double SAME_TONE_HZ = 1e3;

    /** Halfway across a gap this wide, interpolation is taken to be off by a tenth. */
    private static final double SMOOTH_OVER_HZ = 40e6;

    private final String antenna;
    private final double[] frequencyHz;
    private final double[] real;
    private final double[] imag;
    private final double[] errorVariance;
    private final double delayM;
    private final double echoPower;
    private final double pathVarianceM2;
    private final boolean signFree;

    /**
     * Takes the arrays over.
     *
     * @param errorVariance the noise left in each tone, against its power
     * @param delayM the bulk delay as a path, which interpolation takes out so that the phase turns slowly
     * @param echoPower the power of the references' echoes that averaging left, against the direct ray's
     * @param pathVarianceM2 how far the references' paths disagreed at this antenna alone, beyond what echoes explain
     */
    AntennaResponse(
            String antenna,
            double[] frequencyHz,
            double[] real,
            double[] imag,
            double[] errorVariance,
            double delayM,
            double echoPower,
            double pathVarianceM2,
            PhaseMode mode) {
        int n = frequencyHz.length;
        Checks.require(n >= 2, "antenna " + Text.quote(antenna) + " is calibrated at fewer than two tones");
        Checks.require(
                real.length == n && imag.length == n && errorVariance.length == n,
                "the lists of antenna " + Text.quote(antenna) + " differ in length");
        for (int k = 0; k < n; k++) {
            Checks.require(k == 0 || frequencyHz[k] > frequencyHz[k - 1], "the calibrated frequencies must rise");
            Checks.positive("the response's power", real[k] * real[k] + imag[k] * imag[k]);
            Checks.atLeast("the error variance", errorVariance[k], 0);
        }
        this.antenna = antenna;
        this.frequencyHz = frequencyHz;
        this.real = real;
        this.imag = imag;
        this.errorVariance = errorVariance;
        this.delayM = delayM;
        this.echoPower = Checks.atLeast("the echo power", echoPower, 0);
        this.pathVarianceM2 = Checks.atLeast("the path variance", pathVarianceM2, 0);
        signFree = mode == PhaseMode.MODULO_PI;
    }

    public static AntennaResponse fromJson(Json json, PhaseMode mode) {
        json.allow("id", "delay_m", "echo_power", "path_variance_m2", "frequency_hz", "real", "imag", "error_variance");
        return json.checked(() -> new AntennaResponse(
                json.get("id").text(),
                json.get("frequency_hz").numbers(),
                json.get("real").numbers(),
                json.get("imag").numbers(),
                json.get("error_variance").numbers(),
                json.get("delay_m").number(),
                json.get("echo_power").number(),
                json.number("path_variance_m2", 0),
                mode));
    }

    public Map<String, Object> toJson() {
        return Json.object(
                "id",
                antenna,
                "delay_m",
                delayM,
                "echo_power",
                echoPower,
                "path_variance_m2",
                pathVarianceM2,
                "frequency_hz",
                frequencyHz,
                "real",
                real,
                "imag",
                imag,
                "error_variance",
                errorVariance);
    }

    public String antenna() {
        return antenna;
    }

    double delayM() {
        return delayM;
    }

    public double pathVarianceM2() {
        return pathVarianceM2;
    }

    public double echoPower() {
        return echoPower;
    }

    public boolean covers(double toneHz) {
        return toneHz >= frequencyHz[0] - SAME_TONE_HZ && toneHz <= frequencyHz[frequencyHz.length - 1] + SAME_TONE_HZ;
    }

    /** Writes the real part, the imaginary part and the relative error variance at a frequency. */
    public void at(double toneHz, double[] into) {
        int last = frequencyHz.length - 1;
        if (!covers(toneHz)) {
            throw new BadInputException("the tone at " + Text.megahertz(toneHz)
                    + " is outside the calibrated band of antenna " + Text.quote(antenna) + ", "
                    + Text.megahertz(frequencyHz[0]) + " to " + Text.megahertz(frequencyHz[last]));
        }
        int found = Arrays.binarySearch(frequencyHz, toneHz);
        int above = Math.min(last, found >= 0 ? found : -found - 1);
        int below = Math.max(0, above - 1);
        int nearest = toneHz - frequencyHz[below] < frequencyHz[above] - toneHz ? below : above;
        if (Math.abs(toneHz - frequencyHz[nearest]) <= SAME_TONE_HZ) {
            into[0] = real[nearest];
            into[1] = imag[nearest];
            into[2] = errorVariance[nearest];
            return;
        }
        double gapHz = frequencyHz[above] - frequencyHz[below];
        double share = (toneHz - frequencyHz[below]) / gapHz;
        double phase = Math.atan2(imag[below], real[below]);
        double bulk = -Physics.radiansPerMetre(gapHz) * delayM;
        double rest = Math.atan2(imag[above], real[above]) - phase - bulk;
        phase += share * (bulk + (signFree ? FastTrig.wrap(2 * rest) / 2 : FastTrig.wrap(rest)));
        double amplitude = Math.pow(power(below), (1 - share) / 2) * Math.pow(power(above), share / 2);
        double bend = 0.4 * share * (1 - share) * (gapHz / SMOOTH_OVER_HZ) * (gapHz / SMOOTH_OVER_HZ);
        into[0] = amplitude * Math.cos(phase);
        into[1] = amplitude * Math.sin(phase);
        into[2] = (1 - share) * errorVariance[below] + share * errorVariance[above] + bend * bend;
    }

    private double power(int k) {
        return real[k] * real[k] + imag[k] * imag[k];
    }
}
