package org.rfind.internal.tracking;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Something for each tag that is present, in the order in which they were last heard, and the rule for when one has left.
 * Each step has a constant cost, and only a new tag allocates. Letter case in an EPC is ignored.
 */
public final class TagTable<T> {
    /** However quick the passes, a tag may be hidden for this long. */
    private static final double LEAST_PATIENCE_S = 5;

    /** A tag has left once the pass that heard it has ended, and two more without it. */
    private static final int PASSES_OF_PATIENCE = 3;

    /** A tag that comes round this many times as often as its share is swept out of turn, and is no step of the pass. */
    private static final int FAVOURED_RATIO = 4;

    private static final class Name implements Comparable<Name> {
        String text = "";

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Name that && compareTo(that) == 0;
        }

        @Override
        public int hashCode() {
            int hash = 0;
            for (int i = 0; i < text.length(); i++) {
                hash = 31 * hash + Character.toLowerCase(Character.toUpperCase(text.charAt(i)));
            }
            return hash;
        }

        @Override
        public int compareTo(Name other) {
            return text.compareToIgnoreCase(other.text);
        }
    }

    private final class Entry {
        final Name name = new Name();
        final T value;
        /** On the fixes' clock. */
        double fixS = Double.NaN;
        /** In elapsed time. */
        double heardS;

        long heardInPass;
        long heardAtFix;
        /** The count of them at its last fix, whose time says nothing once there has been another. */
        long clockFaults;

        int outdated;

        @Nullable
        Entry older;

        @Nullable
        Entry newer;

        Entry(String epc) {
            name.text = epc;
            value = create.apply(epc);
        }
    }

    private final OptionalDouble fixedPatienceS;
    private final int maxTags;
    private final Function<String, T> create;
    private final Map<Name, Entry> entries = new HashMap<>();
    private final Name sought = new Name();
    private final FixClock clock = new FixClock();
    private final PassLength pass = new PassLength();
    private @Nullable Entry oldest;
    private @Nullable Entry newest;
    private boolean leaping;
    private boolean newestLeapt;
    /** The wait before the fix that leapt, which counts only if the leap does. */
    private double leaptWaitS;

    private double stepFromS;
    private long fixes;
    private long passes;

    /** With no patience given, it follows the length of a pass. */
    public TagTable(OptionalDouble patienceS, int maxTags, Function<String, T> create) {
        fixedPatienceS = patienceS;
        this.maxTags = maxTags;
        this.create = create;
    }

    /** The latest time that is believed, on the fixes' clock; NaN until there is one. */
    public double timeS() {
        return clock.latestS();
    }

    /** A time that never runs backward, from any origin. */
    public double elapsedS() {
        return clock.elapsedS();
    }

    public long clockFaults() {
        return clock.faults();
    }

    /** Takes a fix's time, which may be wrong. */
    public void noteTime(double timeS) {
        settleLeap(timeS);
        leaping = clock.note(timeS, leapLimitS());
    }

    /** Takes a time that the caller vouches for. */
    public void advanceTo(double timeS) {
        settleLeap(timeS);
        clock.advanceTo(timeS);
    }

    /** From the first call on, silence counts only in whole passes. */
    public void endPass() {
        passes++;
    }

    /** Whether to ignore a fix, since a later one of its tag has come. If that keeps happening, the clock has been set back. */
    public boolean refusesAsOutdated(String epc, double timeS) {
        Entry entry = find(epc);
        if (entry == null || timeS >= entry.fixS || entry.clockFaults != clock.faults()) {
            return false;
        }
        if (++entry.outdated < FixClock.FIXES_TO_STEP_BACK) {
            return true;
        }
        clock.stepBackTo(timeS);
        return false;
    }

    /** Removes and returns the tag that was heard longest ago, if this one is new and the table is full. */
    public @Nullable T makeRoomFor(String epc) {
        return entries.size() == maxTags && oldest != null && find(epc) == null ? remove(oldest) : null;
    }

    /**
     * Notes a fix, after {@link #noteTime} and {@link #makeRoomFor}, and returns its tag's value.
     *
     * @param sweepS how long the fix's sweep took, or 0
     */
    public T hear(String epc, double timeS, double sweepS) {
        double patienceS = patienceS();
        Entry entry = find(epc);
        boolean favoured = entry != null && FAVOURED_RATIO * (fixes - entry.heardAtFix) < entries.size();
        if (!favoured) {
            if (newest != null && clock.elapsedS() - stepFromS <= patienceS) {
                pass.addStep(clock.elapsedS() - stepFromS, entries.size());
            }
            stepFromS = clock.elapsedS();
        }
        if (entry == null) {
            entry = new Entry(epc);
            entries.put(entry.name, entry);
        } else {
            unlink(entry);
        }
        double waitS = timeS > entry.fixS ? Math.min(timeS - entry.fixS, 2 * patienceS) : 0;
        leaptWaitS = leaping ? waitS : 0;
        pass.addWait(waitS - leaptWaitS, entries.size());
        pass.addSweep(sweepS);
        entry.heardAtFix = fixes++;
        entry.fixS = timeS;
        entry.clockFaults = clock.faults();
        entry.outdated = 0;
        entry.heardS = clock.elapsedS();
        entry.heardInPass = passes;
        append(entry);
        newestLeapt = leaping;
        return entry.value;
    }

    /** Removes and returns one tag that has left, if there is any. */
    public @Nullable T pollLeft() {
        return oldest != null && hasLeft(oldest) ? remove(oldest) : null;
    }

    /** Null for a tag that is not known, or has left. */
    public @Nullable T get(String epc) {
        Entry entry = find(epc);
        return entry == null || hasLeft(entry) ? null : entry.value;
    }

    /** The tags that have not left, with the one that was heard longest ago first. */
    public Stream<T> present() {
        Stream.Builder<T> values = Stream.builder();
        for (Entry entry = oldest; entry != null; entry = entry.newer) {
            if (!hasLeft(entry)) {
                values.add(entry.value);
            }
        }
        return values.build();
    }

    private boolean hasLeft(Entry entry) {
        double silentS = clock.elapsedS() - entry.heardS;
        if (passes == 0 || fixedPatienceS.isPresent()) {
            return silentS > patienceS();
        }
        return passes - entry.heardInPass >= PASSES_OF_PATIENCE && silentS > LEAST_PATIENCE_S;
    }

    private double patienceS() {
        return fixedPatienceS.orElse(Math.max(LEAST_PATIENCE_S, PASSES_OF_PATIENCE * pass.seconds(entries.size())));
    }

    /** A wrong time within this limit cannot age a tag of the last pass so far that it leaves. */
    private double leapLimitS() {
        return patienceS() / 2;
    }

    private void settleLeap(double nextS) {
        if (clock.settleLeap(nextS) && newestLeapt && newest != null) {
            pass.addWait(leaptWaitS, entries.size());
            newest.heardS = clock.elapsedS();
        }
        newestLeapt = false;
    }

    private @Nullable Entry find(String epc) {
        sought.text = epc;
        return entries.get(sought);
    }

    private T remove(Entry entry) {
        unlink(entry);
        entries.remove(entry.name);
        return entry.value;
    }

    private void append(Entry entry) {
        entry.older = newest;
        entry.newer = null;
        if (newest == null) {
            oldest = entry;
        } else {
            newest.newer = entry;
        }
        newest = entry;
    }

    private void unlink(Entry entry) {
        if (entry.older == null) {
            oldest = entry.newer;
        } else {
            entry.older.newer = entry.newer;
        }
        if (entry.newer == null) {
            newest = entry.older;
        } else {
            entry.newer.older = entry.older;
        }
    }
}
