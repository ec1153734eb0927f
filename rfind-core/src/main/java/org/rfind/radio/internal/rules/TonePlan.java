package org.rfind.radio.internal.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rfind.BadInputException;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;
import org.rfind.internal.math.Physics;
import org.rfind.radio.HopPlan;
import org.rfind.radio.internal.rules.ToneLimits.Counted;

/**
 * A plan's tones, grouped into hops and given the power that the rules leave them. Immutable.
 *
 * <p>A comb's peak is taken to be that of tones that line up, which is their mean power times their number. No radio promises
 * other phases, and filters and antennas would shift them.
 */
public final class TonePlan {
    private static final double DEFAULT_EIRP_DBM = -3;

    /** Well outside a quasi-peak receiver's 120 kHz, so that it hears one tone at a time. */
    private static final double LEAST_TONE_SPACING_HZ = 1e6;

    /**
     * What a radio can send, in all the tones of a hop together.
     *
     * @param staysOn whether its tones are never gated, so that they are held to the limit on the average
     */
    public record Sender(
            boolean radiates, int mostTones, double spanHz, double minEirpDbm, double maxEirpDbm, boolean staysOn) {}

    private final Profile profile;
    private final ToneLimits limits;
    private final Sender sender;
    private final List<String> warnings = new ArrayList<>();
    private final List<double[]> hops;
    private final double eirpDbm;

    /**
     * Refuses tones and powers that the profile forbids even to a lone tone. What only a comb would break is lowered instead.
     *
     * @param askedDbm of all the tones of a hop together; null for the default
     */
    public TonePlan(Profile profile, HopPlan plan, Sender sender, @Nullable Double askedDbm) {
        this.profile = profile;
        this.sender = sender;
        limits = profile.tones();
        profile.refuseSimulation(sender.radiates());
        if (profile.allowsTone()) {
            double wantedDbm = wantedDbm(askedDbm, combGainDb(largest(group(plan, sender.mostTones()))));
            refuseTones(plan);
            hops = groupWithinPeak(plan);
            eirpDbm = lowerToPeak(wantedDbm);
            warnOfWidth();
        } else {
            Checks.require(
                    plan.equals(profile.defaultPlan()),
                    profile.name() + " allows no sensing tone; choose a profile that does, or give no hop plan");
            hops = List.of();
            eirpDbm = sender.minEirpDbm();
        }
        warnings.addAll(profile.restricted().productWarnings(profile.carrier().channelsHz(), hops));
    }

    /** Each hop's tones, rising; none in band. The caller must not change them. */
    public List<double[]> hops() {
        return hops;
    }

    /** The mean power as the rules count it: of all the tones of a hop together, or of each where they allow that. */
    public double eirpDbm() {
        return eirpDbm;
    }

    /** Of a hop's tones together. Where each has a limit, a hop that has lost a tone must not share its power among the rest. */
    public double hopEirpDbm(int tones) {
        return Math.min(sender.maxEirpDbm(), eirpDbm + combGainDb(tones));
    }

    /** What was changed and why, and what may break a rule all the same. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    private double wantedDbm(@Nullable Double askedDbm, double combGainDb) {
        double mostDbm = sender.staysOn() ? limits.averageEirpDbm() : limits.peakEirpDbm();
        if (askedDbm == null) {
            return Math.min(Math.min(DEFAULT_EIRP_DBM, mostDbm), sender.maxEirpDbm() - combGainDb);
        }
        double dbm = askedDbm - combGainDb;
        profile.refuseAbove(limits.counted() == Counted.EACH_TONE ? "tone's" : "sensing", dbm, limits.peakEirpDbm());
        Checks.require(
                dbm <= mostDbm,
                "a listener's tone stays on, and " + profile.name() + " then allows " + Text.number(mostDbm)
                        + " dBm, not " + Text.number(dbm));
        return dbm;
    }

    private void refuseTones(HopPlan plan) {
        double guardHz = limits.edgeGuardHz();
        for (double toneHz : plan.frequenciesHz()) {
            String refusal = profile.name() + " refuses the tone at " + Text.megahertz(toneHz) + ": ";
            profile.restricted().touchedBy(toneHz, guardHz).ifPresent(band -> {
                throw new BadInputException(refusal + "it touches the restricted band " + band + " ("
                        + profile.restricted().source() + ")");
            });
            Checks.require(
                    toneHz - guardHz >= limits.lowHz() && toneHz + guardHz <= limits.highHz(),
                    refusal + "tones must lie from " + Text.megahertz(limits.lowHz() + guardHz) + " to "
                            + Text.megahertz(limits.highHz() - guardHz));
        }
        double[] rising = Arrays.stream(plan.frequenciesHz()).sorted().toArray();
        for (int i = 1; limits.counted() == Counted.EACH_TONE && i < rising.length; i++) {
            Checks.require(
                    rising[i] - rising[i - 1] >= LEAST_TONE_SPACING_HZ,
                    profile.name() + " refuses the tones at " + Text.megahertz(rising[i - 1]) + " and "
                            + Text.megahertz(rising[i]) + ": a measuring receiver would hear both, unless they are "
                            + Text.megahertz(LEAST_TONE_SPACING_HZ) + " apart");
        }
    }

    /** A radio that cannot send a whole comb weakly enough sends smaller ones. */
    private List<double[]> groupWithinPeak(HopPlan plan) {
        int widest = largest(group(plan, sender.mostTones()));
        int most = widest;
        while (most > 1 && mostMeanDbm(most) < sender.minEirpDbm()) {
            most--;
        }
        if (most < widest) {
            warnings.add("a hop has at most " + most + " of the tones, not " + widest
                    + ", since this radio cannot send more of them weakly enough to keep their peak to "
                    + Text.number(limits.peakEirpDbm()) + " dBm");
        }
        return group(plan, most);
    }

    private double lowerToPeak(double wantedDbm) {
        int comb = largest(hops);
        if (wantedDbm <= mostMeanDbm(comb)) {
            return wantedDbm;
        }
        warnings.add("the tones are lowered from " + Text.fixed(wantedDbm, 1) + " to "
                + Text.fixed(mostMeanDbm(comb), 1) + " dBm, since " + comb + " at once can peak "
                + Text.fixed(Physics.decibels(comb), 1) + " dB above their mean, and the peak may be "
                + Text.number(limits.peakEirpDbm()) + " dBm");
        return mostMeanDbm(comb);
    }

    private void warnOfWidth() {
        hops.stream()
                .filter(hop -> limits.periodic() && spanHz(hop) > widestEmissionHz(hop))
                .max(Comparator.comparingDouble(TonePlan::spanHz))
                .ifPresent(hop -> warnings.add("a hop's tones span " + Text.megahertz(spanHz(hop))
                        + ", and 47 CFR 15.231(c) allows an emission " + Text.fixed(widestEmissionHz(hop) / 1e6, 1)
                        + " MHz there; unless each tone counts as an emission of its own, send one tone at a time"));
    }

    private static double widestEmissionHz(double[] hop) {
        double centreHz = hop[0] + spanHz(hop) / 2;
        return centreHz * (centreHz > 900e6 ? 0.005 : 0.0025);
    }

    private double mostMeanDbm(int tones) {
        return limits.peakEirpDbm() - (limits.counted() == Counted.PEAK ? Physics.decibels(tones) : 0);
    }

    private double combGainDb(int tones) {
        return limits.counted() == Counted.EACH_TONE ? Physics.decibels(Math.max(1, tones)) : 0;
    }

    /** Neighbouring tones share a hop, and the hops keep the plan's order of their lowest tones. */
    private List<double[]> group(HopPlan plan, int mostTones) {
        List<Double> order = Arrays.stream(plan.frequenciesHz()).boxed().toList();
        double[] rising = Arrays.stream(plan.frequenciesHz()).sorted().toArray();
        List<double[]> groups = new ArrayList<>();
        for (int from = 0, to = 1; from < rising.length; from = to++) {
            while (to < rising.length && to - from < mostTones && rising[to] - rising[from] <= sender.spanHz()) {
                to++;
            }
            groups.add(Arrays.copyOfRange(rising, from, to));
        }
        groups.sort(Comparator.comparingInt(hop -> order.indexOf(hop[0])));
        return groups;
    }

    private static int largest(List<double[]> hops) {
        return hops.stream().mapToInt(hop -> hop.length).max().orElse(1);
    }

    private static double spanHz(double[] hop) {
        return hop[hop.length - 1] - hop[0];
    }
}
