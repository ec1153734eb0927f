package org.rfind.sim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.rfind.Calibration;
import org.rfind.Pose;
import org.rfind.Sweep;
import org.rfind.TagRead;
import org.rfind.Vec3;
import org.rfind.internal.Checks;
import org.rfind.radio.HopPlan;
import org.rfind.radio.RadioRules;
import org.rfind.sim.internal.Round;
import org.rfind.sim.internal.propagation.Complex;
import org.rfind.sim.internal.propagation.RayTracer;
import org.rfind.sim.internal.propagation.TagChannel;
import org.rfind.sim.internal.receiver.LinkBudget;

/**
 * The fast mode: sweeps straight from the channel and the link budget that {@link SimulatedRadio} uses, with no samples
 * and no Gen2. Each tone gets the noise of one reply. It serves one thread.
 */
public final class SweepSimulator {
    /** What the receiver uses of one FM0 RN16 at 40 kHz. */
    private static final double RN16_S = 21 / 40e3;

    /** About what a reader takes for one tag's sweep. */
    private static final double SWEEP_S = 0.1;

    private final Scene scene;
    private final RayTracer tracer;
    private final LinkBudget linkBudget;
    private final RandomGenerator random;
    private HopPlan plan = HopPlan.paper();
    private double eirpDbm = -3;
    private double replyS = RN16_S;
    private double carrierHz = 915e6;
    private double carrierEirpDbm = 36;
    private boolean onCarrier;
    private long sweeps;

    /** Starts from the paper's settings: 23 tones at -3 dBm EIRP, a carrier of 36 dBm at 915 MHz, and one RN16 a tone. */
    public SweepSimulator(Scene scene) {
        this.scene = scene;
        tracer = new RayTracer(scene.spec());
        linkBudget = new LinkBudget(scene.spec());
        random = new SplittableRandom(scene.seed() ^ 0xFA57L);
    }

    public SweepSimulator hopPlan(HopPlan hopPlan) {
        plan = hopPlan;
        return this;
    }

    /** For each tone. */
    public SweepSimulator sensingEirpDbm(double dbm) {
        eirpDbm = Checks.finite("the sensing EIRP", dbm);
        return this;
    }

    /** How long each tone is measured for. */
    public SweepSimulator replyS(double seconds) {
        replyS = Checks.positive("the reply's length", seconds);
        return this;
    }

    /** Takes the plan and the powers that a reader would take under these rules. Their limits on time do not apply here. */
    public SweepSimulator rules(RadioRules rules) {
        plan = rules.defaultPlan();
        onCarrier = !rules.allowsSensingTone();
        eirpDbm = Math.min(-3, rules.maxSensingEirpDbm());
        carrierHz = rules.carrierChannelsHz().get(0);
        carrierEirpDbm = rules.maxCarrierEirpDbm();
        return this;
    }

    /** One sweep of each of the scene's tags that the carrier can power. */
    public List<Sweep> sweepAll() {
        return scene.tags().stream().map(this::sweep).flatMap(Optional::stream).toList();
    }

    /**
     * One sweep of each tag that the carrier can power, in order of time, for a scene that {@linkplain Scene#changes changes}.
     * They come in rounds of up to ten, spread evenly over this time, and each round starts with a sweep of every anchor. Its
     * other tags fill the time until the next, so they meet the drift and the knocks that the anchors have not seen yet.
     */
    public List<Sweep> sweepOver(double durationS) {
        List<Sweep> found = new ArrayList<>();
        sweepOver(durationS, found::add);
        return List.copyOf(found);
    }

    /** As {@link #sweepOver(double)}, but hands each sweep on and keeps none. */
    public void sweepOver(double durationS, Consumer<? super Sweep> each) {
        List<Round> rounds = Round.over(scene, durationS);
        for (Round round : rounds) {
            double untilNextS = Math.min(durationS / rounds.size(), durationS - round.timeS());
            double stepS = Math.min(SWEEP_S, untilNextS / (2.0 * round.anchors().size()));
            double timeS = round.timeS();
            for (Tag anchor : round.anchors()) {
                sweep(anchor, timeS).ifPresent(each);
                timeS += stepS;
            }
            stepS = (round.timeS() + untilNextS - timeS) / round.tags().size();
            for (Tag tag : round.tags()) {
                sweep(tag, timeS).ifPresent(each);
                timeS += stepS;
            }
        }
    }

    /** One sweep of any tag at time 0; empty if the carrier cannot power it. */
    public Optional<Sweep> sweep(Tag tag) {
        return sweep(tag, 0);
    }

    /** One sweep of any tag, with all its tones at this instant; empty if the carrier cannot power it then. */
    public Optional<Sweep> sweep(Tag tag, double timeS) {
        TagChannel channel = new TagChannel(scene.spec(), tracer, tag.spec(), timeS);
        if (!isPowered(channel)) {
            return Optional.empty();
        }
        double[] tonesHz = tonesHz();
        List<TagRead> reads = new ArrayList<>();
        for (int antenna = 0; antenna < scene.site().antennas().size(); antenna++) {
            for (double toneHz : tonesHz) {
                reads.add(read(tag, channel, antenna, toneHz, timeS));
            }
        }
        return Optional.of(Sweep.of(Long.toString(sweeps++), reads));
    }

    /**
     * One sweep that goes over the tones so many times while the rig follows its poses. The tones are spread evenly over
     * that time, and those at which the tag has no power are missing. It is empty if all are.
     */
    public Optional<Sweep> sweepAlongPath(Tag tag, int passes) {
        List<Pose> poses = scene.poses();
        Checks.require(poses.size() > 1, "the scene's rig has no path");
        double[] tonesHz = tonesHz();
        int hops = Checks.between("the number of passes", passes, 1, 1_000_000 / tonesHz.length) * tonesHz.length;
        double hopS = (poses.get(poses.size() - 1).timeS() - poses.get(0).timeS()) / hops;
        List<TagRead> reads = new ArrayList<>();
        for (int hop = 0; hop < hops; hop++) {
            double timeS = poses.get(0).timeS() + (hop + 0.5) * hopS;
            TagChannel channel = new TagChannel(scene.spec(), tracer, tag.spec(), timeS);
            if (!isPowered(channel)) {
                continue;
            }
            for (int antenna = 0; antenna < scene.site().antennas().size(); antenna++) {
                reads.add(read(tag, channel, antenna, tonesHz[hop % tonesHz.length], timeS));
            }
        }
        return reads.isEmpty() ? Optional.empty() : Optional.of(Sweep.of(Long.toString(sweeps++), reads));
    }

    /** Calibrates from one sweep of each of {@link Scenes#references} at time 0, with their places as they were surveyed. */
    public Calibration calibrate() {
        Scene references = Scenes.references(scene);
        Calibration.Builder calibration = Calibration.builder(references.site());
        Map<String, Vec3> places = references.places();
        places.forEach((epc, place) -> sweep(references.tag(epc)).ifPresent(sweep -> calibration.add(sweep, place)));
        return calibration.build();
    }

    private boolean isPowered(TagChannel channel) {
        return channel.isPowered(carrierHz, linkBudget.conductedDbm(carrierEirpDbm));
    }

    private double[] tonesHz() {
        double[] tonesHz = Arrays.stream(plan.frequenciesHz())
                .filter(toneHz -> onCarrier || Math.abs(toneHz - carrierHz) >= LinkBudget.GUARD_HZ)
                .toArray();
        Checks.require(tonesHz.length > 0, "every tone of the plan is inside the carrier's guard band");
        return tonesHz;
    }

    private TagRead read(Tag tag, TagChannel channel, int port, double toneHz, double timeS) {
        LinkBudget.Levels levels = onCarrier
                ? linkBudget.carrier(port, timeS, toneHz, carrierEirpDbm)
                : linkBudget.sensing(port, timeS, toneHz, eirpDbm, carrierHz, carrierEirpDbm);
        double variance = (levels.noisePerHz() + levels.leakage().power() * LinkBudget.PHASE_NOISE_PER_HZ) / replyS;
        Complex read = channel.at(linkBudget.antennaOf(port, timeS), toneHz)
                .times(levels.gain())
                .plus(new Complex(random.nextGaussian(), random.nextGaussian()).times(Math.sqrt(variance / 2)));
        return TagRead.of(tag.epc(), scene.site().antennas().get(port).id(), toneHz, read.re(), read.im())
                .withNoiseVariance(variance)
                .withTimeS(timeS);
    }
}
