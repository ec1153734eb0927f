package org.rfind.estimate.internal.aperture;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rfind.Vec3;
import org.rfind.internal.math.Physics;

/** The successive reads of one antenna and tone from almost one place, averaged, so that standing still adds no work. */
final class Station {
    /** A read joins a station within this many wavelengths, over which its phase turns by 32° at most. */
    private static final double WIDTH_WAVELENGTHS = 0.045;

    /** An antenna at one tone. Without a calibration, each has an unknown phase of its own. */
    record Link(int port, long tone) {}

    /** Its place in the list of all stations. */
    final int index;

    final PlacedRead first;
    private Vec3 transmitSum = Vec3.ZERO;
    private Vec3 receiveSum = Vec3.ZERO;
    private double real;
    private double imag;
    private double amplitudeSum;
    private int reads;

    private Station(int index, PlacedRead first) {
        this.index = index;
        this.first = first;
    }

    /**
     * The stations of reads that are in order of time.
     *
     * @param fold 2 where the phase is known only modulo π, and otherwise 1; the stations' phases are multiplied by it
     */
    static List<Station> of(List<PlacedRead> reads, int fold) {
        List<Station> stations = new ArrayList<>();
        Map<Link, Station> open = new HashMap<>();
        for (PlacedRead read : reads) {
            Station station = open.get(new Link(read.port(), read.tone()));
            if (station == null || station.first.distanceTo(read) > WIDTH_WAVELENGTHS * station.wavelengthM()) {
                station = new Station(stations.size(), read);
                stations.add(station);
                open.put(station.link(), station);
            }
            station.add(read, fold);
        }
        return stations;
    }

    Link link() {
        return new Link(first.port(), first.tone());
    }

    Vec3 transmit() {
        return transmitSum.times(1.0 / reads);
    }

    Vec3 receive() {
        return receiveSum.times(1.0 / reads);
    }

    double wavelengthM() {
        return Physics.LIGHT_M_PER_S / first.frequencyHz();
    }

    double radiansPerMetre() {
        return Physics.radiansPerMetre(first.frequencyHz());
    }

    double foldedPhaseRad() {
        return Math.atan2(imag, real);
    }

    double amplitude() {
        return amplitudeSum / reads;
    }

    private void add(PlacedRead read, int fold) {
        double phaseRad = fold * Math.atan2(read.imag(), read.real());
        transmitSum = transmitSum.plus(read.antenna().transmit());
        receiveSum = receiveSum.plus(read.antenna().position());
        real += Math.cos(phaseRad);
        imag += Math.sin(phaseRad);
        amplitudeSum += read.amplitude();
        reads++;
    }
}
