package org.rfind.internal.calibration;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rfind.Sweep;
import org.rfind.TagRead;
import org.rfind.Vec3;

/** A sweep of a tag that stood still at a surveyed place. */
public record Reference(Sweep sweep, Vec3 place) {
    private record Stand(String epc, Vec3 place) {}

    private record Tone(String antenna, double frequencyHz) {
        static Tone of(TagRead read) {
            return new Tone(read.antenna(), read.frequencyHz());
        }
    }

    /**
     * Joins a sweep to the one before it, of the same tag and place, if most of its tones are new. A window that is shorter
     * than a reader's round of hops gives such parts, and each could not be given a phase of its own.
     */
    static List<Reference> joinParts(List<Reference> references) {
        List<Reference> joined = new ArrayList<>();
        Map<Stand, Integer> open = new HashMap<>();
        for (Reference next : references) {
            Stand stand = new Stand(next.sweep.epc().toUpperCase(Locale.ROOT), next.place);
            Integer index = open.get(stand);
            if (index != null && joined.get(index).lacksMostOf(next)) {
                Sweep before = joined.get(index).sweep;
                List<TagRead> reads = Stream.concat(before.reads().stream(), next.sweep.reads().stream())
                        .toList();
                joined.set(index, new Reference(Sweep.of(before.id(), reads), next.place));
            } else {
                open.put(stand, joined.size());
                joined.add(next);
            }
        }
        return joined;
    }

    private boolean lacksMostOf(Reference other) {
        Set<Tone> own = sweep.reads().stream().map(Tone::of).collect(Collectors.toSet());
        return 2
                        * other.sweep.reads().stream()
                                .map(Tone::of)
                                .filter(own::contains)
                                .count()
                < other.sweep.reads().size();
    }
}
