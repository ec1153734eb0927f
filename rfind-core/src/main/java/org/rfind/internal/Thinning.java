package org.rfind.internal;

import java.util.List;
import java.util.stream.IntStream;

/** Shortens a list that is too long to use whole. */
public final class Thinning {
    private Thinning() {}

    /** At most so many items, evenly spaced from the first to the last. */
    public static <T> List<T> evenly(List<T> all, int most) {
        int kept = Math.min(most, all.size());
        return IntStream.range(0, kept)
                .mapToObj(i -> all.get((int) ((long) i * (all.size() - 1) / Math.max(1, kept - 1))))
                .toList();
    }
}
