package org.rfind.gen2.internal.dwell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfind.gen2.LinkProfile;
import org.rfind.gen2.internal.listen.ListenLink;
import org.rfind.gen2.internal.plan.ReaderPlan;
import org.rfind.internal.Checks;
import org.rfind.radio.HopPlan;
import org.rfind.radio.ListeningCapabilities;
import org.rfind.radio.RadioRules;
import org.rfind.radio.internal.rules.Profile;
import org.rfind.radio.internal.rules.TonePlan;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a listener will do, completed with defaults and checked against the radio and the radio rules. Immutable. */
public final class DwellPlan {
    private static final Logger LOG = LoggerFactory.getLogger(DwellPlan.class);

    /** Bounds the memory, and the time across which a switched reference is carried. A longer stay is made of several dwells. */
    private static final double LONGEST_VISIT_S = 0.25;

    /** Of a transmission whose length the rules limit, this share is planned, and the rest is left for retuning and switching. */
    private static final double PLANNED_SHARE = 0.6;

    /** How long a reader takes over one tag: this many of its replies, and this long for commands and for slots that are lost. */
    private static final double REPLIES_PER_TAG = 1.3;

    private static final double COMMANDS_S = 2.5e-3;
    private static final double ROUNDS_PER_VISIT = 2.5;
    private static final int USUAL_REPLY_BITS = 128;

    /** What the user gave. Null or empty stands for the default. */
    public record Settings(
            LinkProfile link,
            @Nullable RadioRules rules,
            @Nullable HopPlan hopPlan,
            @Nullable Double eirpDbm,
            int mostTones,
            OptionalDouble stayS) {}

    /** One visit's view, and whether it is only a look at the reference. */
    record Step(int view, boolean look) {}

    final ListeningCapabilities radio;
    final ListenLink link;
    final double blfHz;
    final RadioRules rules;
    final TonePlan tones;
    /** Each dwell's tones. The caller must not change them. */
    final List<double[]> dwells;

    final List<Step> steps;

    private final OptionalDouble stayS;

    public DwellPlan(Settings settings, ListeningCapabilities radio) {
        this.radio = radio;
        link = ListenLink.of(settings.link(), radio.sampleRateHz());
        blfHz = settings.link().blfHz();
        stayS = settings.stayS();
        Checks.require(
                settings.rules() != null || !radio.radiates(),
                "this radio radiates, and there is no default region: give the builder its radio rules");
        rules = settings.rules() == null ? RadioRules.simulation() : settings.rules();
        Checks.require(
                rules.allowsSensingTone(), rules + " allows no sensing tone, and a listener hears nothing without one");
        HopPlan plan = settings.hopPlan() == null ? strongestFirst(rules.defaultPlan()) : settings.hopPlan();
        TonePlan.Sender sender = new TonePlan.Sender(
                radio.radiates(),
                Math.min(settings.mostTones(), radio.maxTones()),
                radio.maxSpanHz(),
                radio.minEirpDbm(),
                radio.maxEirpDbm(),
                true);
        tones = new TonePlan(Profile.of(rules), plan, sender, settings.eirpDbm());
        ReaderPlan.report(rules, tones.warnings(), radio.radiates() || settings.eirpDbm() != null);
        dwells = closed(tones.hops());
        dwells.forEach(dwell -> radio.check(dwell, tones.eirpDbm()));
        steps = steps(radio.views());
        LOG.info(
                "Listening for {} on {} tones in {} dwells, at {} dBm",
                settings.link(),
                plan.size(),
                dwells.size(),
                tones.eirpDbm());
    }

    /** Whether the rules limit a transmission's length. Each dwell is then one transmission. */
    boolean isTimed() {
        return Double.isFinite(rules.maxTransmissionS());
    }

    /** How many times a pass must dwell on each tone, for so many tags. */
    int repeats(int tags) {
        long visits = steps.stream().filter(step -> !step.look()).count();
        double longestS = Math.min(LONGEST_VISIT_S, PLANNED_SHARE * rules.maxTransmissionS() / visits);
        return (int) Math.ceil(stayS(tags) / longestS);
    }

    int visitSamples(int tags) {
        return (int) Math.ceil(stayS(tags) / repeats(tags) * radio.sampleRateHz());
    }

    /** About how long a pass over the tones takes, with any silence that the rules ask for. */
    double passS(int tags) {
        double visitS = stayS(tags) / repeats(tags);
        double dwellS = radio.settleS()
                + steps.stream()
                        .mapToDouble(step -> step.look() ? DwellCapture.LOOK_S : visitS)
                        .sum();
        return dwells.size() * repeats(tags) * (dwellS + rules.silenceS(dwellS));
    }

    private double stayS(int tags) {
        double replyS = link.code().chips(USUAL_REPLY_BITS) / (2 * blfHz);
        return stayS.orElse(ROUNDS_PER_VISIT * tags * (REPLIES_PER_TAG * replyS + COMMANDS_S));
    }

    /** Tags are tuned to the carrier's band, so their EPCs and clocks are learnt best next to it. */
    private HopPlan strongestFirst(HopPlan plan) {
        double centreHz = (radio.stopBandLowHz() + radio.stopBandHighHz()) / 2;
        double[] tonesHz = Arrays.stream(plan.frequenciesHz())
                .filter(f -> f < radio.stopBandLowHz() || f > radio.stopBandHighHz())
                .boxed()
                .sorted(Comparator.comparingDouble(f -> Math.abs(f - centreHz)))
                .mapToDouble(f -> f)
                .toArray();
        Checks.require(tonesHz.length > 0, "every tone of " + rules + " lies in the radio's stop band");
        return HopPlan.of(tonesHz);
    }

    /** A pass ends as it began. No carrier tells of motion here, so this is how the estimator sees that a tag did not keep still. */
    private static List<double[]> closed(List<double[]> dwells) {
        return dwells.size() == 1
                ? dwells
                : Stream.concat(dwells.stream(), Stream.of(dwells.get(0))).toList();
    }

    /** A view without the reference gets a look at it on either side. */
    private static List<Step> steps(List<List<String>> views) {
        List<String> reference = views.stream()
                .filter(view -> view.contains(ListeningCapabilities.REFERENCE))
                .min(Comparator.comparingInt(List::size))
                .orElseThrow();
        Step look = new Step(views.indexOf(reference), true);
        List<Step> steps = new ArrayList<>();
        for (int view = 0; view < views.size(); view++) {
            List<String> ports = views.get(view);
            if (!ports.contains(ListeningCapabilities.REFERENCE)) {
                if (steps.isEmpty() || !steps.get(steps.size() - 1).look()) {
                    steps.add(look);
                }
                steps.addAll(List.of(new Step(view, false), look));
            } else if (ports.size() > 1) {
                steps.add(new Step(view, false));
            }
        }
        return List.copyOf(steps);
    }
}
