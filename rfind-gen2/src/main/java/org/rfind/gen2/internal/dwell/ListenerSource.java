package org.rfind.gen2.internal.dwell;

import java.util.List;
import java.util.stream.Stream;
import org.rfind.gen2.ListeningCounter;
import org.rfind.gen2.internal.listen.DwellAnalyser;
import org.rfind.gen2.internal.listen.ListenLink;
import org.rfind.gen2.internal.listen.Roster;
import org.rfind.radio.ListeningCapabilities;
import org.rfind.source.HealthCounters;
import org.rfind.source.ReadSource;

/** What a live listener and a recorded one share. The tags that it knows last from job to job. */
abstract class ListenerSource implements ReadSource {
    final Roster roster;
    final DwellAnalyser analyser;

    private final List<String> antennas;
    private final HealthCounters counters;

    ListenerSource(ListenLink link, List<String> antennas) {
        this.antennas = antennas;
        counters = new HealthCounters(
                Stream.concat(antennas.stream(), Stream.of(ListeningCapabilities.REFERENCE))
                        .toList(),
                ListeningCounter.values());
        roster = new Roster(link);
        analyser = new DwellAnalyser(link, roster, antennas, counters);
    }

    @Override
    public final List<String> antennas() {
        return antennas;
    }

    @Override
    public final boolean marksPasses() {
        return true;
    }

    @Override
    public final HealthCounters counters() {
        return counters;
    }
}
