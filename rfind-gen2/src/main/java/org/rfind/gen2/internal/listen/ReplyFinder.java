package org.rfind.gen2.internal.listen;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.rfind.gen2.internal.listen.SignSearch.Candidate;
import org.rfind.gen2.internal.phy.LinkTiming;

/** Finds the EPC replies in one visit: first those of tags whose clocks it knows, and then, in what is left, new ones. It serves one thread. */
final class ReplyFinder {
    /** A reply's least energy over the noise's density at one antenna, and the more for each further one. Noise then passes once an hour. */
    private static final double LEAST_ENERGY = 25;

    private static final double ENERGY_PER_ANTENNA = 3.5;

    /** How far a reply's clock and drift may be from its tag's usual ones. */
    private static final double CLOCK_DOUBT = 0.008;

    private static final double DRIFT_DOUBT = 0.006;

    /** Trying every clock on a burst takes longer than the burst, so a visit gets only so many tries. */
    private static final int MOST_WIDE_SEARCHES = 8;

    private static final int MOST_WIDE_TAGS = 32;
    private static final int LONG_PILOT_BITS = 12;

    /** A candidate with a lower score waits until every tag has been looked for. */
    private static final double LIKELY_SCORE = 6;

    private static final Comparator<Candidate> BEST_FIRST =
            Comparator.comparingDouble(Candidate::score).reversed();

    private final ListenLink link;
    private final Roster roster;
    private final RunningSums sums;
    private final SignSearch search;
    private final ClockFit fit;
    private final ReplyJudge judge;
    private final BurstFinder bursts;
    private final BurstDecoder decoder;
    /** The replies whose tags are sure, in order of time. */
    private final List<Sighting> found = new ArrayList<>();

    /** These may yet prove to be another tag's, or the side lobes of one. */
    private final List<Sighting> doubtful = new ArrayList<>();

    private final List<Candidate> deferred = new ArrayList<>();
    private double[] noise = {};
    private int wideTurn;

    ReplyFinder(ListenLink link, Roster roster, RunningSums sums) {
        this.link = link;
        this.roster = roster;
        this.sums = sums;
        ReplyUnits units = new ReplyUnits(link, sums);
        search = new SignSearch(link, sums);
        fit = new ClockFit(link, sums, units);
        judge = new ReplyJudge(link, sums, units);
        bursts = new BurstFinder(link, sums);
        decoder = new BurstDecoder(link, sums, units);
    }

    /** The replies in the visit that the sums hold. */
    List<Sighting> find() {
        found.clear();
        doubtful.clear();
        noise = bursts.measure();
        roster.tags().stream().filter(KnownTag::hasClock).forEach(this::searchFor);
        checkDeferred();
        List<Double> undecoded = new ArrayList<>();
        for (double start : bursts.starts()) {
            if (isUnclaimed(start) && !decode(start)) {
                undecoded.add(start);
            }
        }
        int tries = 0;
        for (double start : undecoded) {
            if (isUnclaimed(start) && tries++ < MOST_WIDE_SEARCHES) {
                searchEveryClock(start);
            }
        }
        checkDeferred();
        doubtful.sort(Comparator.comparingDouble(Sighting::energy).reversed());
        for (Sighting seen : doubtful) {
            if (isFree(seen.timing().start(), seen.timing().end())) {
                found.add(seen);
            }
        }
        return List.copyOf(found);
    }

    /** Replies never overlap, so each search leaves out those that are found. */
    private void searchFor(KnownTag tag) {
        List<Candidate> candidates = new ArrayList<>();
        double from = 0;
        for (int next = 0; next <= found.size(); next++) {
            double until = next < found.size() ? found.get(next).timing().start() : sums.count();
            if (until - from > tag.chips * tag.chip()) {
                search.slice(from, until, tag.chip());
                candidates.addAll(search.find(tag, tag.drift(), 0));
            }
            from = next < found.size() ? found.get(next).timing().end() : from;
        }
        candidates.sort(BEST_FIRST);
        int tried = 0;
        for (boolean there = true;
                there && tried < candidates.size() && candidates.get(tried).score() > LIKELY_SCORE;
                tried++) {
            there = check(candidates.get(tried));
        }
        deferred.addAll(candidates.subList(tried, candidates.size()));
    }

    /** Most of these are side lobes of other tags' replies, and need no fit once those are found. */
    private void checkDeferred() {
        deferred.sort(BEST_FIRST);
        deferred.forEach(this::check);
        deferred.clear();
    }

    /** Returns whether a reply is there. */
    private boolean check(Candidate candidate) {
        ReplyTiming timing = candidate.timing();
        Optional<Sighting> sighting =
                isFree(timing.start(), timing.end()) && bursts.isEven(timing.start(), timing.end())
                        ? measure(candidate.tag(), timing, DRIFT_DOUBT)
                        : Optional.empty();
        sighting.ifPresent(this::claim);
        return sighting.isPresent();
    }

    private boolean decode(double start) {
        Optional<BurstDecoder.Decoded> decoded = decoder.decode(start, startDoubt(), noise);
        decoded.flatMap(reply ->
                        roster.decoded(reply.bits()).flatMap(tag -> measure(tag, reply.timing(), 2 * DRIFT_DOUBT)))
                .ifPresent(this::learn);
        return decoded.isPresent();
    }

    /** For a tag that was announced and never decoded, one whose clock has jumped, or an unknown one from a known tag's roll. */
    private void searchEveryClock(double start) {
        List<KnownTag> missing = new ArrayList<>(roster.tags());
        missing.removeIf(tag -> found.stream().anyMatch(seen -> seen.tag().epc.equals(tag.epc)));
        for (Sighting seen : found) {
            if (missing.stream().noneMatch(seen.tag()::sharesHead) && isOnRoll(seen.tag())) {
                missing.add(seen.tag());
            }
        }
        if (missing.size() > MOST_WIDE_TAGS) {
            int first = wideTurn++ * MOST_WIDE_TAGS % missing.size();
            missing = missing.subList(first, Math.min(missing.size(), first + MOST_WIDE_TAGS));
        }
        int chips = missing.stream().mapToInt(tag -> tag.chips).max().orElse(0);
        // FM0 has no subcarrier to hide a drift in, so its pieces must be placed for it.
        int drifts = link.isFm0() ? 1 : 0;
        List<Candidate> candidates = new ArrayList<>();
        for (double chip = link.shortestChip();
                chips > 0 && chip < link.longestChip();
                chip *= 1 + 1.8 * link.chipsPerUnit() / chips) {
            double latest = start + startDoubt() + (LONG_PILOT_BITS + 2) * 2 * link.chipsPerUnit() * chip;
            search.slice(Math.max(0, start - startDoubt()), Math.min(sums.count(), latest + chips * chip), chip);
            for (KnownTag tag : missing) {
                for (int drift = -drifts; drift <= drifts; drift++) {
                    candidates.addAll(search.find(tag, drift * LinkTiming.DRIFT * 2 / 3, LinkTiming.DRIFT * 2 / 3));
                }
            }
        }
        candidates.stream().min(BEST_FIRST).flatMap(this::measureOrNeighbour).ifPresent(this::learn);
    }

    private Optional<Sighting> measureOrNeighbour(Candidate candidate) {
        KnownTag tag = candidate.tag();
        return fitHead(tag, candidate.timing(), LinkTiming.DRIFT)
                .flatMap(
                        head -> measureFitted(tag, head, LinkTiming.DRIFT, true).or(() -> neighbour(tag, head)));
    }

    private Optional<Sighting> neighbour(KnownTag tag, ReplyTiming head) {
        if (!isOnRoll(tag)) {
            return Optional.empty();
        }
        return judge.neighbour(tag, head).flatMap(roster::decoded).flatMap(next -> measure(next, head, DRIFT_DOUBT));
    }

    /** Whether another tag that was heard has its first bits. */
    private boolean isOnRoll(KnownTag tag) {
        return roster.tags().stream()
                .anyMatch(other -> other.hasClock() && !other.equals(tag) && other.sharesHead(tag));
    }

    private Optional<ReplyTiming> fitHead(KnownTag tag, ReplyTiming guess, double driftDoubt) {
        return fit.fitHead(tag, guess, CLOCK_DOUBT, driftDoubt, noise, leastEnergy())
                .filter(timing -> timing.start() >= 0 && timing.end() <= sums.count())
                .filter(timing -> isFree(timing.start(), timing.end()));
    }

    private double leastEnergy() {
        return LEAST_ENERGY + ENERGY_PER_ANTENNA * (sums.antennas() - 1);
    }

    private Optional<Sighting> measure(KnownTag tag, ReplyTiming guess, double driftDoubt) {
        return measure(tag, guess, driftDoubt, true);
    }

    private Optional<Sighting> measure(KnownTag tag, ReplyTiming guess, double driftDoubt, boolean mayChange) {
        return fitHead(tag, guess, driftDoubt).flatMap(head -> measureFitted(tag, head, driftDoubt, mayChange));
    }

    /** The head must be the last one that was fitted. */
    private Optional<Sighting> measureFitted(KnownTag tag, ReplyTiming head, double driftDoubt, boolean mayChange) {
        List<KnownTag> known = roster.tags();
        KnownTag likeliest = judge.likeliest(tag, head, known);
        if (!likeliest.equals(tag) && mayChange) {
            // That tag's own drift and first bits give a better timing.
            double drift = likeliest.hasClock() ? likeliest.drift() : head.drift();
            return measure(
                    likeliest,
                    new ReplyTiming(head.middle(), head.chip(), drift, head.chips()),
                    likeliest.hasClock() ? driftDoubt : LinkTiming.DRIFT,
                    false);
        }
        return judge.identify(likeliest, known)
                .flatMap(identity ->
                        judge.measure(identity, fit.fitWhole(likeliest, head, noise), noise, leastEnergy()));
    }

    private void learn(Sighting sighting) {
        if (claim(sighting)) {
            searchFor(sighting.tag());
        }
    }

    /** Returns whether it showed a clock that was not known. */
    private boolean claim(Sighting sighting) {
        if (sighting.identity().odds() < Identity.SURE) {
            doubtful.add(sighting);
            return false;
        }
        found.add(sighting);
        found.sort(Comparator.comparingDouble(seen -> seen.timing().middle()));
        return roster.confirm(sighting.tag(), sighting.timing());
    }

    private double startDoubt() {
        return 2 * bursts.windowSamples();
    }

    private boolean isUnclaimed(double burstStart) {
        return isFree(burstStart + startDoubt(), burstStart + 4 * LONG_PILOT_BITS * link.samplesPerBit());
    }

    private boolean isFree(double from, double until) {
        return found.stream()
                .noneMatch(
                        seen -> seen.timing().start() < until && seen.timing().end() > from);
    }
}
