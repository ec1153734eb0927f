package org.rfind.sim.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.rfind.internal.Checks;
import org.rfind.sim.Scene;
import org.rfind.sim.Tag;

/** One look at a scene that changes with time: a sweep of each anchor, and then of a few of the other tags. */
public record Round(double timeS, List<Tag> anchors, List<Tag> tags) {
    private static final int MOST_TAGS = 10;

    /** Even a few tags see the scene early and late. */
    private static final int FEWEST_ROUNDS = 4;

    /** Rounds that are spread evenly over a time, and in which each tag but the anchors comes once. */
    public static List<Round> over(Scene scene, double durationS) {
        Checks.positive("the time that the sweeps span", durationS);
        List<Tag> anchors = anchorsOf(scene);
        List<Tag> tags =
                scene.tags().stream().filter(tag -> !anchors.contains(tag)).toList();
        int rounds = Math.max(FEWEST_ROUNDS, (tags.size() + MOST_TAGS - 1) / MOST_TAGS);
        return IntStream.range(0, rounds)
                .mapToObj(i -> new Round(
                        durationS * (i + 0.5) / rounds,
                        anchors,
                        tags.subList(tags.size() * i / rounds, tags.size() * (i + 1) / rounds)))
                .toList();
    }

    /** The scene's tags that its site names as anchors. */
    public static List<Tag> anchorsOf(Scene scene) {
        return scene.tags().stream()
                .filter(tag -> scene.site().isAnchor(tag.epc()))
                .toList();
    }
}
