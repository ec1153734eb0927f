package org.rfind.gen2.internal.listen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfind.TagRead;
import org.rfind.gen2.ListeningCounter;
import org.rfind.gen2.internal.listen.ReferenceBridge.Span;
import org.rfind.radio.ListeningCapabilities;
import org.rfind.source.HealthCounters;

/** Turns one tone's visits, from one retune to the next, into a read for each tag and antenna. It serves one thread. */
public final class DwellAnalyser {
    /** An antenna shows a tag where the channel's power is this many times its noise. */
    private static final double SIGNAL_OVER_NOISE = 9;

    private static final int FEWEST_BITS = 64;

    /** One visit's replies. They were measured against the foreseen span, where the reference was not heard with them. */
    private record Heard(
            List<String> antennas,
            double timeS,
            List<Sighting> sightings,
            @Nullable Span foreseen) {}

    private record Key(String epc, List<String> antennas) {}

    private final ListenLink link;
    private final Roster roster;
    private final List<String> antennas;
    private final HealthCounters counters;
    private final RunningSums sums;
    private final ReplyFinder finder;

    /** The counters know the antennas in this order, and then the reference. */
    public DwellAnalyser(ListenLink link, Roster roster, List<String> antennas, HealthCounters counters) {
        this.link = link;
        this.roster = roster;
        this.antennas = antennas;
        this.counters = counters;
        sums = new RunningSums(link);
        finder = new ReplyFinder(link, roster, sums);
    }

    /** Returns a list of reads for each tag and set of antennas. It is done with each visit before it asks for the next. */
    public List<List<TagRead>> analyse(double toneHz, Iterator<Visit> visits, BooleanSupplier stopped) {
        ReferenceBridge bridge = new ReferenceBridge();
        List<Heard> heard = new ArrayList<>();
        while (!stopped.getAsBoolean() && visits.hasNext()) {
            hear(visits.next(), bridge).ifPresent(heard::add);
        }
        Map<Key, List<ReplySum.Reply>> replies = new LinkedHashMap<>();
        heard.forEach(visit -> collect(visit, bridge, replies));
        List<List<TagRead>> reads = new ArrayList<>();
        replies.forEach((key, own) -> {
            ReplySum sum = new ReplySum(own);
            if (sum.isSure()) {
                reads.add(reads(key, toneHz, sum));
            } else {
                counters.add(ListeningCounter.UNSURE_TONES);
            }
        });
        counters.add(ListeningCounter.DWELLS);
        return reads;
    }

    private Optional<Heard> hear(Visit visit, ReferenceBridge bridge) {
        for (String port : visit.ports()) {
            counters.noteClipping(index(port), visit.clipped().contains(port));
        }
        int reference = visit.ports().indexOf(ListeningCapabilities.REFERENCE);
        if (reference < 0) {
            return bridge.foreseen()
                    .flatMap(span -> listen(
                            visit,
                            0,
                            span.from().amplitude(),
                            sample -> span.phaseRad(visit.timeS() + sample / link.sampleRateHz()),
                            span));
        }
        ReferenceLook look = new ReferenceLook(visit, reference, link.sampleRateHz());
        counters.noteSignal(antennas.size(), look.isUsable());
        if (!look.isUsable()) {
            counters.add(ListeningCounter.LOST_REFERENCES);
            return Optional.empty();
        }
        if (look.isStraight()) {
            bridge.add(look);
        }
        return listen(visit, look.firstSample(), look.amplitude(), look::phaseRad, null);
    }

    private Optional<Heard> listen(
            Visit visit, int first, double amplitude, IntToDoubleFunction phaseRad, @Nullable Span foreseen) {
        int[] ports = IntStream.range(0, visit.ports().size())
                .filter(port -> antennas.contains(visit.ports().get(port)))
                .filter(port -> !visit.clipped().contains(visit.ports().get(port)))
                .toArray();
        if (ports.length == 0 || visit.count() - first < FEWEST_BITS * link.samplesPerBit()) {
            return Optional.empty();
        }
        sums.load(visit, ports, first, amplitude, phaseRad);
        List<Sighting> sightings = finder.find();
        counters.add(ListeningCounter.REPLIES, sightings.size());
        List<String> ids = Arrays.stream(ports).mapToObj(visit.ports()::get).toList();
        if (sightings.isEmpty() && roster.size() > 0) {
            ids.forEach(id -> counters.noteSignal(index(id), false));
        }
        return Optional.of(new Heard(ids, visit.timeS() + first / link.sampleRateHz(), sightings, foreseen));
    }

    private void collect(Heard visit, ReferenceBridge bridge, Map<Key, List<ReplySum.Reply>> into) {
        Span foreseen = visit.foreseen();
        Span span = foreseen == null ? null : bridge.closed(foreseen).orElse(null);
        if (foreseen != null && span == null) {
            counters.add(ListeningCounter.PHASE_STEPS);
            return;
        }
        for (Sighting sighting : visit.sightings()) {
            double timeS = visit.timeS() + sighting.timing().middle() / link.sampleRateHz();
            into.computeIfAbsent(new Key(sighting.tag().epc, visit.antennas()), key -> new ArrayList<>())
                    .add(
                            foreseen == null || span == null
                                    ? new ReplySum.Reply(sighting, timeS, 0, 0)
                                    : new ReplySum.Reply(
                                            sighting,
                                            timeS,
                                            foreseen.phaseRad(timeS) - span.phaseRad(timeS),
                                            span.doubtRad()));
        }
    }

    private List<TagRead> reads(Key key, double toneHz, ReplySum sum) {
        List<TagRead> reads = new ArrayList<>();
        for (int a = 0; a < key.antennas().size(); a++) {
            String antenna = key.antennas().get(a);
            counters.noteSignal(index(antenna), sum.power(a) > SIGNAL_OVER_NOISE * sum.noiseVariance(a));
            // A channel of nothing but zeros has measured nothing, however small its noise.
            if (sum.power(a) > 0) {
                reads.add(TagRead.of(key.epc(), antenna, toneHz, sum.real(a), sum.imag(a))
                        .withNoiseVariance(sum.variance(a))
                        .withTimeS(sum.timeS()));
            }
        }
        return reads;
    }

    private int index(String port) {
        return port.equals(ListeningCapabilities.REFERENCE) ? antennas.size() : antennas.indexOf(port);
    }
}
