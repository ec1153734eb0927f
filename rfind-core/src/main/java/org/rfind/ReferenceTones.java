package org.rfind;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rfind.internal.Physics;

/** One reference sweep at one antenna, with its known path taken out, and how it compares with a response. */
final class ReferenceTones {
    final Vec3 place;
    /** The product of the two legs' lengths. */
    final double spreadingM2;
    /** By tone; zero where the sweep has none. */
    final double[] real;

    final double[] imag;
    final double[] variance;

    double amplitude = 1;
    double phaseOffsetRad;
    /** The power that the response leaves unexplained beyond noise, against the power that it explains. */
    double misfit;

    double phaseResidualRad2;

    private final PhaseMode mode;

    ReferenceTones(ResponseFit.Reference reference, Site site, Antenna antenna, double[] frequencyHz) {
        place = reference.place();
        spreadingM2 = Math.max(0.01, place.distanceTo(antenna.transmit()) * place.distanceTo(antenna.position()));
        mode = site.phaseMode();
        real = new double[frequencyHz.length];
        imag = new double[frequencyHz.length];
        variance = new double[frequencyHz.length];
        int[] repeats = new int[frequencyHz.length];
        for (TagRead read : reference.sweep().reads()) {
            if (!read.antenna().equals(antenna.id()) || (read.real() == 0 && read.imag() == 0)) {
                continue;
            }
            int k = Arrays.binarySearch(frequencyHz, read.frequencyHz());
            double angle = Physics.radiansPerMetre(read.frequencyHz()) * antenna.pathM(place)
                    - site.phaseSign() * read.phaseRad();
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

    boolean hasTones() {
        return IntStream.range(0, real.length).anyMatch(k -> real[k] != 0 || imag[k] != 0);
    }

    /** The misfit and the phase offset together. */
    double distance() {
        return misfit + phaseOffsetRad * phaseOffsetRad;
    }

    /** Measures this sweep against a response, first spending what freedom the phase mode gives to match it. */
    void compareWith(double[] responseReal, double[] responseImag) {
        double re = 0;
        double im = 0;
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
            re += along;
            im += across;
            own += real[k] * real[k] + imag[k] * imag[k];
            theirs += power;
            noise += variance[k];
            phaseSquares += power * Math.pow(Math.atan2(across, along), 2);
        }
        double explained = (re * re + im * im) / theirs;
        if (!(explained > 0)) {
            return; // No tone in common yet: the next pass has the others' tones.
        }
        amplitude = Math.sqrt(explained / theirs);
        phaseOffsetRad = Math.atan2(im, re);
        misfit = Math.max(0, own - explained - noise) / explained;
        phaseResidualRad2 = phaseSquares / theirs;
        if (mode == PhaseMode.SLOPE_ONLY) {
            turnBack(phaseOffsetRad);
            phaseOffsetRad = 0;
        }
    }

    private void turnBack(double angle) {
        for (int k = 0; k < real.length; k++) {
            double turned = real[k] * Math.cos(angle) + imag[k] * Math.sin(angle);
            imag[k] = imag[k] * Math.cos(angle) - real[k] * Math.sin(angle);
            real[k] = turned;
        }
    }
}
