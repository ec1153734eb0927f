package org.rfind.internal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.rfind.Limits;
import org.rfind.PhaseMode;
import org.rfind.Site;
import org.rfind.TagRead;
import org.rfind.estimate.Tones;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;
import org.rfind.internal.math.FastTrig;
import org.rfind.internal.math.Physics;
import org.rfind.internal.rig.Legs;
import org.rfind.internal.rig.Rig;
import org.rfind.internal.rig.WindUp;

/**
 * Fits one antenna's response to reference sweeps. With its known path taken out, each sweep is the response times an
 * unknown amplitude and phase, plus echoes that differ from place to place. They are averaged, the cleanest counting most.
 */
final class ResponseFit {
    private static final int PASSES = 5;

    /** Taken for the echoes of a lone place, against its direct ray, since they cannot be measured. */
    private static final double TYPICAL_ECHO_POWER = 0.02;

    /** Over a wide band, and what is added as the band gets too narrow to average echoes away. */
    private static final double HOPELESS_MISFIT = 0.8;

    private static final double NARROW_HOPELESS_MISFIT = 2;
    private static final int MOST_SEEDS = 32;

    /** The least mean cosine between neighbouring tones of a response that follows one delay. */
    private static final double SMOOTH = 0.6;

    private record Delay(double pathM, double smoothness) {}

    private final String antennaId;
    private final PhaseMode mode;
    private final double[] frequencyHz;
    private final List<ReferenceTones> used;
    private final double[] real;
    private final double[] imag;
    private final double[] errorVariance;

    ResponseFit(Rig rig, int antenna, List<Reference> references) {
        Site site = rig.site();
        antennaId = site.antennas().get(antenna).id();
        mode = site.phaseMode();
        frequencyHz = tonesHz(antennaId, references);
        Checks.require(
                frequencyHz.length >= 2,
                "the reference sweeps have fewer than two tones for antenna " + Text.quote(antennaId)
                        + ", and one frequency gives no range to calibrate");
        Checks.between("the number of different tones", frequencyHz.length, 2, Limits.MAX_TONES);
        Legs legs = new Legs(rig);
        WindUp windUp = new WindUp(rig);
        used = new ArrayList<>(IntStream.range(0, references.size())
                .mapToObj(r -> new ReferenceTones(
                        references,
                        r,
                        site,
                        antenna,
                        frequencyHz,
                        windUp.aim(legs.aim(references.get(r).place())).phaseRad(antenna)))
                .filter(tones -> tones.toneCount() > 0)
                .toList());
        real = new double[frequencyHz.length];
        imag = new double[frequencyHz.length];
        errorVariance = new double[frequencyHz.length];
        seedWithMostTypical();
        average();
    }

    /** The rising frequencies at which any of the references has a signal at an antenna. */
    static double[] tonesHz(String antennaId, List<Reference> references) {
        return references.stream()
                .flatMap(r -> r.sweep().reads().stream())
                .filter(read -> read.antenna().equals(antennaId) && (read.real() != 0 || read.imag() != 0))
                .mapToDouble(TagRead::frequencyHz)
                .distinct()
                .sorted()
                .toArray();
    }

    String antennaId() {
        return antennaId;
    }

    double spanHz() {
        return frequencyHz[frequencyHz.length - 1] - frequencyHz[0];
    }

    int toneCount() {
        return frequencyHz.length;
    }

    /** Writes a reference as an estimator would see it, if its ray had this path and no phase of its own. */
    void equalize(ReferenceTones tones, double pathM, Tones into) {
        double scale = Math.exp(-logScale());
        into.setCalibrated(true);
        for (int k = 0; k < real.length; k++) {
            double power = real[k] * real[k] + imag[k] * imag[k];
            if (power > 0) {
                double angle = Math.atan2(tones.imag[k], tones.real[k])
                        - Math.atan2(imag[k], real[k])
                        - Physics.radiansPerMetre(frequencyHz[k]) * pathM;
                double size = scale * Math.hypot(tones.real[k], tones.imag[k]) / Math.sqrt(power);
                int tone = into.add(
                        frequencyHz[k],
                        size * Math.cos(angle),
                        size * Math.sin(angle),
                        scale * scale * tones.variance[k] / power);
                into.setGain(tone, power);
            }
        }
    }

    /** In the middle of the band. */
    double wavenumber() {
        return Physics.radiansPerMetre(frequencyHz[0] + spanHz() / 2);
    }

    /** The log of a typical reference's amplitude, with its spreading undone. */
    private double logScale() {
        return used.stream()
                .mapToDouble(r -> Math.log(r.amplitude * r.spreadingM2))
                .average()
                .orElseThrow();
    }

    List<ReferenceTones> used() {
        return used;
    }

    /** Drops the references that have these indices. */
    void leaveOut(Set<Integer> references) {
        used.removeIf(tones -> references.contains(tones.reference));
    }

    /** Refuses references that have next to nothing in common. */
    void requireSignal() {
        Checks.require(
                ReferenceTones.median(used, r -> r.misfit)
                        <= HOPELESS_MISFIT + NARROW_HOPELESS_MISFIT * Physics.unresolvedShare(spanHz()),
                "the reference sweeps disagree at antenna " + Text.quote(antennaId) + ", with no majority to follow;"
                        + " check their places, the antenna's position and cable, and the site's phase and phase_sign");
    }

    /**
     * The response, scaled so that a calibrated ray's amplitude is 1 over the product of its two legs' lengths.
     *
     * @param phaseRad by how much to turn it, from the fit's own phase to that of a typical tag
     * @param strayM2 the variance of a path that is off at this antenna alone
     * @param warn gets a line for people if the phase does not follow one delay from tone to tone
     */
    AntennaResponse response(double phaseRad, double strayM2, Consumer<String> warn) {
        Delay delay = bulkDelay();
        if (!(delay.smoothness > SMOOTH)) {
            warn.accept(
                    "the phase at antenna " + Text.quote(antennaId)
                            + " jumps from tone to tone; unless the radio does that, the reference is noise, the site's phase key is wrong, or a hop table is not in the reader's own order");
        }
        double scale = Math.exp(logScale());
        double cos = scale * Math.cos(phaseRad);
        double sin = scale * Math.sin(phaseRad);
        int[] kept = IntStream.range(0, real.length)
                .filter(k -> real[k] != 0 || imag[k] != 0)
                .toArray();
        Function<IntToDoubleFunction, double[]> byTone =
                value -> Arrays.stream(kept).mapToDouble(value).toArray();
        int places = ReferenceTones.placeCount(used);
        return new AntennaResponse(
                antennaId,
                byTone.apply(k -> frequencyHz[k]),
                byTone.apply(k -> real[k] * cos - imag[k] * sin),
                byTone.apply(k -> real[k] * sin + imag[k] * cos),
                byTone.apply(k -> errorVariance[k]),
                delay.pathM,
                places < 2 ? TYPICAL_ECHO_POWER : ReferenceTones.median(used, r -> r.misfit) / (places - 1),
                strayM2,
                mode);
    }

    /** Starts from the sweep that agrees best with the others, so that a wrong one cannot lead. */
    private void seedWithMostTypical() {
        ReferenceTones best = used.get(0);
        double least = Double.POSITIVE_INFINITY;
        int stride = (used.size() + MOST_SEEDS - 1) / MOST_SEEDS;
        for (int i = 0; i < used.size(); i += stride) {
            ReferenceTones seed = used.get(i);
            used.forEach(r -> r.compareWith(seed.real, seed.imag));
            double distance =
                    used.stream().mapToDouble(r -> Math.min(1, r.misfit)).sum();
            if (distance < least) {
                least = distance;
                best = seed;
            }
        }
        System.arraycopy(best.real, 0, real, 0, real.length);
        System.arraycopy(best.imag, 0, imag, 0, imag.length);
    }

    /** Averages the references, turning each to match. */
    void average() {
        for (int pass = 0; pass < PASSES; pass++) {
            used.forEach(r -> r.compareWith(real, imag));
            // The floor keeps one sweep from winning all the weight by agreeing with itself.
            double floor = Math.max(1e-4, 0.5 * ReferenceTones.median(used, ReferenceTones::dirt));
            for (int k = 0; k < real.length; k++) {
                averageTone(k, floor);
            }
        }
        used.forEach(r -> r.compareWith(real, imag));
    }

    private void averageTone(int k, double floor) {
        double re = 0;
        double im = 0;
        double noise = 0;
        double weights = 0;
        for (ReferenceTones r : used) {
            if (r.real[k] == 0 && r.imag[k] == 0) {
                continue;
            }
            double variance = r.variance[k] / (r.amplitude * r.amplitude);
            double power = real[k] * real[k] + imag[k] * imag[k];
            double weight = 1 / (floor + r.dirt() + (power > 0 ? variance / power : 0));
            // A tone that the consensus lacked has had no sign chosen yet.
            double sign = mode == PhaseMode.MODULO_PI && re * r.real[k] + im * r.imag[k] < 0 ? -1 : 1;
            re += sign * weight * r.real[k] / r.amplitude;
            im += sign * weight * r.imag[k] / r.amplitude;
            noise += weight * weight * variance;
            weights += weight;
        }
        real[k] = weights == 0 ? 0 : re / weights;
        imag[k] = weights == 0 ? 0 : im / weights;
        errorVariance[k] = noise == 0 ? 0 : noise / (re * re + im * im);
    }

    /** The path that makes neighbouring tones agree best. Cables delay, so of equal answers the first from -2 m wins. */
    private Delay bulkDelay() {
        int multiple = Physics.fold(mode);
        double bestM = 0;
        double best = Double.NEGATIVE_INFINITY;
        double[] turn = IntStream.range(1, real.length)
                .mapToDouble(k -> Math.atan2(imag[k], real[k]) - Math.atan2(imag[k - 1], real[k - 1]))
                .toArray();
        for (int step = -20; step < 1000; step++) {
            double pathM = step / 10.0;
            double agreement = -2e-3 * pathM * turn.length;
            for (int k = 0; k < turn.length; k++) {
                agreement += FastTrig.cos(
                        multiple * (turn[k] + Physics.radiansPerMetre(frequencyHz[k + 1] - frequencyHz[k]) * pathM));
            }
            if (agreement > best) {
                best = agreement;
                bestM = pathM;
            }
        }
        return new Delay(bestM, best / turn.length);
    }
}
