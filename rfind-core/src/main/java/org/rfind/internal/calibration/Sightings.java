package org.rfind.internal.calibration;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.rfind.Site;
import org.rfind.Sweep;
import org.rfind.Vec3;
import org.rfind.estimate.SweepBuffer;
import org.rfind.estimate.internal.best.ReferenceRays;
import org.rfind.internal.Thinning;
import org.rfind.internal.survey.Sighting;

/** Boils fitted references down to what the self-survey needs: one ray at each antenna, for each tag and place. */
final class Sightings {
    /** More add little, and the fit's time grows with them. */
    private static final int MOST = 200;

    private record Stand(String epc, Vec3 place) {}

    private final Site site;
    private final List<ResponseFit> fits;
    private final OwnPhases phases;
    private final SweepBuffer buffer;
    private final ReferenceRays meter;

    private Sightings(Site site, List<ResponseFit> fits, OwnPhases phases) {
        this.site = site;
        this.fits = fits;
        this.phases = phases;
        int tones = fits.stream().mapToInt(ResponseFit::toneCount).max().orElseThrow();
        buffer = new SweepBuffer(fits.size(), tones);
        meter = new ReferenceRays(site, tones);
    }

    /** Sweeps of one stand see the same echoes, so only the fullest of them counts. */
    static List<Sighting> of(Site site, List<ResponseFit> fits, List<Reference> references, OwnPhases phases) {
        Map<Integer, List<ReferenceTones>> byReference = new TreeMap<>();
        fits.forEach(fit -> fit.used()
                .forEach(tones -> byReference
                        .computeIfAbsent(tones.reference, none -> new ArrayList<>())
                        .add(tones)));
        Map<Stand, List<ReferenceTones>> stands = new LinkedHashMap<>();
        byReference.forEach((index, tones) -> stands.merge(
                new Stand(
                        references.get(index).sweep().epc().toUpperCase(Locale.ROOT),
                        references.get(index).place()),
                tones,
                (kept, other) -> toneCount(other) > toneCount(kept) ? other : kept));
        Sightings sightings = new Sightings(site, fits, phases);
        return Thinning.evenly(List.copyOf(stands.values()), MOST).stream()
                .map(tones -> sightings.sight(references.get(tones.get(0).reference), tones))
                .filter(sighting -> !sighting.rays().isEmpty())
                .toList();
    }

    private Sighting sight(Reference reference, List<ReferenceTones> byPort) {
        buffer.clear();
        byPort.forEach(tones -> fits.get(tones.antenna)
                .equalize(tones, site.antennas().get(tones.antenna).pathM(tones.place), buffer.antenna(tones.antenna)));
        double[] excessM = new double[fits.size()];
        double[][] covarianceM2 = new double[fits.size()][fits.size()];
        double[] logAmplitudes = new double[fits.size()];
        meter.measure(buffer, reference.place(), excessM, covarianceM2, logAmplitudes);
        List<ReferenceTones> heard = byPort.stream()
                .filter(tones -> Double.isFinite(excessM[tones.antenna]))
                .toList();
        List<Sighting.Ray> rays = new ArrayList<>();
        for (ReferenceTones tones : heard) {
            ResponseFit fit = fits.get(tones.antenna);
            rays.add(new Sighting.Ray(
                    tones.antenna,
                    excessM[tones.antenna] - (phases.ofReference[tones.reference] + tones.strayRad) / fit.wavenumber(),
                    heard.stream()
                            .map(other -> covarianceM2[tones.antenna][other.antenna])
                            .toList(),
                    logAmplitudes[tones.antenna] + Math.log(tones.spreadingM2)));
        }
        Sweep sweep = reference.sweep();
        return new Sighting(sweep.epc().isEmpty() ? sweep.id() : sweep.epc(), reference.place(), rays);
    }

    private static long toneCount(List<ReferenceTones> byPort) {
        return byPort.stream().mapToLong(ReferenceTones::toneCount).sum();
    }
}
