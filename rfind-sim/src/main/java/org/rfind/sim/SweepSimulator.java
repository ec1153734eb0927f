package org.rfind.sim;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.rfind.Calibration;
import org.rfind.Sweep;
import org.rfind.TagRead;
import org.rfind.internal.Checks;
import org.rfind.radio.HopPlan;
import org.rfind.radio.RadioRules;

/**
 * The fast mode: sweeps straight from the channel and the link budget that {@link SimulatedRadio} uses, with no samples
 * and no Gen2. Each tone gets the noise of one reply. It serves one thread.
 */
public final class SweepSimulator {
    /** What the receiver uses of one FM0 RN16 at 40 kHz. */
    private static final double RN16_S = 21 / 40e3;

    private final Scene scene;
    private final RayTracer tracer;
    private final ReceiveChain chain;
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
        tracer = new RayTracer(scene);
        chain = new ReceiveChain(scene);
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

    /** One sweep of any tag at time 0; empty if the carrier cannot power it. */
    public Optional<Sweep> sweep(Tag tag) {
        return sweep(tag, 0);
    }

    /** One sweep of any tag, with all its tones at this instant; empty if the carrier cannot power it then. */
    public Optional<Sweep> sweep(Tag tag, double timeS) {
        TagChannel channel = new TagChannel(scene, tracer, tag, tag.positionAt(timeS));
        if (!channel.isPowered(carrierHz, chain.conductedDbm(carrierEirpDbm))) {
            return Optional.empty();
        }
        List<TagRead> reads = new ArrayList<>();
        List<String> antennas = scene.site().antennaIds();
        for (int antenna = 0; antenna < antennas.size(); antenna++) {
            for (double toneHz : plan.frequenciesHz()) {
                if (!onCarrier && Math.abs(toneHz - carrierHz) < ReceiveChain.GUARD_HZ) {
                    continue;
                }
                ReceiveChain.Budget budget = onCarrier
                        ? chain.carrier(antenna, toneHz, carrierEirpDbm)
                        : chain.sensing(antenna, toneHz, eirpDbm, carrierHz, carrierEirpDbm);
                double variance =
                        (budget.noisePerHz() + budget.leakage().power() * ReceiveChain.PHASE_NOISE_PER_HZ) / replyS;
                Complex read = channel.at(antenna, toneHz)
                        .times(budget.gain())
                        .plus(new Complex(random.nextGaussian(), random.nextGaussian()).times(Math.sqrt(variance / 2)));
                reads.add(TagRead.of(tag.epc(), antennas.get(antenna), toneHz, read.re(), read.im())
                        .withNoiseVariance(variance)
                        .withTimeS(timeS));
            }
        }
        Checks.require(!reads.isEmpty(), "every tone of the plan is inside the carrier's guard band");
        return Optional.of(Sweep.of(Long.toString(sweeps++), reads));
    }

    /** Calibrates from one sweep of each of {@link Scenes#references}. */
    public Calibration calibrate() {
        Calibration.Builder calibration = Calibration.builder(scene.site());
        Scenes.references(scene)
                .tags()
                .forEach(tag -> sweep(tag).ifPresent(sweep -> calibration.add(sweep, tag.positionAt(0))));
        return calibration.build();
    }
}
