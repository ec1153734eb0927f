package org.rfind.estimate.internal.aperture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rfind.Antenna;
import org.rfind.Limits;
import org.rfind.Site;
import org.rfind.Vec3;
import org.rfind.estimate.SweepBuffer;
import org.rfind.estimate.Tones;
import org.rfind.internal.Thinning;
import org.rfind.internal.math.Physics;

/** Calibrated reads as a rig that stands still: each pass over the tones is an antenna, at the pass's mean place. */
final class Passes {
    /** The estimator's work grows with the cube of its antennas, so a longer path has its passes joined, and then thinned. */
    private static final int MOST = 24;

    /** Passes are joined only within this distance, over which a rough position is enough to take the motion out. */
    private static final double LONGEST_JOINED_M = 0.25;

    /** Over less than this, the tones cannot tell carrier cycles apart. */
    private static final double LEAST_SPAN_HZ = 60e6;

    private static final int FEWEST_TONES = 5;

    private final List<List<PlacedRead>> passes;
    private final Site rig;

    private Passes(List<List<PlacedRead>> passes, Site site) {
        this.passes = passes;
        Site.Builder still = Site.builder()
                .bounds(site.bounds())
                .phaseMode(site.phaseMode())
                .tagPhaseSigmaDeg(site.tagPhaseSigmaDeg());
        for (int i = 0; i < passes.size(); i++) {
            List<Antenna> places =
                    passes.get(i).stream().map(PlacedRead::antenna).toList();
            still.receive(
                    "pass " + i,
                    Vectors.mean(places.stream().map(Antenna::position).toList()),
                    Vectors.mean(places.stream().map(Antenna::transmit).toList()));
        }
        rig = still.build();
    }

    /** Empty unless enough passes span a wide band. The reads are in order of time. */
    static Optional<Passes> of(Site site, List<PlacedRead> reads) {
        Map<Integer, List<PlacedRead>> byPort =
                reads.stream().collect(Collectors.groupingBy(PlacedRead::port, TreeMap::new, Collectors.toList()));
        List<List<PlacedRead>> all = byPort.values().stream()
                .flatMap(port -> cut(port).stream())
                .filter(Passes::isWide)
                .toList();
        if (all.size() < site.bounds().dimensions()) {
            return Optional.empty();
        }
        return Optional.of(new Passes(thin(join(all)), site));
    }

    /** The passes as the antennas of a site. */
    Site rig() {
        return rig;
    }

    int mostTones() {
        return passes.stream().mapToInt(List::size).max().orElseThrow();
    }

    /** The tones, each moved to its pass's mean place as a tag at this position would have seen it. */
    SweepBuffer stilled(Vec3 tag, double pathVarianceM2) {
        SweepBuffer sweep = new SweepBuffer(passes.size(), mostTones());
        for (int i = 0; i < passes.size(); i++) {
            Tones tones = sweep.antenna(i);
            double pathM = rig.antennas().get(i).pathM(tag);
            for (PlacedRead read : passes.get(i)) {
                double angle = Physics.radiansPerMetre(read.frequencyHz())
                        * (read.antenna().pathM(tag) - pathM);
                int tone = tones.add(
                        read.frequencyHz(),
                        read.real() * Math.cos(angle) - read.imag() * Math.sin(angle),
                        read.real() * Math.sin(angle) + read.imag() * Math.cos(angle),
                        read.noiseVariance());
                tones.setGain(tone, read.gain());
            }
            PlacedRead first = passes.get(i).get(0);
            tones.setCalibrated(true);
            tones.setCalibrationEchoPower(first.calibrationEchoPower());
            tones.setPathVarianceM2(first.pathVarianceM2() + pathVarianceM2);
        }
        return sweep;
    }

    /** A pass ends when a tone comes round again. */
    private static List<List<PlacedRead>> cut(List<PlacedRead> port) {
        List<List<PlacedRead>> passes = new ArrayList<>();
        Set<Long> seen = new HashSet<>();
        int start = 0;
        for (int i = 0; i < port.size(); i++) {
            boolean hopped = i > 0 && port.get(i).tone() != port.get(i - 1).tone();
            if ((hopped && seen.contains(port.get(i).tone())) || i - start == Limits.MAX_TONES) {
                passes.add(port.subList(start, i));
                seen.clear();
                start = i;
            }
            seen.add(port.get(i).tone());
        }
        passes.add(port.subList(start, port.size()));
        return passes;
    }

    private static boolean isWide(List<PlacedRead> pass) {
        var band = pass.stream().mapToDouble(PlacedRead::frequencyHz).distinct().summaryStatistics();
        return band.getCount() >= FEWEST_TONES && band.getMax() - band.getMin() >= LEAST_SPAN_HZ;
    }

    /** Joins the passes of a rig that stood still, and as many more as it takes to leave few enough. */
    private static List<List<PlacedRead>> join(List<List<PlacedRead>> all) {
        double withinM = 0.01;
        List<List<PlacedRead>> joined;
        do {
            joined = joinWithin(all, withinM);
            withinM *= 1.3;
        } while (joined.size() > MOST && withinM <= LONGEST_JOINED_M);
        return joined;
    }

    private static List<List<PlacedRead>> joinWithin(List<List<PlacedRead>> all, double distanceM) {
        List<List<PlacedRead>> joined = new ArrayList<>();
        List<PlacedRead> open = new ArrayList<>();
        for (List<PlacedRead> pass : all) {
            if (open.isEmpty()
                    || open.get(0).port() != pass.get(0).port()
                    || open.get(0).distanceTo(pass.get(0)) > distanceM) {
                open = new ArrayList<>();
                joined.add(open);
            }
            if (open.size() + pass.size() <= Limits.MAX_TONES) {
                open.addAll(pass);
            }
        }
        return joined;
    }

    /** Keeps passes from all along the path, and more of them where the tag is loud. */
    private static List<List<PlacedRead>> thin(List<List<PlacedRead>> all) {
        if (all.size() <= MOST) {
            return all;
        }
        List<Integer> loudest = IntStream.range(0, all.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -all.get(i).stream()
                        .mapToDouble(PlacedRead::amplitude)
                        .average()
                        .orElseThrow()))
                .limit(Math.max(MOST, all.size() / 2))
                .sorted()
                .toList();
        return Thinning.evenly(loudest, MOST).stream().map(all::get).toList();
    }
}
