package org.rfind.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.rfind.Sweep;
import org.rfind.gen2.RFindReader;
import org.rfind.gen2.SensingMode;
import org.rfind.internal.Checks;
import org.rfind.radio.HopPlan;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;
import org.rfind.sim.SimulatedRadio;
import org.rfind.sim.SweepSimulator;
import org.rfind.sim.Tag;
import org.rfind.sim.internal.Round;

/**
 * Makes a simulated scene's sweeps one by one, so that a room of any size needs little memory. A still rig that changes or has
 * anchors is swept in {@link Round}s that are spread over a time.
 */
final class RoomSweeper {
    /** How often a rig that moves goes over the tones along its path. */
    private static final int PASSES = 20;

    /** An inventory holds all its tags' reads until it ends, and every tag hears every command, so more come in turns. */
    private static final int TAGS_AT_ONCE = 500;

    private final Scene scene;
    private final HopPlan plan;
    private final double durationS;
    private final boolean fast;

    /** Unless it is to be fast, it works through IQ samples and the real reader. */
    RoomSweeper(Scene scene, HopPlan plan, double durationS, boolean fast) {
        Checks.require(
                fast || scene.poses().isEmpty(),
                "a scene with poses needs --fast here; for IQ samples, use 'rfind sweep --radio sim:SCENE'");
        this.scene = scene;
        this.plan = plan;
        this.durationS = durationS;
        this.fast = fast;
    }

    /** Hands on the scene's sweeps in order of time, with the anchors' among them, and returns those of its reference tags. */
    List<Sweep> sweep(Consumer<Sweep> each) {
        return fast ? simulate(each) : read(each);
    }

    private List<Sweep> simulate(Consumer<Sweep> each) {
        SweepSimulator simulator = new SweepSimulator(scene).hopPlan(plan);
        if (!scene.poses().isEmpty()) {
            scene.tags().forEach(tag -> simulator.sweepAlongPath(tag, PASSES).ifPresent(each));
        } else if (needsRounds()) {
            simulator.sweepOver(durationS, each);
        } else {
            scene.tags().forEach(tag -> simulator.sweep(tag).ifPresent(each));
        }
        return Scenes.references(scene).tags().stream()
                .map(simulator::sweep)
                .flatMap(Optional::stream)
                .toList();
    }

    private List<Sweep> read(Consumer<Sweep> each) {
        SimulatedRadio radio = SimulatedRadio.of(Scenes.references(scene));
        try (RFindReader reader = reader(radio)) {
            List<Sweep> referenceSweeps = reader.sweep(Duration.ZERO);
            if (needsRounds()) {
                readRounds(each);
            } else {
                List<Tag> tags = scene.tags();
                for (int from = 0; from < tags.size(); from += TAGS_AT_ONCE) {
                    radio.setTags(tags.subList(from, Math.min(tags.size(), from + TAGS_AT_ONCE)));
                    reader.sweep(Duration.ZERO).forEach(each);
                }
            }
            return referenceSweeps;
        }
    }

    private boolean needsRounds() {
        return scene.changes() || !scene.site().anchors().isEmpty();
    }

    /** Each round has a radio of its own that starts then, since samples for the time between would take hours to make. */
    private void readRounds(Consumer<Sweep> each) {
        Scene empty = scene.withTags(List.of());
        List<Round> rounds = Round.over(scene, durationS);
        List<Sweep> waiting = new ArrayList<>();
        long id = 0;
        for (int i = 0; i < rounds.size(); i++) {
            waiting.addAll(readRound(empty, rounds.get(i)));
            waiting.sort(Comparator.comparingDouble(Sweep::timeS));
            // A round may last into the next. Each reader numbered its sweeps from the start.
            double nextS = i + 1 < rounds.size() ? rounds.get(i + 1).timeS() : Double.POSITIVE_INFINITY;
            while (!waiting.isEmpty() && waiting.get(0).timeS() < nextS) {
                each.accept(Sweep.of(Long.toString(id++), waiting.remove(0).reads()));
            }
        }
    }

    private List<Sweep> readRound(Scene empty, Round round) {
        List<Sweep> sweeps = new ArrayList<>();
        SimulatedRadio radio =
                SimulatedRadio.builder(empty).startS(round.timeS()).build();
        try (RFindReader reader = reader(radio)) {
            for (List<Tag> tags : List.of(round.anchors(), round.tags())) {
                if (!tags.isEmpty()) {
                    radio.setTags(tags);
                    sweeps.addAll(reader.sweep(Duration.ZERO));
                }
            }
        }
        return sweeps;
    }

    /** It is not told of the anchors, since their rounds are laid out here. By inventory, a round's tags all have one time. */
    private RFindReader reader(SimulatedRadio radio) {
        return RFindReader.builder(
                        radio, scene.site().toBuilder().anchors(List.of()).build())
                .mode(SensingMode.INVENTORY)
                .hopPlan(plan.shuffled(1))
                .watchdog(Duration.ofMinutes(1))
                .build();
    }
}
