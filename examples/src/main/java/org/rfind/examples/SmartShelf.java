package org.rfind.examples;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.rfind.TagEvent;
import org.rfind.TagMonitor;
import org.rfind.Zone;
import org.rfind.gen2.RFindReader;

/** Tells of each item that arrives, is picked up, is put somewhere else or goes, and then counts the stock. */
public final class SmartShelf {
    private SmartShelf() {}

    static TagMonitor watch(RFindReader.Builder rig, List<Zone> zones, Consumer<TagEvent> onEvent) {
        TagMonitor monitor = TagMonitor.builder().zones(zones).build();
        try (RFindReader reader = rig.monitor(monitor).build()) {
            reader.addEventListener(onEvent);
            reader.start(Duration.ofSeconds(25));
            reader.await();
        }
        return monitor;
    }

    public static void main(String[] args) {
        TagMonitor stock = watch(Shop.rig(1), Shop.ZONES, System.out::println);
        System.out.println(stock.tagsIn("top").size() + " items are on the top shelf");
    }
}
