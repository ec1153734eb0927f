package org.rfind.live;

import com.fasterxml.jackson.databind.util.RawValue;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rfind.TagState;
import org.rfind.internal.Json;

/**
 * The stream that the page draws: the room once, and then frames with what has changed. However fast the fixes come, a frame
 * has each tag at most once, so a page that is held up skips ahead.
 */
final class PageFeed implements Feed {
    private static final long FRAME_MS = 200;

    private final Watched watched;
    private final EventLog log;
    private Map<String, TagState> sent = new HashMap<>();
    private long sentId;
    private boolean begun;

    PageFeed(Watched watched, EventLog log) {
        this.watched = watched;
        this.log = log;
    }

    @Override
    public String next() {
        String start = begun ? "" : message("room", ViewJson.room(watched));
        begun = true;
        return start + message("frame", frame());
    }

    @Override
    public void await() throws InterruptedException {
        log.await(Long.MAX_VALUE, FRAME_MS);
    }

    private Map<String, Object> frame() {
        Map<String, TagState> present = new HashMap<>();
        List<Object> changed = new ArrayList<>();
        for (TagState tag : watched.monitor().tags()) {
            present.put(tag.epc(), tag);
            if (!tag.equals(sent.remove(tag.epc()))) {
                changed.add(ViewJson.tag(tag));
            }
        }
        List<String> gone = List.copyOf(sent.keySet());
        sent = present;

        List<RawValue> events = new ArrayList<>();
        for (EventLog.Entry entry : log.after(sentId, EventFeed.RECENT)) {
            events.add(new RawValue(entry.json()));
            sentId = entry.id();
        }
        return Json.object(
                "time",
                Instant.now().toString(),
                "tags",
                changed,
                "gone",
                gone,
                "events",
                events,
                "health",
                ViewJson.health(watched));
    }

    private static String message(String name, Object data) {
        return "event: " + name + "\ndata: " + Json.line(data) + "\n\n";
    }
}
