package org.rfind.io.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.rfind.Sweep;
import org.rfind.TagRead;

/** Gathers the reads of a rig that moves. Its sweeps can be of any length, so all are kept until the file ends. */
final class PathGroups {
    private record Key(String sweep, String epc) {}

    private record Group(String name, List<TagRead> reads) {}

    private final double windowS;
    private final List<Group> groups = new ArrayList<>();
    private final Map<Key, Group> open = new HashMap<>();

    /** A tag's next sweep starts a window after its last one did; that may be infinite. */
    PathGroups(double windowS) {
        this.windowS = windowS;
    }

    /** A sweep with an empty name gets a number. */
    void add(String sweep, TagRead read) {
        Key key = new Key(sweep, read.epc().toUpperCase(Locale.ROOT));
        Group group = open.get(key);
        if (group == null || Math.abs(read.timeS() - group.reads.get(0).timeS()) >= windowS) {
            group = new Group(sweep.isEmpty() ? Integer.toString(groups.size()) : sweep, new ArrayList<>());
            groups.add(group);
            open.put(key, group);
        }
        group.reads.add(read);
    }

    void endAll(Consumer<Sweep> sink) {
        groups.forEach(group -> sink.accept(Sweep.of(group.name, group.reads)));
    }
}
