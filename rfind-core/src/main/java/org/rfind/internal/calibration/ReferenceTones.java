package org.rfind.internal.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.rfind.Antenna;
import org.rfind.PhaseMode;
import org.rfind.Site;
import org.rfind.TagRead;
import org.rfind.Vec3;
import org.rfind.internal.math.Physics;

/** One reference sweep at one antenna, with its known path taken out, and how it compares with a response. */
final class ReferenceTones {
    /** The indices of its reference and of its antenna. */
    final int reference;

    final int antenna;
    final Vec3 place;
    /** The product of the two legs' lengths. */
    final double spreadingM2;
    /** By tone; zero where the sweep has none. */
    final double[] real;

    final double[] imag;
    final double[] variance;

    double amplitude = 1;
    /** By how much it has been turned back in all, to match the response. */
    double phaseRad;
    /** The part of that which is neither its reference's own nor its antenna's; {@link OwnPhases} sets it. */
    double strayRad;
    /** The square of the part that is put down to echoes, which {@link OwnPhases} sets too. */
    double echoRad2;
    /** The power that the response leaves unexplained beyond noise, against the power that it explains. */
    double misfit;

    double shapeResidualRad2;

    private final PhaseMode mode;

    /** The wind-up is what polarization added to its phase, which is taken out with the path. */
    ReferenceTones(
            List<Reference> references, int reference, Site site, int antenna, double[] frequencyHz, double windUpRad) {
        this.reference = reference;
        this.antenna = antenna;
        Antenna port = site.antennas().get(antenna);
        place = references.get(reference).place();
        spreadingM2 = Math.max(0.01, place.distanceTo(port.transmit()) * place.distanceTo(port.position()));
        mode = site.phaseMode();
        real = new double[frequencyHz.length];
        imag = new double[frequencyHz.length];
        variance = new double[frequencyHz.length];
        int[] repeats = new int[frequencyHz.length];
        for (TagRead read : references.get(reference).sweep().reads()) {
            if (!read.antenna().equals(port.id()) || (read.real() == 0 && read.imag() == 0)) {
                continue;
            }
            int k = Arrays.binarySearch(frequencyHz, read.frequencyHz());
            double angle = Physics.radiansPerMetre(read.frequencyHz()) * port.pathM(place)
                    - site.phaseSign() * read.phaseRad()
                    - windUpRad;
            double size = Math.hypot(read.real(), read.imag());
            if (mode == PhaseMode.MODULO_PI && Math.cos(angle) * real[k] + Math.sin(angle) * imag[k] < 0) {
                size = -size;
            }
            real[k] += size * Math.cos(angle);
            imag[k] += size * Math.sin(angle);
            variance[k] += Double.isNaN(read.noiseVariance()) ? 0 : read.noiseVariance();
            repeats[k]++;
        }
        for (int k = 0; k < repeats.length; k++) {
            double n = Math.max(1, repeats[k]);
            real[k] /= n;
            imag[k] /= n;
            variance[k] /= n * n;
        }
    }

    long toneCount() {
        return IntStream.range(0, real.length)
                .filter(k -> real[k] != 0 || imag[k] != 0)
                .count();
    }

    static int placeCount(List<ReferenceTones> some) {
        return (int) some.stream().map(tones -> tones.place).distinct().count();
    }

    /** Of an even number, the larger of the two in the middle. */
    static double median(List<ReferenceTones> some, ToDoubleFunction<ReferenceTones> value) {
        return some.stream().mapToDouble(value).sorted().toArray()[some.size() / 2];
    }

    /** How much echoes have spoilt it, in shape and in phase. */
    double dirt() {
        return misfit + echoRad2;
    }

    /** Turns this sweep to match a response, spends what other freedom the phase mode gives, and measures what is left. */
    void compareWith(double[] responseReal, double[] responseImag) {
        turnBack(offsetRad(responseReal, responseImag));
        double sum = 0;
        double own = 0;
        double theirs = 0;
        double noise = 0;
        double phaseSquares = 0;
        for (int k = 0; k < real.length; k++) {
            double power = responseReal[k] * responseReal[k] + responseImag[k] * responseImag[k];
            if (power == 0 || (real[k] == 0 && imag[k] == 0)) {
                continue;
            }
            if (mode == PhaseMode.MODULO_PI && real[k] * responseReal[k] + imag[k] * responseImag[k] < 0) {
                real[k] = -real[k];
                imag[k] = -imag[k];
            }
            double along = real[k] * responseReal[k] + imag[k] * responseImag[k];
            double across = imag[k] * responseReal[k] - real[k] * responseImag[k];
            sum += along;
            own += real[k] * real[k] + imag[k] * imag[k];
            theirs += power;
            noise += variance[k];
            phaseSquares += power * Math.pow(Math.atan2(across, along), 2);
        }
        double explained = sum * sum / theirs;
        if (!(explained > 0)) {
            return; // No tone in common yet: the next pass has the others' tones.
        }
        amplitude = Math.sqrt(explained / theirs);
        misfit = Math.max(0, own - explained - noise) / explained;
        shapeResidualRad2 = phaseSquares / theirs;
    }

    /** Where signs are unknown, the angles are doubled so that they do not count. */
    private double offsetRad(double[] responseReal, double[] responseImag) {
        boolean doubled = mode == PhaseMode.MODULO_PI;
        double re = 0;
        double im = 0;
        for (int k = 0; k < real.length; k++) {
            double along = real[k] * responseReal[k] + imag[k] * responseImag[k];
            double across = imag[k] * responseReal[k] - real[k] * responseImag[k];
            double size = Math.max(Double.MIN_NORMAL, Math.hypot(along, across));
            re += doubled ? (along - across) * (along + across) / size : along;
            im += doubled ? 2 * along * across / size : across;
        }
        return Math.atan2(im, re) / Physics.fold(mode);
    }

    private void turnBack(double angle) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        phaseRad += angle;
        for (int k = 0; k < real.length; k++) {
            double turned = real[k] * cos + imag[k] * sin;
            imag[k] = imag[k] * cos - real[k] * sin;
            real[k] = turned;
        }
    }
}
