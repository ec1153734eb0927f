package org.rfind.live;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The stream at {@code /events}: every event, in order and with no gap. */
final class EventFeed implements Feed {
    /** How many past events a new client gets, since a room of still tags has none after its first seconds. */
    static final int RECENT = 100;

    private static final long HEARTBEAT_MS = 1000;

    private final EventLog log;
    private long sentId;
    private boolean begun;

    /** A client that comes back names the last event that it got. One that this run has not reached was of another run. */
    EventFeed(EventLog log, @Nullable String lastEventId) {
        this.log = log;
        long latestId = log.lastId();
        boolean resumes =
                lastEventId != null && lastEventId.matches("\\d{1,18}") && Long.parseLong(lastEventId) <= latestId;
        sentId = resumes ? Long.parseLong(lastEventId) : Math.max(0, latestId - RECENT);
    }

    @Override
    public String next() throws FellBehindException {
        List<EventLog.Entry> entries = log.after(sentId, EventLog.CAPACITY);
        if (begun && !entries.isEmpty() && entries.get(0).id() != sentId + 1) {
            throw new FellBehindException();
        }
        begun = true;
        StringBuilder text = new StringBuilder();
        for (EventLog.Entry entry : entries) {
            text.append("id: " + entry.id() + "\ndata: " + entry.json() + "\n\n");
            sentId = entry.id();
        }
        return entries.isEmpty() ? ":\n\n" : text.toString();
    }

    @Override
    public void await() throws InterruptedException {
        log.await(sentId, HEARTBEAT_MS);
    }
}
