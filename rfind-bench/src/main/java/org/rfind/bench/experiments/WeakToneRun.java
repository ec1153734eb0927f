package org.rfind.bench.experiments;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.rfind.Calibration;
import org.rfind.Fix;
import org.rfind.Status;
import org.rfind.gen2.RFindReader;
import org.rfind.io.ErrorSummary;
import org.rfind.radio.RadioRules;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;
import org.rfind.sim.SimulatedRadio;
import org.rfind.sim.Tag;

/** Still tags at 2 m in one office, one at a time, with all the tones of 15.209 at once and each at its limit. It calibrates so too. */
final class WeakToneRun {
    private static final int TAGS = 3;
    private static final double RANGE_M = 2;
    private static final double GIVE_UP_S = 20;

    /** The least that carries the default link, since there are 49 streams to make. */
    private static final double SAMPLE_RATE_HZ = 250e3;

    /** For each tag, the air time from cold to its first {@code OK} fix; infinite if it had none. */
    final List<Double> fixS = new ArrayList<>();

    /** Each tag's last fix. */
    final ErrorSummary errors = new ErrorSummary();

    final SigmaCoverage coverage = new SigmaCoverage(Scenes.officeSite().bounds());

    WeakToneRun(long seed) {
        Scene room = Scenes.office(seed, 0);
        Scene references = Scenes.references(room);
        Calibration calibration;
        try (RFindReader reader = reader(references).build()) {
            calibration = reader.calibrate(references.places());
        }
        RandomGenerator random = new SplittableRandom(seed);
        for (int i = 0; i < TAGS; i++) {
            Tag tag = Tag.builder(Scenes.randomEpc(random), Scenes.randomPlace(room, RANGE_M, RANGE_M, random))
                    .scattered(random)
                    .build();
            try (RFindReader reader = reader(room.withTags(List.of(tag)))
                    .calibration(calibration)
                    .epcs(List.of(tag.epc()))
                    .build()) {
                locate(reader, tag);
            }
        }
    }

    private void locate(RFindReader reader, Tag tag) {
        Fix last = null;
        while ((last == null || last.status() != Status.OK) && reader.health().airTimeS() < GIVE_UP_S) {
            last = reader.locate(Duration.ZERO).stream().findFirst().orElse(last);
        }
        fixS.add(last != null && last.status() == Status.OK ? reader.health().airTimeS() : Double.POSITIVE_INFINITY);
        if (last != null) {
            errors.add(last, tag.positionAt(0));
            coverage.add(last, tag.positionAt(0));
        }
    }

    private static RFindReader.Builder reader(Scene scene) {
        RadioRules rules = RadioRules.us15209PerTone();
        SimulatedRadio radio = SimulatedRadio.builder(scene, SAMPLE_RATE_HZ)
                .turnaroundS(UsrpSetup.TURNAROUND_S)
                .retuneS(UsrpSetup.RETUNE_S)
                .tonesPerHop(rules.defaultPlan().size())
                .build();
        return RFindReader.builder(radio, scene.site()).rules(rules).watchdog(Duration.ofMinutes(1));
    }
}
