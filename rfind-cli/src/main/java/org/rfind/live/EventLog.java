package org.rfind.live;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.rfind.TagEvent;
import org.rfind.io.EventWriter;

/** The latest events as JSON, numbered from 1. Each client keeps its own place in it. Safe for any thread. */
final class EventLog {
    /** As many as a reader queues for a listener. */
    static final int CAPACITY = 1 << 14;

    record Entry(long id, String json) {}

    private final Entry[] ring = new Entry[CAPACITY];
    private final Map<TagEvent.Kind, Long> counts = new EnumMap<>(TagEvent.Kind.class);
    private long lastId;
    private boolean ended;

    EventLog() {
        for (TagEvent.Kind kind : TagEvent.Kind.values()) {
            counts.put(kind, 0L);
        }
    }

    void add(TagEvent event) {
        String json = EventWriter.toJson(event);
        synchronized (this) {
            lastId++;
            ring[(int) (lastId % CAPACITY)] = new Entry(lastId, json);
            counts.merge(event.kind(), 1L, Long::sum);
            notifyAll();
        }
    }

    /** The latest of the events that came after this one, oldest first. The first one's id shows whether any are left out. */
    synchronized List<Entry> after(long id, int most) {
        List<Entry> entries = new ArrayList<>();
        for (long next = Math.max(id, lastId - Math.min(most, CAPACITY)) + 1; next <= lastId; next++) {
            entries.add(ring[(int) (next % CAPACITY)]);
        }
        return entries;
    }

    /** Waits until there is an event after this one, the log has ended, or the time is up. */
    synchronized void await(long id, long timeoutMs) throws InterruptedException {
        long leftNanos = TimeUnit.MILLISECONDS.toNanos(timeoutMs);
        long untilNanos = System.nanoTime() + leftNanos;
        while (lastId <= id && !ended && leftNanos > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, leftNanos);
            leftNanos = untilNanos - System.nanoTime();
        }
    }

    synchronized long lastId() {
        return lastId;
    }

    synchronized Map<TagEvent.Kind, Long> counts() {
        return new EnumMap<>(counts);
    }

    /** Says that the run is over, so that the streams send what is left and end. */
    synchronized void end() {
        ended = true;
        notifyAll();
    }

    synchronized boolean hasEnded() {
        return ended;
    }
}
