package org.rfind.internal.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rfind.PhaseMode;
import org.rfind.Site;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;
import org.rfind.internal.math.FastTrig;
import org.rfind.internal.math.Physics;
import org.rfind.internal.rig.Legs;
import org.rfind.internal.rig.Rig;
import org.rfind.internal.rig.RigTerms;
import org.rfind.internal.survey.Beams;
import org.rfind.internal.survey.Sighting;
import org.rfind.internal.survey.Survey;
import org.rfind.internal.survey.SurveyFit;

/**
 * Fits all of a rig's antennas to its references. Real tags differ in phase, and echoes bend each one, so what they disagree
 * on is measured for later sigmas. Only a lone outlier is left out, and only a rig that is wired wrong is refused.
 */
public final class RigFit {
    private static final double POOR_RESIDUAL_DEG = 28;

    /** The share of the echoes' power that turns up in a sweep's mean phase. The estimator allows for that much itself. */
    private static final double ECHOES_IN_PHASE = 0.25;

    /** Strays up to this are in every fix's covariance already. */
    private static final double USUAL_STRAY_RAD = Math.toRadians(2);

    /** One tag does not differ by this much between two places. */
    private static final double MOST_BETWEEN_TWO_RAD = Math.toRadians(120);

    /** Real tags differ by no more than this, so doubt alone does not raise their spread past it. */
    private static final double UNRELATED_DEG = 55;

    private final Site site;
    private final Rig rig;
    private final List<Reference> references;
    private final List<ResponseFit> fits;
    private final List<String> warnings = new ArrayList<>();
    private OwnPhases phases;

    /** Fits every reference, with none left out. */
    RigFit(Site site, List<Reference> references) {
        this.site = site;
        this.references = references;
        rig = new Rig(site);
        fits = IntStream.range(0, site.antennas().size())
                .mapToObj(antenna -> new ResponseFit(rig, antenna, references))
                .toList();
        phases = refine(site, fits, references.size());
    }

    /**
     * Fits a rig.
     *
     * @throws org.rfind.BadInputException if an antenna has no reads, the site does not match the wiring, or the references
     *     have nothing in common
     */
    public static CalibrationData of(Site site, List<Reference> sweeps) {
        List<Reference> references = Reference.joinParts(sweeps);
        RigFit fit = new RigFit(site, references);
        Miswiring.refuse(site, references, fit);
        fit.fits.forEach(ResponseFit::requireSignal);
        fit.requireOneTagToAgree();
        fit.leaveOutOutliers();
        return fit.finish();
    }

    /** Of the references that were used. */
    private int placeCount() {
        return ReferenceTones.placeCount(used());
    }

    /** The RMS phase by which they differ from the fit, tone by tone, beyond each one's own phase. */
    private double residualDeg() {
        return Math.toDegrees(Math.sqrt(used().stream()
                .mapToDouble(t -> t.shapeResidualRad2 + t.strayRad * t.strayRad)
                .average()
                .orElseThrow()));
    }

    /** How far one more tag's own phase is likely to be from the calibration's. It is never less than the default. */
    private double tagPhaseSigmaDeg() {
        List<ReferenceTones> used = used();
        int places = placeCount();
        if (places < 2 || site.phaseMode() == PhaseMode.SLOPE_ONLY) {
            return Site.DEFAULT_TAG_PHASE_SIGMA_DEG;
        }
        double squares = used.stream()
                .mapToDouble(t -> Math.pow(phases.ofReference[t.reference], 2))
                .average()
                .orElseThrow();
        double variance =
                squares * (places + 1) / (places - 1) - ECHOES_IN_PHASE * ReferenceTones.median(used, t -> t.misfit);
        // A place that is off along the line of sight turns the phase on both legs, and no later tag has that error.
        variance -=
                Math.pow(2 * fits.get(0).wavenumber() * site.referenceSigmaM().orElse(0), 2);
        double excessDeg =
                Math.max(0, Math.toDegrees(Math.sqrt(Math.max(0, variance))) - Site.DEFAULT_TAG_PHASE_SIGMA_DEG);
        // A few tags can be alike by luck. This is about Student's t over the normal at 95 %, from four tags on.
        double doubt = 1 + 2.0 / (places - 1);
        return Site.DEFAULT_TAG_PHASE_SIGMA_DEG + Math.max(excessDeg, Math.min(doubt * excessDeg, UNRELATED_DEG));
    }

    /** By antenna, the mean square of what the references disagree on there, in rad², with each counting for 1 at most. */
    double[] disagreementRad2() {
        return fits.stream()
                .mapToDouble(fit -> fit.used().stream()
                        .mapToDouble(t -> Math.min(1, t.misfit / 2 + t.strayRad * t.strayRad))
                        .average()
                        .orElseThrow())
                .toArray();
    }

    /** The variance of one more tag's path at an antenna, beyond what the estimator expects of its echoes. */
    private double unexplainedM2(ResponseFit fit) {
        int places = ReferenceTones.placeCount(fit.used());
        if (places < 2 || fits.size() < 2) {
            return 0;
        }
        double squares = fit.used().stream()
                .mapToDouble(t -> t.strayRad * t.strayRad)
                .average()
                .orElseThrow();
        double variance = squares * (places + 1) / (places - 1) * fits.size() / (fits.size() - 1);
        return Math.max(
                        0,
                        variance
                                - ECHOES_IN_PHASE * ReferenceTones.median(fit.used(), t -> t.misfit)
                                - USUAL_STRAY_RAD * USUAL_STRAY_RAD)
                / (fit.wavenumber() * fit.wavenumber());
    }

    private void requireOneTagToAgree() {
        if (references.size() == 2 && site.phaseMode() == PhaseMode.ABSOLUTE) {
            String epc = references.get(0).sweep().epc();
            Checks.require(
                    epc.isEmpty()
                            || !epc.equalsIgnoreCase(references.get(1).sweep().epc())
                            || Math.abs(FastTrig.wrap(phases.ofReference[0] - phases.ofReference[1]))
                                    < MOST_BETWEEN_TWO_RAD,
                    "the two sweeps of tag " + Text.quote(epc) + " disagree by about half a cycle; check their places");
        }
    }

    private void leaveOutOutliers() {
        warnings.addAll(Outliers.leaveOut(fits, references, phases.ofReference, site));
        if (!warnings.isEmpty()) {
            phases = refine(site, fits, references.size());
        }
    }

    private CalibrationData finish() {
        List<AntennaResponse> responses = new ArrayList<>();
        for (int a = 0; a < fits.size(); a++) {
            responses.add(fits.get(a).response(phases.ofAntenna[a], unexplainedM2(fits.get(a)), warnings::add));
        }
        List<Sighting> sightings = Sightings.of(site, fits, references, phases);
        Survey survey =
                site.phaseMode() == PhaseMode.SLOPE_ONLY || sightings.isEmpty() ? null : SurveyFit.of(rig, sightings);
        if (survey != null) {
            takeOut(survey);
        }
        if (residualDeg() > POOR_RESIDUAL_DEG) {
            warnings.add("the references agree poorly, and sigmas will show it; check their places, their SNR,"
                    + " which cable goes where, and the site's phase and phase_sign");
        }
        warnOfUnstatedPolarization();
        List<AnchorChannel> anchors = anchors(responses);
        return new CalibrationData(
                rig,
                responses,
                placeCount(),
                residualDeg(),
                tagPhaseSigmaDeg(),
                warnings,
                survey,
                rig.isAimed() && !sightings.isEmpty() ? Beams.fit(rig, sightings) : null,
                anchors);
    }

    /** From here on, the references' phases and strays are only what the survey leaves. */
    private void takeOut(Survey survey) {
        Legs legs = new Legs(rig);
        RigTerms terms = new RigTerms(rig);
        for (ReferenceTones tones : used()) {
            tones.phaseRad += fits.get(tones.antenna).wavenumber()
                    * survey.pathM(terms.aim(legs.aim(tones.place)), tones.antenna);
        }
        phases = splitPhases(site, fits, references.size());
    }

    /** One leg's wind-up without the other's is further from the truth than none at all. */
    private void warnOfUnstatedPolarization() {
        String unstated = IntStream.range(0, rig.aerials())
                .filter(aerial -> rig.aerial(aerial).polarization().isEmpty())
                .mapToObj(rig::describe)
                .collect(Collectors.joining(", "));
        if (rig.isPolarized() && !unstated.isEmpty()) {
            warnings.add(
                    "the site gives a polarization for some antennas, but none for " + unstated + "; give all of them");
        }
    }

    private List<AnchorChannel> anchors(List<AntennaResponse> responses) {
        List<AnchorChannel> anchors = new ArrayList<>();
        for (String epc : site.anchors()) {
            AnchorChannel.of(epc, site, references, responses)
                    .ifPresentOrElse(
                            anchors::add,
                            () -> warnings.add("anchor " + Text.quote(epc)
                                    + " is not among the references, so it cannot be used"));
        }
        return anchors;
    }

    private List<ReferenceTones> used() {
        return fits.stream().flatMap(fit -> fit.used().stream()).toList();
    }

    /** Splitting the phases shows which references are cleanest, so the responses are then averaged again. */
    private static OwnPhases refine(Site site, List<ResponseFit> fits, int references) {
        splitPhases(site, fits, references);
        fits.forEach(ResponseFit::average);
        return splitPhases(site, fits, references);
    }

    private static OwnPhases splitPhases(Site site, List<ResponseFit> fits, int references) {
        if (site.phaseMode() == PhaseMode.SLOPE_ONLY) {
            // Every sweep has a phase of its own at every antenna, so none says anything.
            fits.forEach(fit -> fit.used().forEach(tones -> tones.phaseRad = 0));
        }
        return new OwnPhases(fits, references, Physics.fold(site.phaseMode()));
    }
}
